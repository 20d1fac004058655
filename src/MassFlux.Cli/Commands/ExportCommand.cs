using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Formats;
using MassFlux.Formats.Files;

namespace MassFlux.Cli.Commands;

internal sealed class ExportCommand : Subcommand
{
    private const int UsualDegree = 60;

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
        result = Declare(new Argument<string>("RESULT") { Description = "A result of massflux" });
        stokes = Declare(Flags.Text("--stokes", "DIR", "The folder for the files, which are named YYYY-MM-DD.gfc"));
        stokes.Required = true;
        maxDegree = Declare(SharedFlags.MaxDegree($"The highest degree [default: {UsualDegree}]"));
    }

    protected override JsonNode Run(ParseResult parsed)
    {
        var input = parsed.GetRequiredValue(result);
        var folder = parsed.GetRequiredValue(stokes);
        var series = ResultFiles.Read(input);
        OutputFile.CheckWritable([.. series.Epochs.Select(epoch => Path.Combine(folder, GravityFiles.FileName(epoch)))], [input]);
        int degree = parsed.GetValue(maxDegree) ?? UsualDegree;
        GravityFiles.WriteStokes(series, folder, degree);
        return new JsonObject { ["output"] = folder, ["files"] = series.Epochs.Count, ["max_degree"] = degree };
    }
}
