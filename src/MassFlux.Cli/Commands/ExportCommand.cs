using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Formats;

namespace MassFlux.Cli.Commands;

internal sealed class ExportCommand : Subcommand
{
    private readonly Argument<string> result;
    private readonly Option<string> stokes;
    private readonly Option<int?> maxDegree;

    public ExportCommand(Terminal terminal)
        : base(
            terminal,
            "export",
            "A result as Stokes coefficients with sigmas, one ICGEM file for each epoch.",
            "export grace.nc --stokes stokes/")
    {
        result = Declare(Flags.Result());
        stokes = Declare(Flags.File("--stokes", "The folder for the files, which are named YYYY-MM-DD.gfc"));
        (stokes.Required, stokes.HelpName) = (true, "DIR");
        maxDegree = Declare(Flags.MaxDegree("The highest degree"));
    }

    protected override JsonNode Run(ParseResult parsed)
    {
        var series = ResultFiles.Read(parsed.GetRequiredValue(result));
        int degree = parsed.GetValue(maxDegree) ?? 60;
        GravityFiles.WriteStokes(series, parsed.GetRequiredValue(stokes), degree);
        return new JsonObject { ["output"] = parsed.GetRequiredValue(stokes), ["files"] = series.Epochs.Count, ["max_degree"] = degree };
    }
}
