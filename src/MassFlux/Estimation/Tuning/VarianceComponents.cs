using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;

namespace MassFlux.Estimation.Tuning;

/// <summary>A known matrix B, of which a covariance holds an unknown multiple.</summary>
internal interface ICovariancePart
{
    /// <summary>target += factor · B, at least in the lower triangle.</summary>
    void AddTo(Matrix target, double factor);

    /// <summary>B x.</summary>
    double[] Multiply(double[] vector);

    /// <summary>tr(B A), for a symmetric A with both triangles.</summary>
    double TraceWith(Matrix other);
}

/// <summary>Data y ~ N(0, Σ θₚ Bₚ).</summary>
internal sealed record VarianceSample(double[] Values, IReadOnlyList<ICovariancePart> Parts);

/// <summary>
/// The likeliest variances θ for independent samples, by scoring steps in log θ with the average information matrix. A wide prior
/// about the first guess keeps a variance that the data say nothing about where it is.
/// </summary>
internal static class VarianceComponents
{
    /// <summary>The prior's sigma of log θ: a factor of 4.5 in the sigma.</summary>
    private const double PriorWidth = 3;

    private const double LongestStep = 2;

    /// <param name="guess">The centre of the prior.</param>
    /// <param name="free">The places of the variances that may move.</param>
    public static (double[] Variances, double LogPosterior) Fit(
        IReadOnlyList<VarianceSample> samples, double[] guess, double[] start, int[] free, int mostSteps)
    {
        var best = Evaluate(samples, guess, start, free);
        double damping = 0.3;
        for (int step = 0; step < mostSteps && free.Length > 0; step++)
        {
            var curvature = SymmetricMatrix.Of(free.Length, (i, j) => best.Curvature[i, j] + (i == j ? damping : 0));
            double[] move = Cholesky.Consuming(curvature).Solve(Matrix.Column(best.Slope)).CopyColumn(0);
            double[] trial = [.. best.Variances];
            if (move.Dot(best.Slope) < 0.3)
            {
                break;
            }

            foreach (var (i, place) in free.Index())
            {
                trial[place] *= Math.Exp(Math.Clamp(move[i], -LongestStep, LongestStep));
            }

            var next = Evaluate(samples, guess, trial, free);
            (best, damping) = next.LogPosterior > best.LogPosterior ? (next, damping / 3) : (best, 10 * damping + 1);
        }

        return (best.Variances, best.LogPosterior);
    }

    private static Point Evaluate(IReadOnlyList<VarianceSample> samples, double[] guess, double[] variances, int[] free)
    {
        double[] offsets = [.. free.Select(place => Math.Log(variances[place] / guess[place]) / PriorWidth)];
        var points = Workers.Map(samples.Count, i => Evaluate(samples[i], variances, free));
        return new(
            variances,
            points.Sum(point => point.LogPosterior) - offsets.SumOfSquares() / 2,
            Vectors.Of(free.Length, i => points.Sum(point => point.Slope[i]) - offsets[i] / PriorWidth),
            Matrix.Of(
                free.Length, free.Length, (i, j) => points.Sum(point => point.Curvature[i, j]) + (i == j ? Math.Pow(PriorWidth, -2) : 0)));
    }

    /// <summary>With α = K⁻¹y and vₚ = θₚBₚα, the slope is (αᵀvₚ − θₚ tr(K⁻¹Bₚ))/2 and the curvature about vₚᵀK⁻¹v_q/2.</summary>
    private static Point Evaluate(VarianceSample sample, double[] variances, int[] free)
    {
        // Keeps data without noise from making the matrix singular.
        const double Jitter = 1e-10;
        using var scratch = new Scratch();
        var covariance = scratch.Zeros(sample.Values.Length, sample.Values.Length);
        foreach (var (part, variance) in sample.Parts.Zip(variances))
        {
            part.AddTo(covariance, variance);
        }

        double floor = Jitter * Enumerable.Range(0, covariance.Rows).Max(i => covariance[i, i]);
        for (int i = 0; i < covariance.Rows; i++)
        {
            covariance[i, i] += floor;
        }

        var factor = Cholesky.Consuming(new(covariance));
        double[] alpha = factor.Solve(Matrix.Column(sample.Values)).CopyColumn(0);
        double logLikelihood = -(alpha.Dot(sample.Values) + factor.LogDeterminant) / 2;
        var pulls = new Matrix(free.Length, alpha.Length);
        foreach (var (i, place) in free.Index())
        {
            pulls.Row(i).AddScaled(sample.Parts[place].Multiply(alpha), variances[place]);
        }

        var inverse = factor.IntoInverse().Lower;
        Packing.MirrorLower(inverse);
        var curvature = pulls * inverse * pulls.Transposed;
        curvature.Scale(0.5);
        double Slope(int i) => (pulls.Row(i).Dot(alpha) - variances[free[i]] * sample.Parts[free[i]].TraceWith(inverse)) / 2;
        return new(variances, logLikelihood, Vectors.Of(free.Length, Slope), curvature);
    }

    private sealed record Point(double[] Variances, double LogPosterior, double[] Slope, Matrix Curvature);
}
