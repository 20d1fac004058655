using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Estimation.Filtering;

/// <summary>The classic filters, which act on the coefficients of each order by themselves.</summary>
internal static class Smoothing
{
    /// <summary>Lower orders have no stripes to speak of.</summary>
    private const int FirstStripedOrder = 5;

    /// <summary>The terms of a quadratic.</summary>
    private const int FittedTerms = 3;

    /// <summary>
    /// For each degree, the weight of the average with exp(−b (1 − cos ψ)), which falls to a half at a distance in metres (Wahr et al.
    /// 1998, eq. 34). Their recursion is unstable upward, so its ratios Wₙ/Wₙ₋₁ = 1/((2n + 1)/b + Wₙ₊₁/Wₙ) are taken downward.
    /// </summary>
    public static double[] GaussianWeights(double radius, int maxDegree)
    {
        double[] weights = Vectors.Of(maxDegree + 1, _ => 1);
        if (radius == 0)
        {
            return weights;
        }

        double b = Math.Log(2) / (2 * Math.Pow(Math.Sin(radius / Planet.Radius / 2), 2));
        double ratio = 0;
        for (int n = maxDegree + 20 + (int)(10 * Math.Sqrt(b)); n > 0; n--)
        {
            ratio = 1 / ((2 * n + 1) / b + ratio);
            weights[Math.Min(n, maxDegree)] = ratio;
        }

        for (int n = 1; n <= maxDegree; n++)
        {
            weights[n] *= weights[n - 1];
        }

        return weights;
    }

    /// <summary>
    /// The matrix that takes from each coefficient of an order the quadratic through its neighbours of the same parity (Swenson and Wahr
    /// 2006). The window narrows with the order as in Duan et al. (2009), and slides inward at the ends.
    /// </summary>
    public static Matrix Destriping(Wave wave)
    {
        var filter = Matrix.Identity(wave.Count);
        int reach = Math.Max(2, (int)(15 * Math.Exp(-wave.Order / 10.0)));
        for (int i = 0; i < wave.Count && wave.Order >= FirstStripedOrder; i++)
        {
            int[] sameParity = [.. Enumerable.Range(0, wave.Count).Where(other => other % 2 == i % 2)];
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
