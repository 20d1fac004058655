using MassFlux.Orbits;

namespace MassFlux.Observations.Level1B;

/// <summary>The normal equations of some observations in the unknowns that they touch.</summary>
/// <param name="Gram">Of the weighted partials, with the weighted misfits as a last column.</param>
internal sealed record PartialNormals(Unknown[] Unknowns, SymmetricMatrix Gram);

/// <summary>One Gauss-Newton step for unknowns that arcs may share.</summary>
internal static class Adjustment
{
    /// <summary>Moves every unknown of the parts to its least-squares value, under its prior.</summary>
    /// <param name="withLate">False leaves the late unknowns as they are.</param>
    public static void Step(IReadOnlyList<PartialNormals> parts, bool withLate)
    {
        Unknown[] unknowns = [.. parts.SelectMany(part => part.Unknowns).Distinct().Where(unknown => withLate || !unknown.IsLate)];
        var placeOf = unknowns.Index().ToDictionary(item => item.Item, item => item.Index);
        var normals = new SymmetricMatrix(unknowns.Length);
        var rightHandSide = new Matrix(unknowns.Length, 1);
        foreach (var (i, unknown) in unknowns.Index())
        {
            normals[i, i] = 1 / (unknown.PriorSigma * unknown.PriorSigma);
            rightHandSide[i, 0] = -unknown.Value * normals[i, i];
        }

        foreach (var (own, gram) in parts)
        {
            (int Own, int Whole)[] places =
                [.. own.Index().Where(item => placeOf.ContainsKey(item.Item)).Select(item => (item.Index, placeOf[item.Item]))];
            foreach (var (k, row) in places.Index())
            {
                rightHandSide[row.Whole, 0] += gram[own.Length, row.Own];
                foreach (var column in places.AsSpan(0, k + 1))
                {
                    normals[row.Whole, column.Whole] += gram[row.Own, column.Own];
                }
            }
        }

        var corrections = rightHandSide;
        Cholesky.Consuming(normals).SolveInPlace(corrections);
        foreach (var (i, unknown) in unknowns.Index())
        {
            unknown.Value += corrections[i, 0];
        }
    }
}
