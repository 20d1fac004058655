using MassFlux.Numerics;

namespace MassFlux.Observations.Tracks;

/// <summary>
/// Noise along an arc, as a sum of independent kinds: white, blue like differenced ranging noise, and red with the correlation
/// exp(−Δt/τ) for a few τ. Together they can follow any smooth spectrum that falls and then rises.
/// </summary>
/// <param name="Variances">One for each of <see cref="Kinds"/>.</param>
internal sealed record TrackNoise(double[] Variances)
{
    private static readonly double[] RedSeconds = [20, 150, 1500];

    public static IReadOnlyList<string> Kinds { get; } =
        ["white", "blue", .. RedSeconds.Select(tau => FormattableString.Invariant($"red_{tau}s"))];

    public static TrackNoise White(double sigma) => new(Vectors.Of(Kinds.Count, kind => kind == 0 ? sigma * sigma : 0));

    /// <summary>QᵀR Q, for the correlation R of one kind and combinations Q of the samples, one to a column.</summary>
    public static Matrix Projected(int kind, double[] seconds, Matrix combinations)
    {
        var q = combinations;
        int last = seconds.Length - 1;
        var product = q.Copy();
        if (kind == 1)
        {
            product.RowRange(1, last).Add(q.RowRange(0, last), -0.5);
            product.RowRange(0, last).Add(q.RowRange(1, last), -0.5);
        }
        else if (kind > 1)
        {
            // R Q is the sum of a decay forward and one backward, which both count the sample itself.
            var backward = q.Copy();
            double Decay(int i) => Math.Exp((seconds[i] - seconds[i + 1]) / RedSeconds[kind - 2]);
            for (int i = 0; i < last; i++)
            {
                product.Row(i + 1).AddScaled(product.Row(i), Decay(i));
                backward.Row(last - i - 1).AddScaled(backward.Row(last - i), Decay(last - i - 1));
            }

            product.Add(backward);
            product.Add(q, -1);
        }

        return q.Transposed * product;
    }

    /// <summary>The covariance of combinations of the samples.</summary>
    public SymmetricMatrix Covariance(double[] seconds, Matrix combinations)
    {
        var sum = new SymmetricMatrix(combinations.Columns);
        foreach (var (kind, variance) in Variances.Index().Where(item => item.Item > 0))
        {
            sum.Lower.Add(Projected(kind, seconds, combinations), variance);
        }

        return sum;
    }
}
