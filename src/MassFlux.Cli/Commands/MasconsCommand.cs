using System.CommandLine;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Jobs;
using MassFlux.Surface;

namespace MassFlux.Cli.Commands;

internal sealed class MasconsCommand : EstimatorCommand
{
    /// <summary>What the summary has beside the entries that every result shows.</summary>
    private static readonly string[] Headlines =
    [
        "constraints", "damping", "damping_source", "length_km", "time_days",
        "ocean_damping", "ocean_time_days", "ocean_iterations", "ocean_residual", "noise_variance_factor", "matrices_on_disk",
        "earthquakes_removed", "prior_skipped",
    ];

    private readonly Option<TileScheme?> tiles = SharedFlags.Tiles();
    private readonly Option<string> regions = SharedFlags.Regions();
    private readonly Option<string> love = SharedFlags.Love();
    private readonly MasconFlags method = new();

    public MasconsCommand(Terminal terminal)
        : base(
            terminal,
            "mascons",
            "Make global maps of water (mascons) from Level-2 gravity fields, normal equations or tracks.",
            "mascons grace -o grace.nc",
            defaultDegree: $"{Estimation.Mascons.DefaultDegree} for fields on tiles of 2° or less, otherwise {EstimatorJob.DefaultDegree}",
            defaultUnitWeight: "1")
    {
        DeclareRemoveAndRestore();
        DeclareAll([tiles, regions, love, GridStep, .. method.All, .. Observations.All]);
        method.AddRules(this, Reduction.ForwardModel);
    }

    protected override Printout? Run(ParseResult parsed)
    {
        var job = new MasconsJob(Inputs(parsed))
        {
            Tiles = parsed.GetValue(tiles),
            OwnRegions = parsed.Basins(regions),
            Love = parsed.GetValue(love),
            Model = Reduction.Model(parsed),
            Observations = Observations.Read(parsed),
        };
        return Estimate(parsed, method.Read(parsed, job), Headlines, FirstSeries);
    }
}
