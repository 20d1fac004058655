using System.CommandLine;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Earth;
using MassFlux.Jobs;

namespace MassFlux.Cli.Commands;

internal sealed class ProcessModelCommand : Subcommand
{
    private readonly Argument<string[]> inputs;
    private readonly Option<string> output;
    private readonly Option<string[]> variables;
    private readonly Option<int?> order, interval;
    private readonly Option<Epoch?> period;
    private readonly Option<bool> randomWalk;
    private readonly BasisFlags basis = new(
        $"The highest degree of a model on harmonics [default: {ProcessModelJob.DefaultDegree}, unless tiles are asked for]", "the globe");

    public ProcessModelCommand(Terminal terminal)
        : base(
            terminal,
            "process-model",
            "An autoregressive prior for kalman, learned from the output of models of hydrology, ocean and atmosphere.",
            "process-model hydrology/ ocean/ --harmonics 40 --order 1 -o model.nc")
    {
        inputs = Declare(
            SharedFlags.Inputs("SERIES", "Grids in NetCDF or series of gravity fields; a file, folder or pattern for each source"));
        output = Declare(SharedFlags.Output("The model, as NetCDF").Only(".nc", ".nc4"));
        DeclareAll(basis.All);
        order = Declare(
            Flags.Whole("--order", "P", "The epochs that a prediction looks back on [default: 1]", 1, ProcessModelJob.HighestOrder));
        interval = Declare(SharedFlags.Interval("Days in a step [default: the series' own, and at least 1]"));
        period = Declare(Flags.Period("--period", "Learn only from this year, or from FROM/TO"));
        variables = Declare(SharedFlags.Variables());
        randomWalk = Declare(Flags.Switch(
            "--random-walk", "The model of Kurtenbach et al. (2009): no change is expected, and the errors are alike everywhere"));
        this.Exclude(basis.Harmonics, basis.Tiles, basis.Region, basis.Margin);
        this.Exclude(randomWalk, order);
    }

    protected override Printout? Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(output);
        var job = new ProcessModelJob(parsed.GetRequiredValue(inputs))
        {
            Output = path,
            Variables = parsed.GetValue(variables) ?? [],
            Basis = basis.Read(parsed),
            Order = parsed.GetValue(order) ?? 1,
            Interval = parsed.GetValue(interval),
            Period = parsed.GetValue(period),
            IsRandomWalk = parsed.GetValue(randomWalk),
        };
        return Run(parsed, job, result => new(
            Descriptions.Of(result.Provenance, Descriptions.Of(result.Shape, new() { ["output"] = path }), result.Provenance.Entries.Keys),
            new($"The model is in {Answer.Word(path)}.", $"kalman TRACKS --process-model {Answer.Word(path)} -o daily.nc")));
    }
}
