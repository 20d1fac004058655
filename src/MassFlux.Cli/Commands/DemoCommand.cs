using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Jobs;
using MassFlux.Simulation;

namespace MassFlux.Cli.Commands;

internal sealed class DemoCommand : Subcommand
{
    private readonly Option<string> output;

    public DemoCommand(Terminal terminal)
        : base(
            terminal,
            "demo",
            "Simulate a mission, solve it, and score the maps against the truth. The demo needs no input.",
            "demo -o massflux-demo")
    {
        output = Declare(
            SharedFlags.Output(
                $"Write the results and reports into this folder [default: {DemoJob.DefaultFolder}]", "DIR", required: false));
    }

    protected override Printout? Run(ParseResult parsed)
    {
        var job = new DemoJob(parsed.GetValue(output) ?? DemoJob.DefaultFolder);
        return Run(parsed, job, result => new(
            new JsonObject
            {
                ["output"] = job.Output,
                ["reports"] = Summary.List(result.Reports),
                ["mascons"] = Describe(result.Mascons),
                ["daily"] = Describe(result.Daily),
                ["twin"] =
                    new JsonObject { ["storage_anomaly_error"] = Describe(result.TwinStorage), ["swe_error"] = Describe(result.TwinSnow) },
            },
            new($"The demo is done. Open {result.Reports[0]} in a browser.", "download -o grace")));
    }

    private static JsonObject Describe(ScoredMaps scored) => new()
    {
        ["epochs"] = scored.Maps.Epochs.Count,
        ["tiles"] = scored.Maps.TileCount,
        ["land_tiles"] = Describe(scored.Land),
        ["ocean_tiles"] = Describe(scored.Ocean),
        ["basins"] = Describe(scored.Basins),
    };

    private static JsonObject Describe(ErrorScore score) =>
        new() { ["signal_cm"] = 100 * score.Signal, ["error_cm"] = 100 * score.Error, ["within_one_sigma"] = score.WithinOneSigma };

    private static JsonObject Describe(TwinError error) =>
        new() { ["open_loop_mm"] = error.OpenLoop, ["assimilated_mm"] = error.Assimilated };
}
