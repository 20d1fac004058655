using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Estimation;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gravity;
using MassFlux.Formats.Hydrology;
using MassFlux.Reports;
using MassFlux.Reports.Pages;
using MassFlux.Simulation;
using MassFlux.Surface;

namespace MassFlux.Cli.Commands;

internal sealed class DemoCommand : Subcommand
{
    private const int Months = 36, MaxDegree = 40, Days = 20;
    private const string UsualFolder = "massflux-demo";

    private static readonly Provenance OwnHistory = Provenance.None.With("history", "massflux demo");

    private readonly Option<string> output;

    public DemoCommand(Terminal terminal)
        : base(
            terminal,
            "demo",
            "A simulated mission from start to finish, scored against its truth. Needs no input.",
            "demo -o massflux-demo")
    {
        output = Declare(SharedFlags.Output($"The folder for the results and reports [default: {UsualFolder}]", "DIR", required: false));
    }

    protected override JsonNode Run(ParseResult parsed)
    {
        string folder = parsed.GetValue(output) ?? UsualFolder;
        string In(params string[] names) => Path.Combine([folder, .. names]);
        var epochs = Level2Simulation.Months(new(2006, 1, 1, 0, 0, 0, DateTimeKind.Utc), Months);
        var (result, basins, dailyResult) = (In("mascons.nc"), In("basins.csv"), In("daily.nc"));
        string[] fields = [.. epochs.Select(epoch => In("level2", GravityFiles.FileName(epoch)))];
        string[] reports = [In("report.html"), In("daily.html"), In("twin.html")];
        var twinFiles = LandFolder.Files.Select(name => In("twin", name));
        OutputFile.CheckWritable([result, basins, dailyResult, .. fields, .. reports, .. twinFiles], []);
        OutputFolder.RequireOnly(In("level2"), fields);

        var monthly = MasconExperiment.Run(epochs, MaxDegree, TileScheme.Parse("equal-area:3"), seed: 1, Terminal);
        var (data, series, score) = monthly;

        series = series.With(OwnHistory);
        ResultFiles.Write(series, result);
        ResultFiles.WriteSeries(Basin.BuiltInNames.Select(name => series.MeanOver(Basin.Named(name))), basins);
        OutputFile.WriteAll(data.Fields.Select((field, k) => (
            fields[k],
            OutputFile.Text(writer => IcgemFormat.Write(writer, "A simulated field.", epochs[k], field.Coefficients, field.Sigmas)))));
        var daily = DailyRun();
        var dailyScore = daily.Score;
        daily = daily with { Result = daily.Result.With(OwnHistory) };
        ResultFiles.Write(daily.Result, dailyResult, gridStep: 2);

        WriteReport(reports[0], "MassFlux demo: monthly mascons", series, monthly.TrueSeries, score);
        WriteReport(reports[1], "MassFlux demo: daily maps of the Amazon", daily.Result, daily.TrueSeries, dailyScore);
        return new JsonObject
        {
            ["output"] = folder,
            ["reports"] = Summary.List(reports),
            ["mascons"] = Describe(series, score),
            ["daily"] = Describe(daily.Result, dailyScore),
            ["twin"] = Twin(In("twin"), reports[2]),
        };
    }

    /// <summary>Three winters of a small northern basin, whose model gets two fifths too much precipitation.</summary>
    private static JsonObject Twin(string folder, string page)
    {
        var twin = TwinExperiment.Run(new("twin", Footprint.Box(-124, -119, 58, 62)), years: 3, bias: 1.4, new() { Members = 32 });
        LandFiles.Write(twin.Runs.With(OwnHistory), folder);
        string verdict = "The weather is simulated, and the model gets 40% too much precipitation. Monthly storage cuts its error by "
            + $"{twin.StorageAnomaly.Reduction:0%} in the anomaly of storage and by {twin.Snow.Reduction:0%} in snow.";
        var report = new AssimilationReport("MassFlux demo: a twin experiment", LandFolderReader.Read(folder)) { Introduction = verdict };
        OutputFile.Write(page, report.ToPage().Write);

        static JsonObject Errors(TwinError error) => new() { ["open_loop_mm"] = error.OpenLoop, ["assimilated_mm"] = error.Assimilated };
        return new() { ["storage_anomaly_error"] = Errors(twin.StorageAnomaly), ["swe_error"] = Errors(twin.Snow) };
    }

    private static void WriteReport(string path, string title, MassSeries series, MassSeries truth, ClosedLoop score)
    {
        var (signal, error, within) = score.Land;
        string verdict = FormattableString.Invariant(
            $"The water is simulated. On land its RMS is {100 * signal:0.0} cm and the error's {100 * error:0.0} cm; ")
            + FormattableString.Invariant($"{100 * within:0}% of the errors are within one sigma.");
        OutputFile.Write(path, new Report(title, series) { Truth = truth, Introduction = verdict }.ToPage().Write);
    }

    private static JsonObject Describe(MassSeries series, ClosedLoop score) => new()
    {
        ["epochs"] = series.Epochs.Count,
        ["tiles"] = series.Tiling.Count,
        ["land_tiles"] = Describe(score.Land),
        ["ocean_tiles"] = Describe(score.Ocean),
        ["basins"] = Describe(score.Basins),
    };

    private static JsonObject Describe(ErrorScore score) =>
        new() { ["signal_cm"] = 100 * score.Signal, ["error_cm"] = 100 * score.Error, ["within_one_sigma"] = score.WithinOneSigma };

    /// <summary>The Amazon in its flood season.</summary>
    private DailyExperiment DailyRun()
    {
        var region = Footprint.Box(-78, -46, -18, 10);
        var water = new SyntheticWater(TruthTiles.Fine(), seed: 1).Within(region);
        var tracks = new TrackSimulation(water, Mission.Grace, new(2006, 3, 1, 0, 0, 0, DateTimeKind.Utc), Days) { Region = region };
        var unknowns = new Parameterisation { Tiles = TileScheme.Parse("latlon:2"), Region = new("amazon", region) };
        return DailyExperiment.Run(tracks, new() { Unknowns = unknowns }, Terminal);
    }
}
