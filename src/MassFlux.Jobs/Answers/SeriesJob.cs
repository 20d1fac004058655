using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Analysis.Months;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Results;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;

namespace MassFlux.Jobs;

/// <summary>What <see cref="SeriesJob"/> gives.</summary>
/// <param name="Basins">The basins, and then the points.</param>
/// <param name="Stores">What has been subtracted.</param>
/// <param name="Subtracted">The same in words, with rival models together.</param>
public sealed record SeriesResult(
    IReadOnlyList<BasinAnswer> Basins, IReadOnlyList<SubtractedStore> Stores, IReadOnlyList<string> Subtracted)
    : JobResult;

/// <summary>Series over basins and at points, with their sigmas, trends and seasons.</summary>
/// <param name="Maps">A result, or another centre's grids.</param>
/// <param name="Basins">With none, and no points, each region of the maps is a basin.</param>
public sealed record SeriesJob(MapInput Maps, params IReadOnlyList<BasinInput> Basins) : Job<SeriesResult>
{
    /// <summary>What to cut out of every basin.</summary>
    public IReadOnlyList<BasinInput> Without { get; init; } = [];

    /// <summary>Places, each of which gives the series of the tile that it lies in.</summary>
    public IReadOnlyList<Station> Points { get; init; } = [];

    /// <summary>The epochs to give. Means, climatologies and the filling of gaps still rest on all.</summary>
    public Epoch? Period { get; init; }

    /// <summary>Whether to give every calendar month too, with the gaps filled, and the change in each.</summary>
    public bool Monthly { get; init; }

    /// <summary>Whether to give those months with their climatology and the drought index.</summary>
    public bool Drought { get; init; }

    /// <summary>Whether droughts are measured from the long-term trend, and not from the mean.</summary>
    public bool Detrends { get; init; }

    /// <summary>For yearly balances, the month that a year starts with, from 1 to 12; null for none.</summary>
    public int? YearStart { get; init; }

    /// <summary>What to take away, which leaves groundwater.</summary>
    public OtherStores? Subtract { get; init; }

    /// <summary>Files of GAD to add to the maps, for bottom pressure.</summary>
    public IReadOnlyList<string> Gad { get; init; } = [];

    /// <summary>Whether to give the RMS of the tiles' trend, amplitude, jump and fit in each basin.</summary>
    public bool Statistics { get; init; }

    /// <summary>
    /// The file of the series, months or years; null for none. It is CSV, or if it ends in .nc, NetCDF with joint draws of the errors.
    /// </summary>
    public string? Output { get; init; }

    /// <summary>The CSV file with a row of trends for each basin; null for none.</summary>
    public string? Trends { get; init; }

    /// <summary>The CSV file with a row for each drought; null for none.</summary>
    public string? Events { get; init; }

    private bool NeedsDroughts => Drought || Events is not null;

    private bool GivesMonths => Monthly || Drought;

    /// <summary>Null if there are no files.</summary>
    internal static BottomPressure? ReadGad(IReadOnlyList<string> paths) =>
        paths.Count > 0 ? new(GravityFiles.ReadFields(SortedInputs.GadAmong(InputPaths.Expand(paths)))) : null;

    private protected override SeriesResult Execute(JobRun run)
    {
        Check();
        var (maps, basins) = Maps.ReadBeside(() => BasinInput.Read(Basins, run), run);
        basins = BasinInput.Cut(basins.Count + Points.Count > 0 ? basins : RegionsOf(maps.Tiling), Without, run);
        basins.AddRange(Points.Distinct().Select(point => point.TileIn(maps.Tiling)));

        var query = new BasinQuery(maps, run.Warn) { Period = Period, Remainder = Subtract?.Read(run), Pressure = ReadGad(Gad) };
        var answers = Answers(query, basins);
        Write(answers, run);
        if (answers[0].Fit is { TrendBudget.HoldsLeakage: false })
        {
            run.Warn(TrendBudget.Caveat);
        }

        return new(answers, SubtractedStore.Of(query.Remainder), query.Remainder?.Description ?? []);
    }

