using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Estimation;

/// <summary>
/// In a time mode v with Z v = μ diag(z) v, the constraints are P = diag(s) − μ S. The persistence μ is one for a constant, and falls
/// toward zero for the fastest modes. P changes slowly with it, so four levels serve all modes; each is factored when first needed.
/// </summary>
internal sealed class ConstraintFactors(SpatialWeights weights, TileLoading loading)
{
    /// <summary>The modes that persist more than this gap short of one are alike, since the data settle what tells them apart.</summary>
    private const double LeastGap = 0.02;

    /// <summary>Evenly spaced in the logarithm of the gap.</summary>
    private static readonly double[] Levels = [0.99, 0.94, 0.8, 0.4];

    private readonly ConstraintFactor?[] factors = new ConstraintFactor?[Levels.Length];

    public static int Count => Levels.Length;

    public SpatialWeights Weights => weights;

    public ConstraintFactor Near(double persistence)
    {
        int level = Enumerable.Range(0, Count).MinBy(i => Math.Abs(Math.Log((1 + LeastGap - persistence) / (1 + LeastGap - Levels[i]))));
        return factors[level] ??= new(weights, loading, Levels[level]);
    }
}

/// <summary>P = diag(s) − μ S for one μ below one, factored region by region.</summary>
internal sealed class ConstraintFactor
{
    private readonly SpatialWeights weights;
    private readonly Cholesky[] regions;

    public ConstraintFactor(SpatialWeights weights, TileLoading loading, double persistence)
    {
        (this.weights, Loading, Signal) = (weights, loading, new(loading.Harmonics.Count));
        regions = [.. weights.Blocks.Select(block =>
        {
            var matrix = new SymmetricMatrix(block.Tiles.Length);
            Workers.For(matrix.Order, i =>
            {
                matrix.Lower.Row(i)[..(i + 1)].AddScaled(block.Weights.Row(i)[..(i + 1)], -persistence);
                matrix[i, i] += weights.Sums[block.Tiles[i]];
            });
            return Cholesky.Consuming(matrix);
        })];

        using var scratch = new Scratch();
        var columns = scratch.Borrow(loading.TileCount, Signal.Order);
        Workers.ForColumns(Signal.Order, (first, count) => loading.TransposedColumns(first, columns.ColumnRange(first, count)));
        weights.ByRegion(columns, (region, rows) => regions[region].WhitenInPlace(rows));
        Signal.AddGram(columns);
    }

    public TileLoading Loading { get; }

    /// <summary>L P⁻¹ Lᵀ: the covariance that the constraints stand for, in Stokes coefficients (eq. 15).</summary>
    public SymmetricMatrix Signal { get; }

    /// <summary>Replaces X by P⁻¹X.</summary>
    public void SolveInPlace(Matrix columns) => weights.ByRegion(columns, (region, rows) => regions[region].SolveInPlace(rows));
}
