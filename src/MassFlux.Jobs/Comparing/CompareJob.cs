using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Hydrology;
using MassFlux.Formats.Results;
using MassFlux.Formats.Text;
using MassFlux.Reports.Figures;

namespace MassFlux.Jobs;

/// <summary>What <see cref="CompareJob"/> gives.</summary>
/// <param name="Pairs">One, or one for each of many basins or of the records in a folder; none for snow surveys.</param>
public sealed record CompareResult(IReadOnlyList<ScoredPair> Pairs) : JobResult
{
    /// <summary>For many basins or a folder of records, the medians of the scores that need no unit.</summary>
    public Scores? Medians { get; init; }

    /// <summary>For the folder of a land model against snow surveys.</summary>
    public SurveyScores? Surveys { get; init; }
}

/// <summary>The skill of one series against another.</summary>
/// <param name="Estimate">What is scored.</param>
/// <param name="Reference">What it is held against.</param>
/// <param name="Rival">Another estimate, for the test of Hotelling and Williams.</param>
public sealed record CompareJob(CompareInput Estimate, CompareInput Reference, CompareInput? Rival = null) : Job<CompareResult>
{
    /// <summary>The choices of series that apply to every input that has such a column or label.</summary>
    public SeriesPicks Picks { get; init; } = new();

    /// <summary>What to cut out of every basin.</summary>
    public IReadOnlyList<BasinInput> Without { get; init; } = [];

    /// <summary>
    /// If it is given, the reference is a table of wells, and this share of their levels is groundwater. See <see cref="WellSeries"/>.
    /// </summary>
    public double? SpecificYield { get; init; }

    /// <summary>For maps: each stands for the tile that it lies in.</summary>
    public IReadOnlyList<Station> Points { get; init; } = [];

    /// <summary>Spans whose middles lie before this time do not count.</summary>
    public DateTime? Start { get; init; }

    /// <summary>Spans whose middles lie at or after this time do not count.</summary>
    public DateTime? End { get; init; }

    /// <summary>What to average over first. By default the spans of the coarsest series.</summary>
    public Interval? Interval { get; init; }

    /// <summary>Whether the times at which all series are zero are left out.</summary>
    public bool DropsZeros { get; init; }

    /// <summary>Whether each series loses its own mean and trend.</summary>
    public bool Detrends { get; init; }

    /// <summary>A plot of the series as .png, .svg or .pdf, or else their common values as CSV; null for none.</summary>
    public string? Output { get; init; }

    /// <summary>
    /// The CSV file with a row of scores for each basin or record; null for none. With it, each basin of a table is scored, as each of
    /// several basins of two sets of maps always is.
    /// </summary>
    public string? Scores { get; init; }

    /// <summary>Whether the plot has their spectra too.</summary>
    public bool PlotsSpectra { get; init; }

    internal List<CompareInput> Inputs => Rival is null ? [Estimate, Reference] : [Estimate, Reference, Rival];

    internal Epoch? Period => (Start ?? End) is null ? null
        : End <= Start ? throw new BadInputException(null, "The period ends before it starts", $"Swap the ends of {Setting.Period}")
        : new(Start ?? DateTime.MinValue, End ?? DateTime.MaxValue);

