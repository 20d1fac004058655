using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Surface;

namespace MassFlux.Simulation;

/// <summary>The closed loop of the mascons: synthetic water on finer tiles than the solution's, to noisy fields, and back.</summary>
internal sealed record MasconExperiment(Level2Simulation Data, MassSeries Result, ClosedLoop Score)
{
    public required MassSeries TrueSeries { get; init; }

    public static MasconExperiment Run(
        IReadOnlyList<Epoch> epochs, int maxDegree, TileScheme tiles, ulong seed, IProgress<double>? progress = null)
    {
        var water = new SyntheticWater(TruthTiles.Fine(), seed);
        var truth = water.Heights(epochs);
        var data = Level2Simulation.Observe(water.Tiling, epochs, truth, maxDegree, seed + 1);
        var mascons = new Mascons
        {
            Tiles = tiles,
            MaxDegree = maxDegree,
            Corrections = data.Corrections,
            Baseline = Observations.Baseline.MeanOver(Epoch.Covering(epochs)),
        };
        var result = mascons.Estimate(data.Fields, progress);
        truth.AddProduct(Matrix.Of(epochs.Count, epochs.Count, (_, _) => 1), truth.Copy(), -1.0 / epochs.Count);
        return new(data, result, ClosedLoop.Score(result, water.Tiling, truth))
        {
            TrueSeries = ClosedLoop.TruthOf(result, water.Tiling, truth),
        };
    }
}
