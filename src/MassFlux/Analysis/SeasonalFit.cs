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

    internal static SeasonalFit? Of(IReadOnlyList<Epoch> epochs, IReadOnlyList<double> heights)
    {
        var fit = new SeasonalRegression(epochs, Matrix.Column([.. heights]));
        if (fit.AnnualWave is not [var (cosine, sine)])
        {
            return null;
        }

        double[] residuals = [.. heights.Zip(fit.Curve(0), (height, fitted) => height - fitted)];
        double squares = residuals.SumOfSquares();
        double lagged = residuals.AsSpan(1).Dot(residuals.AsSpan(0, residuals.Length - 1));
        double correlation = squares > 0 ? Math.Max(0, lagged / squares) : 0;

        // Persistent residuals leak into the trend as at frequency zero, and into the wave as at one cycle a year.
        double Variance(int term, double cyclesPerEpoch) => squares / fit.DegreesOfFreedom * fit.Cofactor(term)
            * (1 - correlation * correlation) / (1 - 2 * correlation * double.CosPi(2 * cyclesPerEpoch) + correlation * correlation);
        double step = Sampling.UsualStep(epochs) / Epoch.DaysPerYear;
        double amplitude = double.Hypot(cosine, sine);
        double waveSigma = Math.Sqrt((Variance(SeasonalTerms.Annual, step) + Variance(SeasonalTerms.Annual + 1, step)) / 2);
        double turn = (double.Atan2Pi(sine, cosine) / 2 + 1) % 1;
        double turnSigma = amplitude > 0 ? Math.Min(0.5, waveSigma / amplitude / Math.Tau) : 0.5;
        return new(
            fit.Trend is [var trend] ? new(trend, Math.Sqrt(Variance(SeasonalTerms.Trend, 0))) : null,
            new(amplitude, waveSigma),
            new(turn * Epoch.DaysPerYear, turnSigma * Epoch.DaysPerYear));
    }
}