    private protected override CompareResult Execute(JobRun run)
    {
        var places = new BasinChoice(this, run);
        var choice = new SeriesChoice(this, places, run);
        if (Rival is null && LandFolderReader.IsFolder(Estimate.Path))
        {
            Unused.Refuse(
                null,
                "series, but these are snow surveys",
                (Setting.Scores, Scores is not null),
                (Setting.SpecificYield, SpecificYield is not null));
            return Output is null
                ? new([]) { Surveys = SurveyScores.Of(SnowSurveyFile.Read(choice.Surveys(), Estimate.Path)) }
                : throw new BadInputException(
                    null, "Snow surveys can only be scored here, not plotted", $"Leave out {Setting.Output}, and plot them in a report");
        }

        var paths = Inputs.ConvertAll(input => input.Path);
        List<List<InputFile>> files = [.. paths.Select((path, side) => InputPaths.Expand([path], choice.Spelling(side)))];
        var areNetCdf = files.ConvertAll(some => FormatDetection.IsNetCdf(some[0]));
        List<bool> areMaps = [.. files.Select((some, side) => areNetCdf[side] && !SeriesNetCdfReader.IsOne(some[0]))];
        Outputs.Check([Output, Scores], [.. paths, .. places.Files]);
        Unused.Refuse(
            Reference.Path,
            "a table of wells, but these are maps",
            (Setting.SpecificYield, areMaps[ScoredPair.B] && SpecificYield is not null));
        if (!areMaps.Contains(true))
        {
            places.RefusePicksOfMaps();
        }

        // The first maps name the basins. Between tables, the picks or else the labels of the estimate do.
        int lead = Math.Max(0, areMaps.IndexOf(true));
        var basins = Scores is not null || (!areMaps.Contains(false) && Output is null) ? places.NamesFor(lead) : [];
        SeriesTable Open(int side) =>
            areMaps[side] ? places.ReadMaps(side, isOfMany: basins.Count > 1)
            : areNetCdf[side] ? SeriesNetCdfReader.Read(InputPaths.OnlyOf(paths[side], files[side]))
            : GaugeFiles.Read(InputPaths.OnlyOf(paths[side], files[side]));
        (Comparison Values, ScoredPair Pair) Compare(IReadOnlyList<SeriesTable> tables, string? basin = null)
        {
            var (series, wells) = choice.Choose(tables, basin);
            var comparison = new Comparison(RequireUnits(series), new(Period, Interval, DropsZeros, Detrends));
            return (comparison, ScoredPair.Of(comparison) with { Wells = wells });
        }

        if (!areMaps[ScoredPair.B] && files[ScoredPair.B].Count > 1)
        {
            if (Output is not null || Rival is not null)
            {
                throw new BadInputException(
                    Reference.Path,
                    $"this path holds many records, but {Setting.Output} and a third series need a single one",
                    InputPaths.NameOne(files[ScoredPair.B]));
            }

            var estimates = Open(ScoredPair.A);
            var records = RecordsOf(run, estimates, files[ScoredPair.B]);
            return OfMany(records.ConvertAll(file => Compare([estimates, GaugeFiles.Read(file)]).Pair));
        }

        List<SeriesTable> opened = [.. paths.Select((_, side) => Open(side))];
        basins = Scores is not null && basins.Count == 0 && BasinPairs.KeyOf(opened[lead]) is { } key ? opened[lead].Labels(key) : basins;
        if (basins.Count > 1)
        {
            return Output is null
                ? OfMany(BasinPairs.Of(basins, opened, (tables, basin) => Compare(tables, basin).Pair, run))
                : throw new BadInputException(
                    null,
                    $"There are {basins.Count} basins, but a plot or a table of paired values can show only one",
                    $"Leave out {Setting.Output}");
        }

        var (values, pair) = Compare(opened);
        pair = Scores is null ? pair : pair with { Basin = basins.FirstOrDefault() };
        Outputs.Write((Output, stream => Write(values, stream, run)), (Scores, TableOf([pair])));
        return new([pair]);
    }

    private static Action<Stream> TableOf(List<ScoredPair> pairs) =>
        OutputFile.Text(writer => FiguresCsv.Write(writer, pairs.Select(ScoreFigures.Of)));

    private static List<DatedSeries> RequireUnits(List<DatedSeries> series)
    {
        foreach (var bare in series.Where(one => !one.Unit.IsStated))
        {
            if (series.Find(other => other.Unit.IsStated && bare.Unit.FactorTo(other.Unit) is not null) is { } model)
            {
                throw new BadInputException(
                    bare.Name,
                    $"the series states no unit, but the other is in {model.Unit.Symbol}",
                    $"State {Setting.Unit}, or end the column's name with it, as in 'value ({model.Unit.Symbol})'");
            }
        }

        return series;
    }

    private CompareResult OfMany(List<ScoredPair> pairs)
    {
        Outputs.Write((Scores, TableOf(pairs)));
        return new(pairs) { Medians = Analysis.Scores.MediansOf(pairs.ConvertAll(pair => pair.Estimate)) };
    }

    private void Write(Comparison comparison, Stream stream, JobRun run)
    {
        if (Figure.FormatOf(Output!) is { } format)
        {
            ComparisonFigure.Of(comparison, PlotsSpectra).Write(stream, format, run.Warn);
            return;
        }

        var names = comparison.Series.Select((one, side) => "abc"[side] + (one.Unit.IsStated ? $" ({one.Unit.Symbol})" : ""));
        OutputFile.Text(writer => SeriesCsv.Write(writer, comparison, names))(stream);
    }

    /// <summary>The files that are named after the stations or basins of a table.</summary>
    private List<InputFile> RecordsOf(JobRun run, SeriesTable estimates, List<InputFile> files)
    {
        List<string> labels = [.. estimates.Identities.Take(1).SelectMany(estimates.Labels)];
        var records = files.FindAll(file => labels.Contains(file.Stem, NameKeys.Comparer));
        if (records.Count == 0)
        {
            throw new BadInputException(
                Reference.Path,
                $"none of these {files.Count} files is named after a station or basin of {estimates.Source}",
                InputPaths.NameOne(files));
        }

        List<string> absent = [.. labels.Except(records.Select(file => file.Stem), NameKeys.Comparer)];
        if (absent.Count > 0)
        {
            run.Warn($"{Reference.Path} has no record of {Quoting.Listed(absent)}.");
        }

        return records;
    }
}
