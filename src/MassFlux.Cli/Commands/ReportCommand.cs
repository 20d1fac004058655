using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Formats.Files;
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

    private static readonly string Choices = string.Join(", ", Quantity.All.Select(quantity => quantity.Key));

    private readonly Argument<string[]> result;
    private readonly Option<string> output, region, title;
    private readonly Option<string[]> basin, variable;
    private readonly Option<Epoch?> period, minus;
    private readonly Option<Quantity?> show;
    private readonly Option<double?> limit;

    public ReportCommand(Terminal terminal)
        : base(terminal, "report", "One page of maps and series to look at and send on, or a figure for a paper.",
            "report grace.nc --basin rivers.json:Amazonas -o report.html")
    {
        result = Declare(
            SharedFlags.Inputs("RESULT", "A result of massflux, the folder of an assimilation, or another centre's gridded product"));
        output = Declare(SharedFlags.Output("A page (.html) or a figure (.png, .svg)"));
        basin = Declare(Flags.Many(
            "--basin", "BASIN", "Basins as for series. A figure then shows their series instead of a map [default: land, ocean, ice]"));
        region = Declare(SharedFlags.Region());
        period = Declare(
            Flags.Period("--period", "Only this year, month, day or FROM/TO [default: all; for a figure of values, the last map]"));
        minus = Declare(Flags.Period("--minus", "For a figure: subtract the mean of this period from that of --period"));
        show = Declare(Flags.Parsed<Quantity?>("--show", "QUANTITY", $"For a figure: {Choices} [default: value]", text =>
            Flags.Named(text, Quantity.All, quantity => quantity.Key)));
        limit = Declare(Flags.Positive("--limit", "CM", "For a figure: the end of the colour scale, in cm or cm a year"));
        title = Declare(Flags.Text("--title", "TEXT", "The title of the page or the map"));
        variable = Declare(SharedFlags.Variables());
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

        OutputFile.CheckWritable(path, [.. inputs, .. named.Select(OutlineFiles.FileOf), parsed.Read(region, RegionArgument.FileOf)]);
        var basins = named.Length > 0 ? OutlineFiles.ReadBasins(named) : [];
        var area = parsed.Read(region, RegionArgument.Parse);

        var whole = PlaceFlags.ReadMaps(inputs, parsed.GetValue(variable), Terminal.Warn);
        if (area is not null && whole.Tiling.AreasInside(area).Sum() == 0)
        {
            throw new BadInputException("--region", "the region lies outside the result's tiles", "Check its outline");
        }

        var series = parsed.GetValue(period) is { } chosen ? whole.During(chosen) : whole;
        var summary = new JsonObject { ["output"] = path };
        if (Figure.FormatOf(path) is { } format)
        {
            Figure figure = basins.Count > 0 ? SeriesFigure(series, basins) : Map(parsed, whole, series, area, summary);
            OutputFile.Write(path, stream => figure.Write(stream, format));
        }
        else
        {
            string name = parsed.GetValue(title) ?? NameOf(inputs);
            OutputFile.Write(path, new Report(name, series) { Basins = basins, Region = area }.ToPage().Write);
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
        Option[] ofMaps = [basin, region, period, minus, show, limit, variable];
        if (Array.Find(ofMaps, parsed.Has) is { } unused)
        {
            throw new BadInputException(folder, $"{unused.Name} is for maps, and this is a run of the land model", "Leave it out");
        }

        OutputFile.CheckWritable(path, LandFolder.Files.Select(name => Path.Combine(folder, name)).Where(File.Exists));
        var report = new AssimilationReport(parsed.GetValue(title) ?? NameOf([folder]), LandFolderReader.Read(folder));
        OutputFile.Write(
            path, Figure.FormatOf(path) is { } format ? file => report.StorageFigure.Write(file, format) : report.ToPage().Write);
        return new() { ["output"] = path, ["megabytes"] = new FileInfo(path).Length / 1e6 };
    }

    private LineFigure SeriesFigure(MassSeries series, IReadOnlyList<Basin> basins) => basins.Count > MostPanels
        ? throw new BadInputException(
            "--basin", $"a figure holds {MostPanels} basins, not {basins.Count}", "Pick some with FILE:NAME, or write a page")
        : LineFigure.Of(PlaceFlags.Means(series, basins, gad: [], Terminal.Warn));

    private MapFigure Map(ParseResult parsed, MassSeries whole, MassSeries series, Footprint? area, JsonObject summary)
    {
        var quantity = parsed.GetValue(show) ?? Quantity.Value;
        series = quantity.IsFitted || parsed.GetValue(period) is not null ? series : whole.During(whole.Epochs[^1]);
        var field = parsed.GetValue(minus) is { } reference
            ? Field.Difference(series, whole.During(reference))
            : Field.Of(series, quantity);
        field = field with { Title = parsed.GetValue(title) ?? field.Title };
        var figure = new MapFigure(field, whole.Tiling.Map, MapView.Showing(area?.Map ?? whole.Tiling.Map), parsed.GetValue(limit));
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

        if (Path.GetExtension(path).ToLowerInvariant() is ".html" or ".htm")
        {
            Refuse("is for a figure; name the output .png or .svg", show, minus, limit);
        }
        else if (Figure.FormatOf(path) is null)
        {
            command.AddError($"--output: '{path}' does not end in .html, .png or .svg.");
        }
        else if (TextOf(basin) is not null)
        {
            Refuse("is for a map, but with --basin the figure shows series; zoom a map with --region", show, minus, limit, region, title);
        }
        else if (TextOf(period) is null || TextOf(show) is not (null or "value"))
        {
            Refuse("takes a --period to subtract from, and shows only values", minus);
        }
    }
}
