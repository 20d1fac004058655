using MassFlux.Estimation;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gravity;
using MassFlux.Formats.Hydrology;
using MassFlux.Reports;
using MassFlux.Simulation;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;

namespace MassFlux.Jobs;

/// <summary>Maps of simulated water, and how far they are from it.</summary>
/// <param name="Maps">The estimate.</param>
/// <param name="Land">Over the tiles on land.</param>
/// <param name="Ocean">Over those at sea.</param>
/// <param name="Basins">Over the means of basins.</param>
public sealed record ScoredMaps(MassSeries Maps, ErrorScore Land, ErrorScore Ocean, ErrorScore Basins);

/// <summary>What <see cref="DemoJob"/> gives.</summary>
/// <param name="Reports">The paths of its pages.</param>
/// <param name="Mascons">The monthly maps.</param>
/// <param name="Daily">The daily maps.</param>
/// <param name="TwinStorage">The land model's error in the anomaly of storage.</param>
/// <param name="TwinSnow">Its error in snow.</param>
public sealed record DemoResult(
    IReadOnlyList<string> Reports, ScoredMaps Mascons, ScoredMaps Daily, TwinError TwinStorage, TwinError TwinSnow)
    : JobResult;

/// <summary>A simulated mission from start to finish, scored against its truth. It needs no input.</summary>
/// <param name="Output">The folder for the results and reports.</param>
public sealed record DemoJob(string Output = DemoJob.DefaultFolder) : Job<DemoResult>
{
    /// <summary>The default of <see cref="Output"/>.</summary>
    public const string DefaultFolder = "massflux-demo";

    private const int Months = 36, MaxDegree = 40, Days = 20;

    private static readonly Provenance OwnHistory = Provenance.None.With("history", "massflux demo");

    private protected override DemoResult Execute(JobRun run)
    {
        string In(params string[] names) => Path.Combine([Output, .. names]);
        var epochs = Level2Simulation.Months(new(2006, 1, 1, 0, 0, 0, DateTimeKind.Utc), Months);
        var (result, basins, dailyResult) = (In("mascons.nc"), In("basins.csv"), In("daily.nc"));
        string[] fields = [.. epochs.Select(epoch => In("level2", GravityFiles.FileName(epoch)))];
        string[] reports = [In("report.html"), In("daily.html"), In("twin.html")];
        var twinFiles = LandFolder.Files.Select(name => In("twin", name));
        OutputFile.CheckWritable([result, basins, dailyResult, .. fields, .. reports, .. twinFiles], []);
        OutputFolder.RequireOnly(In("level2"), fields);

        var monthly = MasconExperiment.Run(epochs, MaxDegree, TileScheme.Parse("equal-area:3"), seed: 1, run);
        var (data, series, score) = monthly;
        series = series.With(OwnHistory);
        ResultFiles.Write(series, result);
        ResultFiles.WriteSeries(BasinAtlas.Reserved.Select(entry => series.MeanOver(Basin.Named(entry.Name))), basins);
        OutputFile.WriteAll(data.Fields.Select((field, k) => (
            fields[k],
            OutputFile.Text(writer => IcgemFormat.Write(writer, "A simulated field.", epochs[k], field.Coefficients, field.Sigmas)))));
        var daily = DailyRun(run);
        var dailyScore = daily.Score;
        daily = daily with { Result = daily.Result.With(OwnHistory) };
        ResultFiles.Write(daily.Result, dailyResult, gridStep: 2);

        var ofMonths = Publish(reports[0], "MassFlux demo: monthly mascons", series, monthly.TrueSeries, score);
        var ofDays = Publish(reports[1], "MassFlux demo: daily maps of the Amazon", daily.Result, daily.TrueSeries, dailyScore);
        var twin = Twin(In("twin"), reports[2]);
        return new(reports, ofMonths, ofDays, twin.StorageAnomaly, twin.Snow);
    }

    /// <summary>Three winters of a small northern basin, whose model gets two fifths too much precipitation.</summary>
    private static TwinExperiment Twin(string folder, string page)
    {
        var twin = TwinExperiment.Run(new("twin", Footprint.Box(-124, -119, 58, 62)), years: 3, bias: 1.4, new() { Members = 32 });
        LandFiles.Write(twin.Runs.With(OwnHistory), folder);
        string verdict = "The weather is simulated, and the model gets 40% too much precipitation. Monthly storage cuts its error by "
            + $"{twin.StorageAnomaly.Reduction:0%} in the anomaly of storage and by {twin.Snow.Reduction:0%} in snow.";
        var report = new AssimilationReport("MassFlux demo: a twin experiment", LandFolderReader.Read(folder)) { Introduction = verdict };
        OutputFile.Write(page, report.ToPage().Write);
        return twin;
    }

    private static ScoredMaps Publish(string path, string title, MassSeries series, MassSeries truth, ClosedLoop score)
    {
        var (signal, error, within) = score.Land;
        string verdict = FormattableString.Invariant(
            $"The water is simulated. On land its RMS is {100 * signal:0.0} cm and the error's {100 * error:0.0} cm; ")
            + FormattableString.Invariant($"{100 * within:0}% of the errors are within one sigma.");
        OutputFile.Write(path, (ReportJob.PageOf(title, series) with { Truth = truth, Introduction = verdict }).ToPage().Write);
        return new(series, score.Land, score.Ocean, score.Basins);
    }

    /// <summary>The Amazon in its flood season.</summary>
    private static DailyExperiment DailyRun(JobRun run)
    {
        var region = Footprint.Box(-78, -46, -18, 10);
        var water = new SyntheticWater(TruthTiles.Fine(), seed: 1).Within(region);
        var tracks = new TrackSimulation(water, Mission.Grace, new(2006, 3, 1, 0, 0, 0, DateTimeKind.Utc), Days) { Region = region };
        var unknowns = new Parameterisation { Tiles = TileScheme.Parse("latlon:2"), Region = new("amazon", region) };
        return DailyExperiment.Run(tracks, new() { Unknowns = unknowns }, run);
    }
}
