using MassFlux.Numerics;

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
/// <param name="guess">The centre of the prior.</param>
/// <param name="free">The places of the variances that may move.</param>
internal sealed class VarianceComponents(double[] guess, int[] free)
{
    /// <summary>The prior's sigma of log θ: a factor of 4.5 in the sigma.</summary>
    private const double PriorWidth = 3;

    private const double LongestStep = 2;

    /// <summary>Twice the gain in log posterior that is worth another step.</summary>
    private const double LeastGain = 0.3;

    /// <summary>Keeps data without noise from making their covariance singular.</summary>
    private const double Jitter = 1e-10;

    public (double[] Variances, double LogPosterior) Fit(
        IReadOnlyList<VarianceSample> samples, double[] start, int mostSteps, Progress progress)
    {
        var best = Evaluate(samples, start);
        double damping = 0.3;
        for (int step = 0; step < mostSteps && free.Length > 0; step++)
        {
            progress.Report((double)step / mostSteps);
            var information = SymmetricMatrix.Of(free.Length, (i, j) => best.Information[i, j] + (i == j ? damping : 0));
            double[] move = Cholesky.Consuming(information).Solve(Matrix.Column(best.Gradient)).CopyColumn(0);
            if (move.Dot(best.Gradient) < LeastGain)
            {
                break;
            }

            double[] trial = [.. best.Variances];
            foreach (var (i, place) in free.Index())
            {
                trial[place] *= Math.Exp(Math.Clamp(move[i], -LongestStep, LongestStep));
            }

            var next = Evaluate(samples, trial);
            bool isBetter = next.LogPosterior > best.LogPosterior;
            best = isBetter ? next : best;
            damping = isBetter ? damping / 3 : 10 * damping + 1;
        }

        return (best.Variances, best.LogPosterior);
    }

    /// <summary>All samples, and the prior.</summary>
    private Point Evaluate(IReadOnlyList<VarianceSample> samples, double[] variances)
    {
        double[] offsets = [.. free.Select(place => Math.Log(variances[place] / guess[place]) / PriorWidth)];
        var points = Workers.Map(samples.Count, i => Evaluate(samples[i], variances));
        double Information(int i, int j) => points.Sum(point => point.Information[i, j]) + (i == j ? Math.Pow(PriorWidth, -2) : 0);
        return new(
            variances,
            points.Sum(point => point.LogPosterior) - offsets.SumOfSquares() / 2,
            Vectors.Of(free.Length, i => points.Sum(point => point.Gradient[i]) - offsets[i] / PriorWidth),
            Matrix.Of(free.Length, free.Length, Information));
    }

    /// <summary>With α = K⁻¹y and vₚ = θₚBₚα, the average information is vₚᵀK⁻¹v_q/2.</summary>
    private Point Evaluate(VarianceSample sample, double[] variances)
    {
        using var scratch = new Scratch();
        var covariance = new SymmetricMatrix(scratch.Zeros(sample.Values.Length, sample.Values.Length));
        foreach (var (part, variance) in sample.Parts.Zip(variances))
        {
            part.AddTo(covariance.Lower, variance);
        }

        double floor = Jitter * Enumerable.Range(0, covariance.Order).Max(i => covariance[i, i]);
        covariance.AddToDiagonal(_ => floor);
        var factor = Cholesky.Consuming(covariance);
        double[] alpha = factor.Solve(Matrix.Column(sample.Values)).CopyColumn(0);
        double logLikelihood = -(alpha.Dot(sample.Values) + factor.LogDeterminant) / 2;

        var inverse = factor.IntoInverse().Mirrored();
        var signals = new Matrix(free.Length, alpha.Length);
        var gradient = new double[free.Length];
        foreach (var (i, place) in free.Index())
        {
            var part = sample.Parts[place];
            signals.Row(i).AddScaled(part.Multiply(alpha), variances[place]);
            gradient[i] = new QuadraticForm(signals.Row(i).Dot(alpha), variances[place] * part.TraceWith(inverse)).Gradient;
        }

        var information = signals * inverse * signals.Transposed;
        information.Scale(0.5);
        return new(variances, logLikelihood, gradient, information);
    }

    /// <summary>The derivatives are by the logarithms of the free variances.</summary>
    private sealed record Point(double[] Variances, double LogPosterior, double[] Gradient, Matrix Information);
}
