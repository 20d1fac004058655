using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Hydrology;
using MassFlux.Hydrology.Calibrating;
using MassFlux.Hydrology.Land;

namespace MassFlux.Jobs;

/// <summary>What the land model says of one basin, or of its site.</summary>
/// <param name="Name">That of the basin.</param>
/// <param name="OpenLoop">The balance of the run without observations.</param>
public sealed record LandBasin(string Name, WaterBalance OpenLoop)
{
    /// <summary>Square metres; null at a site.</summary>
    public double? Area { get; init; }

    /// <summary>The cell where it drains, in words; null unless there is just one.</summary>
    public string? Outlet { get; init; }

    /// <summary>Null if it has no gauge.</summary>
    public GaugeScores? Gauge { get; init; }

    /// <summary>Null if nothing was assimilated.</summary>
    public AssimilatedBasin? Assimilated { get; init; }
}

/// <summary>What a <see cref="LandJob"/> gives.</summary>
/// <param name="Runs">The daily series.</param>
/// <param name="Period">The days that were run.</param>
/// <param name="Cells">The number of the model's cells.</param>
/// <param name="Basins">The balance and the scores of each.</param>
public sealed record LandJobResult(LandResult Runs, Epoch Period, int Cells, IReadOnlyList<LandBasin> Basins) : JobResult
{
    internal static LandJobResult Of(LandSetup setup, LandResult runs, List<RiverGauge> gauges, Epoch? calibration)
    {
        var domain = setup.Domain;
        var basins = domain.Basins.Select(
            (basin, b) => new LandBasin(basin.Name, WaterBalance.Of(runs.OpenLoopRecord, b, runs.Assimilation))
            {
                Area = domain.IsSite ? null : basin.Area,
                Outlet = !domain.IsSite && setup.Network.ExitsOf(b) is [var only] ? domain.Cells[only].ToString() : null,
                Gauge = gauges.Find(gauge => gauge.Basin == b) is { } own ? GaugeScores.Of(runs, own, calibration) : null,
                Assimilated = runs.Assimilation is { } assimilation ? AssimilatedBasin.Of(assimilation, b) : null,
            });
        return new(runs, setup.Period, setup.Cells, [.. basins]);
    }
}
