using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Surface.Errors;

namespace MassFlux.Analysis;

/// <summary>An estimate and its standard deviation.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="Sigma">One sigma, in the same unit.</param>
public readonly record struct Estimate(double Value, double Sigma)
{
    /// <summary>Whether it lies more than two sigma from zero.</summary>
    internal bool IsSignificant => Math.Abs(Value) > 2 * Sigma;

    /// <summary>The same in another unit.</summary>
    public Estimate Times(double factor) => new(factor * Value, Math.Abs(factor) * Sigma);

    /// <summary>The value and its sigma, with the digits that the sigma leaves them.</summary>
    public string ToRoundedString() => Rounding.Text(this);
}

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

    /// <summary>
    /// The second derivative of a parabola that is fitted with the seasons, in metres a year squared; null for less than about three
    /// years. The trend and the annual wave are those of the fit without it.
    /// </summary>
    public Estimate? Acceleration { get; init; }

    /// <summary>The parts of the acceleration's sigma, in its unit. GIA is linear in time, and has none.</summary>
    public TrendBudget? AccelerationBudget { get; init; }

    /// <summary>Null if the series does not go round the year.</summary>
    public static SeasonalFit? Of(BasinSeries series) =>
        OfEach(series.Epochs, Matrix.Column([.. series.Heights]), series.Errors.Solution, series.Errors.OfStores(series.Epochs))?[0];

    internal static SeasonalFit? Of(IReadOnlyList<Epoch> epochs, IReadOnlyList<double> heights) =>
        OfEach(epochs, Matrix.Column([.. heights]), errors: null, storeErrors: [])?[0];

    /// <summary>Those that the series of each zone would get by itself.</summary>
    internal static SeasonalFit[]? OfEach(MapSeries maps) =>
        OfEach(maps.Epochs, maps.Heights.RowRange(0, maps.Epochs.Count), maps.Errors(), [.. maps.StoreErrors]);

    /// <summary>The fits of many series, one to a column.</summary>
    internal static SeasonalFit[]? OfEach(
        IReadOnlyList<Epoch> epochs, Matrix heights, BasinErrors? errors, IReadOnlyList<Matrix> storeErrors)
    {
        var fit = new SeasonalRegression(epochs, heights);
        if (fit.AnnualWave is not { } waves)
        {
            return null;
        }

        TermErrors Term(double[] ofEpochs, double cyclesPerEpoch)
        {
            var weights = Matrix.Column(ofEpochs).Transposed;
            var ofStores = storeErrors.Select(error => weights * error);
            return new(ofEpochs, cyclesPerEpoch, errors?.VariancesOf(epochs, weights), [.. ofStores]);
        }

        double step = Sampling.TypicalStep(epochs) / Epoch.DaysPerYear;
        TermErrors[] ofWave = [Term(fit.WeightsOf(SeasonalTerms.Annual), step), Term(fit.WeightsOf(SeasonalTerms.Annual + 1), step)];
        double[]? trends = fit.Trend;
        var ofTrend = trends is null ? null : Term(fit.WeightsOf(SeasonalTerms.Trend), 0);
        var ofAcceleration = fit.AccelerationWeights() is { } curved ? Term(curved, 0) : null;
        bool holdsLeakage = ofTrend?.SolutionVariances is not null && errors!.Modes!.CoverAllGroups;
        return Workers.Map(heights.Columns, i =>
        {
            double[] residuals = [.. heights.CopyColumn(i).Zip(fit.Curve(i), (height, fitted) => height - fitted)];
            TrendBudget BudgetOf(TermErrors term) => term.Budget(i, residuals, fit.DegreesOfFreedom);

            var found = OfWave(waves[i], Math.Sqrt(ofWave.Average(term => Math.Pow(BudgetOf(term).Total, 2))));
            if (ofTrend is not null)
            {
                var budget = BudgetOf(ofTrend) with { Gia = errors?.GiaSigmas?[i], HoldsLeakage = holdsLeakage };
                found = found with { Trend = new(trends![i], budget.Total), TrendBudget = budget };
            }

            if (ofAcceleration is { Weights: var weights })
            {
                double acceleration = weights.Dot(residuals);
                residuals.AsSpan().AddScaled(weights, -acceleration / weights.SumOfSquares());
                var budget = ofAcceleration.Budget(i, residuals, fit.DegreesOfFreedom - 1) with { HoldsLeakage = holdsLeakage };
                found = found with { Acceleration = new(acceleration, budget.Total), AccelerationBudget = budget };
            }

            return found;
        });
    }

    private static SeasonalFit OfWave((double Cosine, double Sine) wave, double sigma)
    {
        double amplitude = double.Hypot(wave.Cosine, wave.Sine);
        double turn = (double.Atan2Pi(wave.Sine, wave.Cosine) / 2 + 1) % 1;
        double turnSigma = amplitude > 0 ? Math.Min(0.5, sigma / amplitude / Math.Tau) : 0.5;
        return new(null, new(amplitude, sigma), new(turn * Epoch.DaysPerYear, turnSigma * Epoch.DaysPerYear));
    }

    /// <summary>The errors of one fitted term. Each matrix is one row, with a column for each series.</summary>
    private sealed record TermErrors(double[] Weights, double CyclesPerEpoch, Matrix? SolutionVariances, Matrix[] StoreErrors)
    {
        /// <summary>Persistent residuals leak into the trend as at frequency zero, and into the wave as at one cycle a year.</summary>
        public TrendBudget Budget(int series, ReadOnlySpan<double> residuals, int degreesOfFreedom)
        {
            double squares = residuals.SumOfSquares();
            double correlation = squares > 0 ? Math.Max(0, residuals[1..].Dot(residuals[..^1]) / squares) : 0;
            double persistence = (1 - correlation * correlation)
                / (1 - 2 * correlation * double.CosPi(2 * CyclesPerEpoch) + correlation * correlation);
            double? solution = SolutionVariances is null ? null : Math.Sqrt(SolutionVariances[0, series]);
            return new(solution, null, Math.Sqrt(squares / degreesOfFreedom * Weights.SumOfSquares() * persistence))
            {
                Stores = StoreErrors.Length == 0 ? null : Math.Sqrt(StoreErrors.Sum(error => Math.Pow(error[0, series], 2))),
            };
        }
    }
}
