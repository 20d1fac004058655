using MassFlux.Earth;

namespace MassFlux.Estimation.Filtering;

internal sealed class DestripingFilter : IFieldFilter
{
    /// <summary>Lower orders have no stripes to speak of.</summary>
    private const int FirstStripedOrder = 5;

    /// <summary>The terms of a quadratic.</summary>
    private const int FittedTerms = 3;

    /// <summary>
    /// The matrix that takes from each coefficient of an order the quadratic through its neighbours of the same parity (Swenson and Wahr
    /// 2006). The window narrows with the order as in Duan et al. (2009), and slides inward at the ends.
    /// </summary>
    public Matrix For(OrderBlock block)
    {
        var filter = Matrix.Identity(block.Count);
        int reach = Math.Max(2, (int)(15 * Math.Exp(-block.Order / 10.0)));
        for (int i = 0; i < block.Count && block.Order >= FirstStripedOrder; i++)
        {
            int[] sameParity = [.. Enumerable.Range(0, block.Count).Where(other => other % 2 == i % 2)];
            int width = Math.Min(2 * reach + 1, sameParity.Length);
            int first = Math.Clamp(i / 2 - reach, 0, sameParity.Length - width);
            var powers = Matrix.Of(width, Math.Min(FittedTerms, width), (j, power) => Math.Pow(first + j - i / 2, power));

            // Counted from the coefficient itself, the polynomial's value is its first term.
            var fit = Cholesky.Consuming(SymmetricMatrix.Gram(powers)).Solve(powers.Transposed);
            for (int j = 0; j < width; j++)
            {
                filter[i, sameParity[first + j]] -= fit[0, j];
            }
        }

        return filter;
    }
}
