using System.Numerics.Tensors;
using MassFlux.Numerics;

namespace MassFlux.Observations.Tracks;

/// <summary>
/// Noise along an arc, as a sum of independent kinds: white, blue like differenced ranging noise, and red with the correlation
/// exp(−Δt/τ) for a few τ, and smooth like integrated drag with (1 + Δt/τ) exp(−Δt/τ).
/// Together they can follow any smooth spectrum that falls and then rises.
/// </summary>
/// <param name="Variances">One for each of <see cref="Kinds"/>.</param>
internal sealed record TrackNoise(double[] Variances)
{
    private static readonly double[] RedSeconds = [20, 150, 1500], SmoothSeconds = [60, 300];

    public static IReadOnlyList<string> Kinds { get; } =
        [
        "white", "blue", .. RedSeconds.Select(tau => FormattableString.Invariant($"red_{tau}s")),
        .. SmoothSeconds.Select(tau => FormattableString.Invariant($"smooth_{tau}s")),
    ];

    /// <summary>Between samples that lie some steps apart.</summary>
    public static double Correlation(int kind, int steps, double stepSeconds) => kind switch
    {
        _ when steps == 0 => 1,
        0 => 0,
        1 => steps == 1 ? -0.5 : 0,
        _ => Math.Exp(-steps * stepSeconds / TimeOf(kind)) * (IsSmooth(kind) ? 1 + steps * stepSeconds / TimeOf(kind) : 1),
    };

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
            int[] forward = [.. Enumerable.Range(0, seconds.Length)];
            AddDecayed(kind, seconds, forward, q, product);
            AddDecayed(kind, seconds, [.. forward.Reverse()], q, product);
            product.Add(q, -2);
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

    private static bool IsSmooth(int kind) => kind >= 2 + RedSeconds.Length;

    private static double TimeOf(int kind) => IsSmooth(kind) ? SmoothSeconds[kind - 2 - RedSeconds.Length] : RedSeconds[kind - 2];

    /// <summary>Adds to each row those up to it, in some order, times their correlation with it.</summary>
    private static void AddDecayed(int kind, double[] seconds, int[] order, Matrix rows, Matrix target)
    {
        // The sums of exp(−Δt/τ) and of Δt/τ exp(−Δt/τ).
        double[] plain = new double[rows.Columns];
        double[] delayed = new double[rows.Columns];
        int last = order[0];
        foreach (int i in order)
        {
            double lag = Math.Abs(seconds[i] - seconds[last]) / TimeOf(kind);
            if (IsSmooth(kind))
            {
                delayed.AsSpan().AddScaled(plain, lag);
                TensorPrimitives.Multiply(delayed, Math.Exp(-lag), delayed);
                target.Row(i).AddScaled(delayed, 1);
            }

            TensorPrimitives.MultiplyAddEstimate(plain, Math.Exp(-lag), rows.Row(i), plain);
            target.Row(i).AddScaled(plain, 1);
            last = i;
        }
    }
}
