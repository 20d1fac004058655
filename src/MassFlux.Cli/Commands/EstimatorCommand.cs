using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Jobs;

namespace MassFlux.Cli.Commands;

/// <summary>A command that turns observations of any kind into a result. All of them read, reduce and write with the same flags.</summary>
internal abstract class EstimatorCommand : Subcommand
{
    private readonly Argument<string[]> inputs;

    protected EstimatorCommand(
        Terminal terminal, string name, string description, string example, string defaultDegree, string defaultUnitWeight)
        : base(terminal, name, description, example)
    {
        inputs = Declare(
            SharedFlags.Inputs("INPUT", "Read the observations and their corrections from these files, folders or patterns"));
        Output = Declare(SharedFlags.Output("Write the result to this NetCDF file").Only(".nc", ".nc4"));
        Reduction = new(defaultDegree);
        Observations = new(defaultUnitWeight);
        DeclareAll([Observations.Period, .. Reduction.OfCorrections]);
    }

    protected Option<string> Output { get; }

    protected Option<double?> GridStep { get; } = SharedFlags.GridStep();

    protected ReductionFlags Reduction { get; }

    protected ObservationFlags Observations { get; }

    /// <summary>For a command that can remove a model and restore it.</summary>
    protected void DeclareRemoveAndRestore()
    {
        DeclareAll(Reduction.OfRemoveAndRestore);
        Reduction.AddRules(this);
    }

    protected string[] Inputs(ParseResult parsed) => parsed.GetRequiredValue(inputs);

    /// <summary>Runs a job with the flags that all estimators have.</summary>
    /// <param name="headlines">The entries of the provenance to print, beside those that every result shows.</param>
    /// <param name="next">The command that usually follows, from the output's name.</param>
    protected Printout? Estimate(ParseResult parsed, EstimatorJob job, IEnumerable<string> headlines, Func<string, string> next)
    {
        string path = parsed.GetRequiredValue(Output);
        job = Reduction.Read(parsed, job) with
        {
            Output = path,
            Period = parsed.GetValue(Observations.Period),
            GridStep = parsed.GetValue(GridStep),
        };
        return Run(parsed, job, result =>
        {
            var summary =
                new JsonObject { ["output"] = path, ["passed_over"] = result.PassedOver.Count > 0 ? result.PassedOver.Count : null };
            Descriptions.Of(result.Maps.Provenance, Descriptions.Of(result.Maps, summary), headlines);
            return new(summary, new(Answer.OfMaps(result.Maps, path), next(Answer.Word(path))));
        });
    }

    protected static string FirstSeries(string output) => $"series {output} --basin greenland --basin amazon -o basins.csv";
}
