using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gravity;
using MassFlux.Simulation;
using MassFlux.Surface;

namespace MassFlux.Cli.Commands;

internal sealed class DemoCommand : Subcommand
{
    private const int Months = 36, MaxDegree = 45;

    private readonly Option<string> output;

    public DemoCommand(Terminal terminal)
        : base(
            terminal,
            "demo",
            "A simulated mission from start to finish, scored against its truth. Needs no input.",
            "demo -o massflux-demo")
    {
        output = Declare(Flags.Output("The folder for the simulated fields and the results", "DIR"));
        (output.Required, output.DefaultValueFactory) = (false, _ => "massflux-demo");
    }

    protected override JsonNode Run(ParseResult parsed)
    {
        string folder = parsed.GetRequiredValue(output), result = Path.Combine(folder, "mascons.nc");
        OutputFile.CheckWritable(result, []);
        var epochs = Level2Simulation.Months(new(2006, 1, 1, 0, 0, 0, DateTimeKind.Utc), Months);
        var (data, series, score) = MasconExperiment.Run(epochs, MaxDegree, TileScheme.Parse("equal-area:3"), seed: 1, Terminal);

        series.Provenance.Set("history", "massflux demo");
        ResultFiles.Write(series, result);
        ResultFiles.WriteSeries(Basin.BuiltInNames.Select(name => series.MeanOver(Basin.Named(name))), Path.Combine(folder, "basins.csv"));
        OutputFile.WriteAll(data.Fields.Zip(epochs, (field, epoch) => (
            Path.Combine(folder, "level2", GravityFiles.FileName(epoch)),
            OutputFile.Text(writer => IcgemFormat.Write(writer, "A simulated field.", epoch, field.Coefficients, field.Sigmas)))));
        return new JsonObject
        {
            ["output"] = folder,
            ["mascons"] = new JsonObject
            {
                ["months"] = Months,
                ["max_degree"] = MaxDegree,
                ["tiles"] = series.Tiling.Count,
                ["land_tiles"] = Describe(score.Land),
                ["ocean_tiles"] = Describe(score.Ocean),
                ["basins"] = Describe(score.Basins),
            },
        };
    }

    private static JsonObject Describe(ErrorScore score) =>
        new() { ["signal_cm"] = 100 * score.Signal, ["error_cm"] = 100 * score.Error, ["within_one_sigma"] = score.WithinOneSigma };
}
