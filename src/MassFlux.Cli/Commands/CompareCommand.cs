using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Comparing;
using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Hydrology;
using MassFlux.Formats.Results;
using MassFlux.Formats.Text;
using MassFlux.Reports.Figures;

namespace MassFlux.Cli.Commands;

internal sealed class CompareCommand : Subcommand
{
    private readonly Argument<string>[] inputs;
    private readonly SeriesChoice choice = new();
    private readonly Option<Interval?> interval;
    private readonly PeriodFlags period = new(required: false);
    private readonly Option<bool> dropZeros, detrend, spectra;
    private readonly Option<string> output;

    public CompareCommand(Terminal terminal)
        : base(terminal, "compare", "The skill of one series against another. A=, B= or C= before a flag's value keeps it to that series.",
            "compare grace.nc 17050001_Vazoes.csv --basin amazon -o obidos.png")
    {
        inputs =
        [
            Declare(new Argument<string>("A") { Description = "The estimate: a series, maps, a gauge's record, or a land model's folder" }),
            Declare(new Argument<string>("B") { Description = "The reference: any of these, a folder of stations, or snow surveys" }),
            Declare(new Argument<string>("C") { Description = "A rival of A, for Hotelling-Williams", Arity = ArgumentArity.ZeroOrOne }),
        ];
        interval = Declare(
            Flags.Parsed<Interval?>("--interval", "DAYS", "Average over so many days first, or over each month or year", ParseInterval));
        DeclareAll(period.All);
        dropZeros = Declare(Flags.Switch("--drop-zeros", "Leave out the times at which all series are zero"));
        detrend = Declare(Flags.Switch("--detrend", "Remove each series' own mean and trend"));
        output = Declare(SharedFlags.Output("A plot of the series as .png, .svg or .pdf, or their common values as .csv", required: false));
        spectra = Declare(Flags.Switch("--spectra", "Plot their spectra too"));
        DeclareAll(choice.Options);

        Validators.Add(period.CheckUsage);
        Validators.Add(CheckUsage);
    }

    protected override JsonNode Run(ParseResult parsed)
    {
        List<string> paths = [.. inputs.Select(input => parsed.GetValue(input)).OfType<string>()];
        if (paths is [var folder, var surveys] && LandFolderReader.IsFolder(folder))
        {
            return parsed.Has(output)
                ? throw new BadInputException(output.Name, "surveys are only scored here", "Plot them with massflux report --surveys")
                : ComparisonSummary.Of(SnowSurveyFile.Read(choice.Surveys(parsed, surveys, Period(parsed)), folder));
        }

        List<List<InputFile>> files = [.. paths.Select((path, side) => InputPaths.Expand([path], choice.Spelling(parsed, side)))];
        var areMaps = files.ConvertAll(some => FormatDetection.IsNetCdf(some[0]));
        string? path = parsed.GetValue(output);
        var preparation = new Preparation(Period(parsed), parsed.GetValue(interval), parsed.GetValue(dropZeros), parsed.GetValue(detrend));
        if (path is not null)
        {
            OutputFile.CheckWritable(path, [.. paths, .. choice.Files(parsed)]);
        }

        if (!areMaps.Contains(true))
        {
            choice.RequireNoMapFlags(parsed);
        }

        SeriesTable Open(int side) =>
            areMaps[side]
                ? choice.ReadMaps(parsed, side, paths[side], Period(parsed), Warn)
                : GaugeFiles.Read(InputPaths.Single(paths[side], choice.Spelling(parsed, side)));
        Comparison Compare(IReadOnlyList<SeriesTable> tables) => new(WarnOfUnits(choice.Choose(parsed, tables, Warn)), preparation);

        JsonObject summary;
        if (!areMaps[1] && files[1].Count > 1)
        {
            if (path is not null || paths.Count > 2)
            {
                throw new BadInputException(
                    paths[1], "this stands for many records, and -o and a third series need one", "Name the file itself");
            }

            var estimates = Open(0);
            var comparisons = RecordsOf(estimates, files[1], paths[1]).Select(file => Compare([estimates, GaugeFiles.Read(file)]));
            summary = ComparisonSummary.Of([.. comparisons.Select(ComparisonSummary.Of)]);
        }
        else
        {
            var comparison = Compare([.. paths.Select((_, side) => Open(side))]);
            summary = ComparisonSummary.Of(comparison);
            if (path is not null)
            {
                Write(comparison, path, parsed.GetValue(spectra));
                summary["output"] = path;
            }
        }

        summary["warnings"] = new JsonArray();
        return summary;
    }

