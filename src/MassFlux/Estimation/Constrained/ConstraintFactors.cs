using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;

namespace MassFlux.Estimation.Constrained;

/// <summary>
/// In a time mode v with Z v = μ diag(z) v, the constraints are P = diag(s) − μ S. The persistence μ is one for a constant, and falls
/// toward zero for the fastest modes. P changes slowly with it, so five levels serve all modes; each is factored when first needed.
/// </summary>
/// <param name="length">D in metres.</param>
internal sealed class ConstraintFactors(Tiling tiling, double length, TileLoading loading)
{
    /// <summary>In lengths. Less than a hundredth of the weight lies beyond, which a preconditioner and an error can do without.</summary>
    private const double Reach = 6;

    /// <summary>The modes that persist more than this gap short of one are alike, since the data settle what tells them apart.</summary>
    private const double LeastGap = 0.001;

    /// <summary>The slowest modes need a level of their own, for the sake of small regions and peninsulas.</summary>
    private static readonly double[] Levels = [0.9997, 0.994, 0.96, 0.83, 0.45];

    private readonly ConstraintFactor?[] factors = new ConstraintFactor?[Levels.Length];
    private readonly SpatialWeights weights = new(tiling, length, Reach);

    /// <summary>With a filter for each level.</summary>
    public static double BytesFor(Tiling tiling, double length, int coefficients) =>
        (Levels.Length + 1) * (SpatialWeights.BytesFor(tiling, length, Reach) + 2 * SymmetricMatrix.BytesFor(coefficients));

    public ConstraintFactor Near(double persistence)
    {
        int level = Enumerable.Range(0, Levels.Length)
            .MinBy(i => Math.Abs(Math.Log((1 + LeastGap - persistence) / (1 + LeastGap - Levels[i]))));
        return factors[level] ??= new(weights, loading, Levels[level]);
    }
}
