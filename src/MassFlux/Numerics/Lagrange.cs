namespace MassFlux.Numerics;

/// <summary>The polynomial through some nodes, as weights of the values at those nodes.</summary>
internal static class Lagrange
{
    /// <summary>The first of the given number of rising nodes that lie most evenly about x.</summary>
    public static int WindowAround(ReadOnlySpan<double> nodes, double x, int width)
    {
        int found = nodes.BinarySearch(x);
        return Math.Clamp((found < 0 ? ~found : found + 1) - width / 2, 0, nodes.Length - width);
    }

    /// <summary>The weights that give the polynomial's value at x, and those that give its slope.</summary>
    public static void Weights(ReadOnlySpan<double> nodes, double x, Span<double> values, Span<double> derivatives)
    {
        for (int j = 0; j < nodes.Length; j++)
        {
            double value = 1, slope = 0, scale = 1;
            for (int k = 0; k < nodes.Length; k++)
            {
                if (k != j)
                {
                    slope = slope * (x - nodes[k]) + value;
                    value *= x - nodes[k];
                    scale *= nodes[j] - nodes[k];
                }
            }

            values[j] = value / scale;
            derivatives[j] = slope / scale;
        }
    }

    /// <summary>The weights that give the polynomial's value at x.</summary>
    public static void Weights(ReadOnlySpan<double> nodes, double x, Span<double> values) =>
        Weights(nodes, x, values, stackalloc double[nodes.Length]);

    /// <summary>The weights that give the polynomial's integral, by a Gauss-Legendre rule that is exact for up to eight nodes.</summary>
    public static double[] IntegralWeights(ReadOnlySpan<double> nodes, double from, double to)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(nodes.Length, 8);
        ReadOnlySpan<double> places = [-0.8611363115940526, -0.3399810435848563, 0.3399810435848563, 0.8611363115940526];
        ReadOnlySpan<double> shares = [0.3478548451374538, 0.6521451548625462, 0.6521451548625462, 0.3478548451374538];
        Span<double> shifted = stackalloc double[nodes.Length];
        Span<double> values = stackalloc double[nodes.Length];
        double half = (to - from) / 2;
        for (int j = 0; j < nodes.Length; j++)
        {
            shifted[j] = nodes[j] - from - half;
        }

        var weights = new double[nodes.Length];
        for (int g = 0; g < places.Length; g++)
        {
            Weights(shifted, half * places[g], values);
            weights.AsSpan().AddScaled(values, half * shares[g]);
        }

        return weights;
    }
}
