using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Analysis;

/// <summary>An estimate and its standard deviation.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="Sigma">One sigma, in the same unit.</param>
public readonly record struct Estimate(double Value, double Sigma);

/// <summary>
/// The trend and the annual wave of a series, by least squares. The sigmas hold the scatter about the fit, widened by
/// (1 + ρ)/(1 − ρ) in variance for its correlation ρ from one epoch to the next. Where the result tells them, they also hold the
/// solution's own error and that of the GIA model: see <see cref="TrendBudget"/>.
/// </summary>
/// <param name="Trend">Metres a year; null for less than about two years, which cannot tell it from the seasons.</param>
/// <param name="AnnualAmplitude">Metres.</param>
/// <param name="AnnualPeakDay">The phase, as the days from the turn of the year to the wave's crest.</param>
public sealed record SeasonalFit(Estimate? Trend, Estimate AnnualAmplitude, Estimate AnnualPeakDay)
{
    /// <summary>The parts of the trend's sigma; null without a trend.</summary>
    public TrendBudget? TrendBudget { get; init; }

    /// <summary>Null if the series does not go round the year.</summary>
    public static SeasonalFit? Of(BasinSeries series) => Of(series.Epochs, series.Heights, series.Errors);

    internal static SeasonalFit? Of(IReadOnlyList<Epoch> epochs, IReadOnlyList<double> heights, BasinErrors? errors = null)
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
        double? OfSolution(int term) => errors?.SigmaOf(epochs, fit.WeightsOf(term));
        double WaveVariance(int term) => Variance(term, step) + Math.Pow(OfSolution(term) ?? 0, 2);
        double waveSigma = Math.Sqrt((WaveVariance(SeasonalTerms.Annual) + WaveVariance(SeasonalTerms.Annual + 1)) / 2);
        double turn = (double.Atan2Pi(sine, cosine) / 2 + 1) % 1;
        double turnSigma = amplitude > 0 ? Math.Min(0.5, waveSigma / amplitude / Math.Tau) : 0.5;
        var seasons = new SeasonalFit(null, new(amplitude, waveSigma), new(turn * Epoch.DaysPerYear, turnSigma * Epoch.DaysPerYear));
        if (fit.Trend is not [var trend])
        {
            return seasons;
        }

        var budget = new TrendBudget(OfSolution(SeasonalTerms.Trend), errors?.GiaSigma, Math.Sqrt(Variance(SeasonalTerms.Trend, 0)));
        return seasons with { Trend = new(trend, budget.Total), TrendBudget = budget };
    }
}
