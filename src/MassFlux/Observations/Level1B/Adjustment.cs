using MassFlux.Numerics;
using MassFlux.Orbits;

namespace MassFlux.Observations;

/// <summary>The normal equations of some observations in the unknowns that they touch.</summary>
/// <param name="Gram">Of the weighted partials, with the weighted misfits as a last column.</param>
internal sealed record PartialNormals(Unknown[] Unknowns, SymmetricMatrix Gram);

/// <summary>One Gauss-Newton step for unknowns that arcs may share.</summary>
internal static class Adjustment
{
    /// <summary>Moves every unknown of the parts to its least-squares value, under its prior.</summary>
    public static void Step(IReadOnlyList<PartialNormals> parts)
    {
        Unknown[] unknowns = [.. parts.SelectMany(part => part.Unknowns).Distinct()];
        var placeOf = unknowns.Index().ToDictionary(item => item.Item, item => item.Index);
        var (normals, changes) = (new SymmetricMatrix(unknowns.Length), new Matrix(unknowns.Length, 1));
        foreach (var (i, unknown) in unknowns.Index())
        {
            normals[i, i] = 1 / (unknown.PriorSigma * unknown.PriorSigma);
            changes[i, 0] = -unknown.Value * normals[i, i];
        }

        foreach (var (own, gram) in parts)
        {
            int[] places = Array.ConvertAll(own, unknown => placeOf[unknown]);
            for (int i = 0; i < places.Length; i++)
            {
                changes[places[i], 0] += gram[places.Length, i];
                for (int j = 0; j <= i; j++)
                {
                    normals[places[i], places[j]] += gram[i, j];
                }
            }
        }

        Cholesky.Consuming(normals).SolveInPlace(changes);
        foreach (var (i, unknown) in unknowns.Index())
        {
            unknown.Value += changes[i, 0];
        }
    }
}
