using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json.Nodes;
using MassFlux.Analysis.Stores;
using MassFlux.Cli.Arguments;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Hydrology;
using MassFlux.Reports;
using MassFlux.Reports.Figures;
using MassFlux.Reports.Maps;
using MassFlux.Reports.Pages;
using MassFlux.Surface;

namespace MassFlux.Cli.Commands;

internal sealed class ReportCommand : Subcommand
{
    /// <summary>More make a figure taller than any page.</summary>
    private const int MostPanels = 12;

    private readonly Argument<string[]> result;
    private readonly Option<string> output, title, surveys;
    private readonly Option<string[]> basin;
    private readonly MapFlags map = new();
    private readonly Option<double?> limit;

    public ReportCommand(Terminal terminal)
        : base(terminal, "report", "One page of maps and series to look at and send on, or a figure for a paper.",
            "report grace.nc --basin amazon -o report.html")
    {
        result = Declare(
            SharedFlags.Inputs("RESULT", "A result of massflux, the folder of an assimilation, or another centre's gridded product"));
        output = Declare(SharedFlags.Output("A page (.html) or a figure (.png, .svg, .pdf)"));
        basin = Declare(Flags.Many(
            "--basin",
            "BASIN",
            "Basins as for series. A figure then shows their series, or with --show their outlines [default: land, ocean, ice]"));
        DeclareAll(map.All);
        limit = Declare(Flags.Positive("--limit", "CM", "For a figure: the end of the colour scale, in cm or cm a year"));
        title = Declare(Flags.Text("--title", "TEXT", "The title of the page or the figure"));
        surveys = Declare(Flags.File("--surveys", "For a land model's folder: snow surveys with date, lon, lat and swe_mm"));
        Validators.Add(map.CheckUsage);
        Validators.Add(CheckCombination);
    }

    protected override JsonNode Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(output);
        string[] inputs = parsed.GetRequiredValue(result);
        string[] named = parsed.GetValue(basin) ?? [];
        if (inputs is [var folder] && LandFolderReader.IsFolder(folder))
        {
            return ReportRuns(parsed, folder, path);
        }

        if (parsed.Has(surveys))
        {
            throw new BadInputException(surveys.Name, "this is for the folder of a land model", "Leave it out");
        }

        OutputFile.CheckWritable(path, [.. inputs, .. named.Select(OutlineFiles.FileOf), .. map.Files(parsed)]);
        var basins = named.Length > 0 ? OutlineFiles.ReadBasins(named) : [];
        var total = PlaceFlags.ReadMaps(inputs, parsed.GetValue(map.Variables), Warn);
        var remainder = map.Subtract.Read(parsed, Warn);
        var summary = new JsonObject { ["output"] = path, ["stores"] = SubtractFlags.Describe(remainder) };
        if (Figure.FormatOf(path) is { } format)
        {
            Figure figure = basins.Count > 0 && !parsed.Has(map.Show)
                ? SeriesFigure(parsed, total, basins, remainder)
                : Map(parsed, map.Shown(parsed, total, remainder), basins, summary);
            OutputFile.Write(path, stream => figure.Write(stream, format));
        }
        else
        {
            var series = map.During(parsed, map.Shown(parsed, total, remainder)).Reworded(LocalFolders.Hide);
            var report = new Report(parsed.GetValue(title) ?? NameOf(inputs), series)
            {
                Basins = basins,
                Region = map.Area(parsed, series),
                Introduction = remainder is null ? "" : LocalFolders.Hide($"Subtracted: {string.Join(", and ", remainder.Description)}."),
            };
            PlaceFlags.WarnOfLimitations(series, [report.Region ?? Footprint.Globe], series.Epochs, Warn);
            OutputFile.Write(path, report.ToPage().Write);
            summary["epochs"] = series.Epochs.Count;
        }

