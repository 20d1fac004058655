using System.CommandLine;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Jobs;

namespace MassFlux.Cli.Commands;

internal sealed class FilterCommand : EstimatorCommand
{
    private readonly Option<double?> gaussian;
    private readonly Option<bool> destripe;
    private readonly Option<string> love = SharedFlags.Love();

    public FilterCommand(Terminal terminal)
        : base(
            terminal,
            "filter",
            "Make maps the classic way, by Gaussian smoothing and destriping of Level-2 fields.",
            "filter grace --gaussian 300km --destripe -o gauss.nc",
            defaultDegree: $"{EstimatorJob.DefaultDegree}",
            defaultUnitWeight: "1")
    {
        gaussian = Declare(
            Flags.Length(
                "--gaussian",
                "Smooth with this radius, at which the weight falls to a half. 0 turns smoothing off [default: 300km]",
                allowZero: true));
        destripe = Declare(Flags.Switch("--destripe", "Remove the stripes before smoothing, by the method of Swenson and Wahr (2006)"));
        DeclareAll([love, GridStep]);
    }

    protected override Printout? Run(ParseResult parsed)
    {
        var job = new FilterJob(Inputs(parsed))
        {
            Radius = parsed.GetValue(gaussian),
            Destripes = parsed.GetValue(destripe),
            Love = parsed.GetValue(love),
        };
        return Estimate(parsed, job, ["gaussian_radius_km"], FirstSeries);
    }
}
