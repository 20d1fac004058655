using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Surface.Loading;

namespace MassFlux.Reduction;

/// <summary>
/// The water that is removed from the observations and restored to the estimate, as a state of the estimator's basis. It is looked up
/// by epoch, so it does not matter which epochs an estimator adds, joins or leaves out.
/// </summary>
internal sealed class RemovedWater
{
    private readonly Func<Epoch, double[]>? stateAt;

    private RemovedWater(Func<Epoch, double[]>? stateAt) => this.stateAt = stateAt;

    public static RemovedWater None { get; } = new(null);

    public bool IsNone => stateAt is null;

    /// <param name="baselineEpochs">Those whose mean the observations are measured from, and so the model must be too.</param>
    public static RemovedWater Of(IForwardModel? model, IBasis basis, IReadOnlyList<Epoch> epochs, IReadOnlyList<Epoch> baselineEpochs)
    {
        var water = new RemovedWater(model?.On(basis, epochs));
        if (water.IsNone || baselineEpochs.Count == 0)
        {
            return water;
        }

        var lessMean = new double[water.At(epochs[0])!.Length];
        foreach (var epoch in baselineEpochs)
        {
            lessMean.AsSpan().AddScaled(water.At(epoch), -1.0 / baselineEpochs.Count);
        }

        return water.Plus(_ => lessMean);
    }

    /// <summary>Null if nothing is removed.</summary>
    public double[]? At(Epoch epoch) => stateAt?.Invoke(epoch);

    public RemovedWater Plus(Func<Epoch, double[]> more) => new(stateAt is null ? more : epoch => Vectors.Sum(stateAt(epoch), more(epoch)));

    public EpochObservations RemoveFrom(EpochObservations observations) => stateAt is null ? observations : observations.Less(stateAt);

    /// <param name="loading">From the basis to the series' coefficients.</param>
    public StokesSeries RemoveFrom(StokesSeries series, Func<TileLoading> loading)
    {
        if (stateAt is null)
        {
            return series;
        }

        var heights = Matrix.SideBySide([.. series.Epochs.Select(stateAt).Select(Matrix.Column)]);
        return series.Less(loading().Apply(heights));
    }

    /// <param name="estimate">The whole state, or its first elements.</param>
    public void RestoreTo(Epoch epoch, Span<double> estimate)
    {
        if (At(epoch) is { } removed)
        {
            estimate.AddScaled(removed.AsSpan(0, estimate.Length), 1);
        }
    }
}
