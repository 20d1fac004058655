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
        $"Learn a model of Stokes coefficients up to this degree [default: {ProcessModelJob.DefaultDegree}, unless you ask for tiles]",
        "the globe");

    public ProcessModelCommand(Terminal terminal)
        : base(
            terminal,
            "process-model",
            "Learn an autoregressive prior for kalman from models of hydrology, ocean and atmosphere.",
            "process-model hydrology/ ocean/ --harmonics 40 --order 1 -o model.nc")
    {
        inputs = Declare(
            SharedFlags.Inputs(
                "SERIES", "Learn from these NetCDF grids or series of gravity fields. Give one file, folder or pattern for each source"));
        output = Declare(SharedFlags.Output("Write the model to this NetCDF file").Only(".nc", ".nc4"));
        DeclareAll(basis.All);
        order = Declare(
            Flags.Whole(
                "--order",
                "P",
                "Predict each epoch from this many earlier ones, from 1 to 3 [default: 1]",
                1,
                ProcessModelJob.HighestOrder));
        interval = Declare(SharedFlags.Interval("Use a time step of this many days [default: the step of the series, and at least 1]"));
        period = Declare(Flags.Period("--period", "Learn only from this year, or from a range such as 2003/2020"));
        variables = Declare(SharedFlags.Variables());
        randomWalk = Declare(Flags.Switch(
            "--random-walk",
            "Learn the random walk of Kurtenbach et al. (2009), which expects no change and has the same variance everywhere"));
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