    private void Check()
    {
        Unused.Refuse(null, "droughts, but none are asked for", (Setting.Detrending, Detrends && !NeedsDroughts));
        if (YearStart is not null && Output is not null && (GivesMonths || ResultFiles.NamesNetCdf(Output)))
        {
            throw new BadInputException(
                Output,
                "yearly balances need a CSV table of their own",
                $"End {Setting.Output} in .csv, and ask for the monthly series in a separate run");
        }

        Outputs.Check(
            [Output, Trends, Events],
            [.. Maps.Paths, .. Gad, .. Basins.Concat(Without).SelectMany(basin => basin.Files), .. Subtract?.Files ?? []]);
    }

    private BasinAnswer[] Answers(BasinQuery query, List<Basin> basins)
    {
        var whole = GivesMonths || NeedsDroughts || YearStart is not null ? query.InAllEpochs(basins) : query.Of(basins);
        var series = query.InPeriod(whole);
        var months = GivesMonths || NeedsDroughts ? MonthlySeries.Of(whole) : null;
        var years = YearStart is { } first ? YearsInPeriod(YearlyBalance.Of(whole, first)) : null;
        if (NeedsDroughts && Analysis.Months.Drought.Caveat(whole[0].Epochs) is { } doubt)
        {
            query.Warn(doubt);
        }

        var tiles = Statistics ? new TileStatistics(Period is { } shown ? query.Maps.During(shown) : query.Maps) : null;
        var outlines = basins.ToLookup(basin => basin.Name);
        bool isMass = Gad.Count == 0 && !query.Maps.Processing.IsSeaLevel;
        return Workers.Map(series.Length, i =>
        {
            var (basin, fit) = (series.Length == basins.Count ? basins[i] : outlines[series[i].Name].First(), SeasonalFit.Of(series[i]));
            var rated = NeedsDroughts ? months![i].WithDrought(Detrends) : null;
            var given = Drought ? rated : Monthly ? months![i] : null;
            return new BasinAnswer(series[i], fit, Period is { } period ? given?.During(period) : given, tiles?.Over(basin.Footprint))
            {
                SeaLevelRise = isMass && fit?.Trend is { } trend ? SeaLevelEquivalent.Of(trend, series[i], basin) : null,
                Years = years?[i],
                Droughts = rated?.Droughts().Where(drought => Period?.DaysSharedWith(drought.Span) != 0).ToList(),
            };
        });
    }

    private YearlyBalance[][] YearsInPeriod(YearlyBalance[][] all)
    {
        bool IsInside(YearlyBalance balance) => Period is not { } period || period.DaysSharedWith(balance.Year) == balance.Year.Days;
        var kept = Array.ConvertAll(all, years => Array.FindAll(years, IsInside));
        return kept.Any(years => years.Length > 0)
            ? kept
            : throw new BadInputException(
                null, $"No whole year of the series lies in {Period?.InWords}", $"Widen {Setting.Period}, or change {Setting.YearStart}");
    }

    private void Write(BasinAnswer[] answers, JobRun run)
    {
        static Action<Stream> Table(IEnumerable<JsonObject> rows, params string[] columns) =>
            OutputFile.Text(writer => FiguresCsv.Write(writer, rows, columns));
        if (Output is not null && ResultFiles.NamesNetCdf(Output) && answers[0].Series.MedianSigma is null)
        {
            run.Warn($"These maps state no uncertainty, so {Output} has no sigmas and no draws of the error.");
        }

        var months = GivesMonths ? Array.ConvertAll(answers, answer => answer.Months!) : null;
        var ofSeries = YearStart is null
            ? ResultFiles.SeriesWriter(Output ?? "", Array.ConvertAll(answers, answer => answer.Series), months, run.Command)
            : Table(answers.SelectMany(SeriesFigures.OfYears));
        Outputs.Write(
            (Output, ofSeries),
            (Trends, Table(answers.Select(SeriesFigures.Of))),
            (Events, Table(answers.SelectMany(SeriesFigures.OfDroughts), SeriesFigures.DroughtColumns)));
    }

    private static List<Basin> RegionsOf(Tiling tiling) => [.. tiling.ByRegion().Select(region =>
        new Basin(tiling.RegionNames[region.Number], Footprint.OfZones(tiling.Map, tile => tiling.Tiles[tile].Region == region.Number)))];
}
