using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Estimation.Filtering;

/// <param name="radius">Metres; zero leaves the field as it is.</param>
internal sealed class GaussianFilter(double radius, int maxDegree) : IFieldFilter
{
    private readonly double[] byDegree = Weights(radius, maxDegree);

    /// <summary>
    /// For each degree, the weight of the average with exp(−b (1 − cos ψ)), which falls to a half at a distance in metres (Wahr et al.
    /// 1998, eq. 34). Their recursion is unstable upward, so its ratios Wₙ/Wₙ₋₁ = 1/((2n + 1)/b + Wₙ₊₁/Wₙ) are taken downward.
    /// </summary>
    public static double[] Weights(double radius, int maxDegree)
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

    public Matrix For(OrderBlock block) => Matrix.Of(block.Count, block.Count, (i, j) => i == j ? byDegree[block.FirstDegree + i] : 0);
}
