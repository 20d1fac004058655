using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Jobs;

namespace MassFlux.Cli.Commands;

internal sealed class NormalsCommand : Subcommand
{
    private readonly Argument<string[]> inputs;
    private readonly Option<string> output;
    private readonly Option<NormalsFormat?> format;
    private readonly Option<int?> harmonics;
    private readonly ObservationFlags observations = new();

    public NormalsCommand(Terminal terminal)
        : base(
            terminal,
            "normals",
            "Turn tracks into normal equations for each epoch, as GROOPS binary or SINEX.",
            "normals tracks/ --harmonics 40 -o normals")
    {
        inputs = Declare(SharedFlags.Inputs("TRACKS", "Read the tracks from these files, folders or patterns"));
        output = Declare(SharedFlags.Output("Write the normal equations into this folder", "DIR"));
        harmonics = Declare(
            SharedFlags.Harmonics($"Form the equations for Stokes coefficients up to this degree [default: {NormalsJob.DefaultDegree}]"));
        format = Declare(Flags.Choice<NormalsFormat>("--format", "NAME", "Choose the format: groops or sinex [default: groops]"));
        DeclareAll([observations.Period, .. observations.All]);
    }

    protected override Printout? Run(ParseResult parsed)
    {
        var job = new NormalsJob(parsed.GetRequiredValue(inputs), parsed.GetRequiredValue(output))
        {
            MaxDegree = parsed.GetValue(harmonics) ?? NormalsJob.DefaultDegree,
            Format = parsed.GetValue(format) ?? NormalsFormat.Groops,
            Period = parsed.GetValue(observations.Period),
            Observations = observations.Read(parsed),
        };
        return Run(parsed, job, result =>
        {
            var summary = new JsonObject
            {
                ["output"] = job.Output,
                ["format"] = Flags.NameOf(job.Format),
                ["epochs"] = result.Epochs.Count,
                ["max_degree"] = job.MaxDegree,
                ["parameters"] = result.Parameters,
            };
            Descriptions.Of(result.Provenance, Descriptions.Of(TimeCoverage.Of(result.Epochs), summary));
            string folder = Answer.Word(job.Output);
            return new(
                summary, new($"The normal equations of {result.Epochs.Count} epochs are in {folder}.", $"kalman {folder} -o daily.nc"));
        });
    }
}