        summary["megabytes"] = new FileInfo(path).Length / 1e6;
        return summary;
    }

    private static string NameOf(string[] inputs) =>
        Path.GetFileName(Path.TrimEndingDirectorySeparator(inputs[0])) + (inputs.Length > 1 ? $" and {inputs.Length - 1} more" : "");

    /// <summary>The page of a land model's folder, or as a figure its storage.</summary>
    private JsonObject ReportRuns(ParseResult parsed, string folder, string path)
    {
        Option[] ofMaps = [basin, limit, .. map.All];
        if (Array.Find(ofMaps, parsed.Has) is { } unused)
        {
            throw new BadInputException(folder, $"{unused.Name} is for maps, and this is a run of the land model", "Leave it out");
        }

        OutputFile.CheckWritable(path, LandFolder.Files.Select(name => Path.Combine(folder, name)).Where(File.Exists));
        var report = new AssimilationReport(parsed.GetValue(title) ?? NameOf([folder]), LandFolderReader.Read(folder))
        {
            Surveys = parsed.Read(surveys, file => SnowSurveyFile.Read(GaugeFiles.Read(InputPaths.Single(file)), folder)),
        };
        OutputFile.Write(
            path, Figure.FormatOf(path) is { } format ? file => report.StorageFigure.Write(file, format) : report.ToPage().Write);
        return new() { ["output"] = path, ["megabytes"] = new FileInfo(path).Length / 1e6 };
    }

    private LineFigure SeriesFigure(ParseResult parsed, MassSeries total, IReadOnlyList<Basin> basins, Remainder? remainder)
    {
        if (basins.Count > MostPanels)
        {
            throw new BadInputException(
                "--basin", $"a figure holds {MostPanels} basins, not {basins.Count}", "Pick some with FILE:NAME, or write a page");
        }

        var maps = remainder is null ? map.During(parsed, total) : total;
        var means = PlaceFlags.Means(maps, basins, parsed.GetValue(map.Period), gad: [], Warn);
        means = remainder?.Of(means, basins, total) ?? means;
        var ofIce = basins.Where(BasinFigure.IsIce).Select(basin => basin.Name).ToHashSet();
        var shown = means.Select(mean => parsed.GetValue(map.Period) is { } period ? mean.During(period) : mean);
        return BasinFigure.Of([.. shown], ofIce.Contains, parsed.GetValue(title), remainder is null ? "" : ", less the other stores");
    }

    private MapFigure Map(ParseResult parsed, MassSeries whole, IReadOnlyList<Basin> basins, JsonObject summary)
    {
        var area = map.Area(parsed, whole);
        var ofBasins = basins.Count > 0 ? basins.Select(one => one.Footprint).Aggregate((all, one) => all.Union(one)) : null;
        bool isBox = area is null || Flags.NumbersIn(parsed.GetValue(map.Region)!).All(double.IsFinite);
        var view = MapView.Showing((area ?? ofBasins)?.Map ?? whole.Tiling.Map);
        var field = map.Read(parsed, whole, area ?? ofBasins, MapSeries.Of, Warn);
        field = field with { Title = parsed.GetValue(title) ?? field.Title };
        var figure = new MapFigure(field, whole.Tiling.Map, view, parsed.GetValue(limit))
        {
            Outline = ofBasins ?? (isBox ? null : area),
        };
        summary["shows"] = field.Title;
        summary["dates"] = field.Dates;
        summary["limit"] = figure.Colours.Limit;
        return figure;
    }

    /// <summary>A flag that would have no effect is an error.</summary>
    private void CheckCombination(CommandResult command)
    {
        string? TextOf(Option option) => command.GetResult(option)?.Tokens is [var first, ..] ? first.Value : null;
        void Refuse(string reason, params Option[] options) =>
            options.Where(option => TextOf(option) is not null).ToList().ForEach(option => command.AddError($"{option.Name} {reason}."));

        if (TextOf(output) is not { } path)
        {
            return;
        }

        Option[] ofMap = [map.Show, map.Minus, limit];
        if (Path.GetExtension(path).ToLowerInvariant() is ".html" or ".htm")
        {
            Refuse("is for a figure; name the output .png, .svg or .pdf", ofMap);
        }
        else if (Figure.FormatOf(path) is null)
        {
            command.AddError($"--output: '{path}' does not end in .html, .png, .svg or .pdf.");
        }
        else if (TextOf(basin) is not null && TextOf(map.Show) is null)
        {
            Refuse("is for a map, but with --basin the figure shows series; add --show for a map", [.. ofMap, map.Region]);
        }
    }
}
