using System.CommandLine;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Jobs;

namespace MassFlux.Cli.Commands;

internal sealed class KalmanCommand : EstimatorCommand
{
    private readonly BasisFlags basis = new(
        "Solve for Stokes coefficients to this degree instead of tiles [default for fields and normal equations: --max-degree]",
        "the globe, or the box that tracks keep to");

    private readonly KalmanFlags method = new();

    private readonly Option<double?> disk =
        Flags.Size("--disk", "The most that the smoother's states take of the disk [default: 10GB, or half of what is free]");

    private readonly Option<bool> resume =
        Flags.Switch("--resume", "Go on from the state of an earlier run with the same output and flags");

    public KalmanCommand(Terminal terminal)
        : base(
            terminal,
            "kalman",
            "Daily maps of water from tracks or normal equations, or the same smoother on Level-2 fields.",
            "kalman tracks/ --region -90,-30,-60,20 --tiles latlon:2 -o daily.nc",
            defaultDegree: $"{EstimatorJob.DefaultDegree} for fields; else all that there is",
            defaultUnitWeight: "estimated; 1 under a model of GROOPS")
    {
        DeclareRemoveAndRestore();
        DeclareAll([.. basis.All, .. method.All, .. Observations.All, GridStep, disk, resume]);
        method.AddRules(this);
        this.Exclude(basis.Harmonics, basis.Tiles, basis.Margin, method.Uncorrelated);
    }

    protected override Printout? Run(ParseResult parsed)
    {
        var job = new KalmanJob(Inputs(parsed))
        {
            Basis = basis.Read(parsed),
            Model = Reduction.Model(parsed),
            Observations = Observations.Read(parsed),
            DiskBytes = parsed.GetValue(disk),
            Resume = parsed.GetValue(resume),
        };
        return Estimate(parsed, method.Read(parsed, job), [], output => $"report {output} -o report.html");
    }
}
