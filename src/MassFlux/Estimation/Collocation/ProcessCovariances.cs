using System.Numerics;
using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Estimation.Collocation;

/// <summary>
/// L Σ Lᵀ of each random process as a dense matrix, for the coefficients that the later time modes use. These modes are many and use few
/// coefficients, so a product with such a matrix is quicker than the way over the tiles.
/// </summary>
/// <param name="FirstMode">The first of the later modes. No pattern has variance in them.</param>
/// <param name="Places">Where the matrices' rows lie among all coefficients.</param>
/// <param name="Matrices">With both triangles, in the order of the prior's processes.</param>
internal sealed record ProcessCovariances<T>(int FirstMode, int[] Places, IReadOnlyList<Matrix<T>> Matrices)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>So many modes cost little on the tiles.</summary>
    private const int FewModes = 16;

    /// <summary>The first of the later modes, and the coefficients that any of them uses; null if the matrices would not pay.</summary>
    public static (int FirstMode, Harmonics Rows)? ExtentIn(ModeFactors factors)
    {
        var groups = factors.Modes.Groups;
        int[] later = [.. Enumerable.Range(0, groups.Count).Where(g => groups[g].First + groups[g].Count > FewModes)];
        return factors.Modes.Count <= 2 * FewModes
            ? null
            : (groups[later[0]].First, factors.Loading.Harmonics.Trimmed(order => later.Max(g => factors.RowsOf(g).TopOf(order))));
    }
}
