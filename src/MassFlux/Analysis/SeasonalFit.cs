using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Analysis;

/// <summary>An estimate and its standard deviation.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="Sigma">One sigma, in the same unit.</param>
public readonly record struct Estimate(double Value, double Sigma);

/// <summary>
/// The trend and the annual wave of a series, by least squares. The sigmas come from the scatter about the fit, widened by
/// (1 + ρ)/(1 − ρ) in variance for its correlation ρ from one epoch to the next. They do not cover errors of the corrections.
/// </summary>
/// <param name="Trend">Metres a year; null for less than about two years, which cannot tell it from the seasons.</param>
/// <param name="AnnualAmplitude">Metres.</param>
/// <param name="AnnualPeakDay">The phase, as the days from the turn of the year to the wave's crest.</param>
public sealed record SeasonalFit(Estimate? Trend, Estimate AnnualAmplitude, Estimate AnnualPeakDay)
{
    /// <summary>Null if the series does not go round the year.</summary>
    public static SeasonalFit? Of(BasinSeries series) => Of(series.Epochs, series.Heights);

    internal static bool GoesRoundTheYear(IReadOnlyList<Epoch> epochs) => epochs.DistinctBy(epoch => epoch.Middle.Month).Count() >= 8;

    internal static SeasonalFit? Of(IReadOnlyList<Epoch> epochs, IReadOnlyList<double> heights)
    {
        if (!GoesRoundTheYear(epochs))
        {
            return null;
        }

        // The annual wave and the mean come first, so that a short series can stop there.
        int[] terms = [SeasonalTerms.Annual, SeasonalTerms.Annual + 1, SeasonalTerms.Mean];
        if (SeasonalTerms.AreResolvedBy(epochs))
        {
            terms = [.. terms, SeasonalTerms.Trend, SeasonalTerms.Semiannual, SeasonalTerms.Semiannual + 1];
        }

        var all = SeasonalTerms.Design(epochs);
        var design = Matrix.Of(epochs.Count, terms.Length, (k, j) => all[k, terms[j]]);
        double[] residuals = [.. heights];
        var normals = Cholesky.Consuming(SymmetricMatrix.Gram(design));
        double[] fitted = normals.Solve(design.Transposed * Matrix.Column(residuals)).CopyColumn(0);
        Matrix.Column(residuals).AddProduct(design, Matrix.Column(fitted), -1);

        double squares = residuals.SumOfSquares(), lagged = residuals.AsSpan(1).Dot(residuals.AsSpan(0, residuals.Length - 1));
        double correlation = squares > 0 ? Math.Max(0, lagged / squares) : 0, variance = squares / (epochs.Count - terms.Length);
        var inverse = normals.Inverse();

        // Persistent residuals leak into the trend as at frequency zero, and into the wave as at one cycle a year.
        double Widening(double cyclesPerEpoch) =>
            (1 - correlation * correlation) / (1 - 2 * correlation * double.CosPi(2 * cyclesPerEpoch) + correlation * correlation);
        double step = epochs.Zip(epochs.Skip(1), (a, b) => (b.Middle - a.Middle).TotalDays).Median() / Epoch.DaysPerYear;
        double amplitude = double.Hypot(fitted[0], fitted[1]);
        double waveSigma = Math.Sqrt(variance * Widening(step) * (inverse[0, 0] + inverse[1, 1]) / 2);
        double turn = (double.Atan2Pi(fitted[1], fitted[0]) / 2 + 1) % 1;
        double turnSigma = amplitude > 0 ? Math.Min(0.5, waveSigma / amplitude / Math.Tau) : 0.5;
        return new(
            terms.Length > 3 ? new(fitted[3], Math.Sqrt(variance * Widening(0) * inverse[3, 3])) : null,
            new(amplitude, waveSigma),
            new(turn * Epoch.DaysPerYear, turnSigma * Epoch.DaysPerYear));
    }
}
