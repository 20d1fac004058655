using System.CommandLine;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Jobs;

namespace MassFlux.Cli.Commands;

internal sealed class KalmanCommand : EstimatorCommand
{
    private readonly BasisFlags basis = new(
        "Solve for Stokes coefficients to this degree instead of tiles "
            + "[default: tiles for tracks, and the degree of the observations for fields and normal equations]",
        "the box that the tracks cover, or the globe");

    private readonly KalmanFlags method = new();

    private readonly Option<double?> disk =
        Flags.Size("--disk", "Limit the disk space for the smoother's states [default: 10GB, or half of what is free]");

    private readonly Option<bool> resume =
        Flags.Switch("--resume", "Continue an earlier run that had the same output and flags, or add new days to it");

    public KalmanCommand(Terminal terminal)
        : base(
            terminal,
            "kalman",
            "Make daily maps of water with a Kalman smoother, from tracks or normal equations. It also takes Level-2 fields.",
            "kalman tracks/ --region -90,-30,-60,20 --tiles latlon:2 -o daily.nc",
            defaultDegree: $"{EstimatorJob.DefaultDegree} for fields, otherwise all degrees",
            defaultUnitWeight: "estimated, or 1 with a GROOPS model")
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
