using MassFlux.Numerics;
using MassFlux.Surface.Loading;

namespace MassFlux.Estimation.Constrained;

/// <summary>P = diag(s) − μ S for one μ below one, factored.</summary>
internal sealed class ConstraintFactor
{
    private readonly SpatialWeights weights;
    private readonly Action<Matrix> solve;

    public ConstraintFactor(SpatialWeights weights, TileLoading loading, double persistence)
    {
        this.weights = weights;
        Loading = loading;
        Signal = new(loading.Harmonics.Count);
        solve = weights.Band.SumsLess(persistence).IntoSolver();
        Workers.ForColumns(Signal.Order, (first, count) =>
        {
            using var scratch = new Scratch();
            Matrix columns = scratch.Borrow(loading.TileCount, count);
            Matrix signal = scratch.Borrow(first + count, count);
            loading.TransposedColumns(first, columns);
            SolveInPlace(columns);
            loading.Apply(columns, signal);
            Signal.Lower.Block(first, 0, count, first + count).CopyFrom(signal.Transposed);
        });
    }

    public TileLoading Loading { get; }

    /// <summary>L P⁻¹ Lᵀ: the covariance that the constraints stand for, in Stokes coefficients (eq. 15).</summary>
    public SymmetricMatrix Signal { get; }

    /// <summary>Replaces X by P⁻¹X.</summary>
    public void SolveInPlace(Matrix columns) => weights.InBandOrder(columns, solve);
}