    private static Interval ParseInterval(string text) => text.ToLowerInvariant() switch
    {
        "day" or "daily" => Interval.OfDays(1),
        "month" or "monthly" => Interval.Month,
        "year" or "yearly" => Interval.Year,
        _ => Flags.NumberIn(text, "d") is >= 0.04 and <= 36525 and var days
            ? Interval.OfDays(days)
            : throw new FormatException($"'{text}' is neither month, nor year, nor a number of days from 0.04 to 36525."),
    };

    private static void Write(Comparison comparison, string path, bool withSpectra)
    {
        if (Figure.FormatOf(path) is { } format)
        {
            OutputFile.Write(path, stream => ComparisonFigure.Of(comparison, withSpectra).Write(stream, format));
            return;
        }

        var names = comparison.Series.Select((one, side) => "abc"[side] + (one.Unit.IsStated ? $" ({one.Unit.Symbol})" : ""));
        OutputFile.WriteText(path, writer => SeriesCsv.Write(writer, comparison, names));
    }

    private Epoch? Period(ParseResult parsed)
    {
        if ((period.Start(parsed) ?? period.End(parsed)) is null)
        {
            return null;
        }

        var start = period.Start(parsed) ?? DateTime.MinValue;
        var end = period.End(parsed) ?? DateTime.MaxValue;
        return end > start
            ? new(start, end)
            : throw new BadInputException("--to", "the period ends before it starts", "Swap --from and --to");
    }

    /// <summary>The files that are named after the stations or basins of a table.</summary>
    private List<InputFile> RecordsOf(SeriesTable estimates, List<InputFile> files, string folder)
    {
        List<string> labels = [.. estimates.Identities.Take(1).SelectMany(estimates.Labels)];
        var records = files.FindAll(file => labels.Contains(file.Stem, NameKeys.Comparer));
        if (records.Count == 0)
        {
            throw new BadInputException(
                folder,
                $"none of these {files.Count} files is named after a station or basin of {estimates.Source}",
                "Name the file itself");
        }

        List<string> absent = [.. labels.Except(records.Select(file => file.Stem), NameKeys.Comparer)];
        if (absent.Count > 0)
        {
            Warn($"{folder} has no record of {Quoting.Listed(absent)}.");
        }

        return records;
    }

    private List<DatedSeries> WarnOfUnits(List<DatedSeries> series)
    {
        foreach (var bare in series.Where(one => !one.Unit.IsStated))
        {
            if (series.Find(other => other.Unit.IsStated && bare.Unit.FactorTo(other.Unit) is not null) is { } model)
            {
                Warn($"{bare.Name} states no unit, and is taken to be in {model.Unit.Symbol}. If it is not, give --unit.");
            }
        }

        return series;
    }

    private void CheckUsage(CommandResult command)
    {
        string? path = command.GetResult(output)?.Tokens is [var token] ? token.Value : null;
        bool isFigure = path is not null && Figure.FormatOf(path) is not null;
        if (path is not null && !isFigure && !path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        {
            command.AddError("--output must end in .png, .svg, .pdf or .csv.");
        }
        else if (command.Has(spectra) && !isFigure)
        {
            command.AddError("--spectra needs a plot, such as -o spectra.png.");
        }
    }
}
