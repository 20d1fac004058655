using System.Numerics.Tensors;
using MassFlux.Earth;
using MassFlux.Estimation.Collocation;
using MassFlux.Estimation.Priors;
using MassFlux.Numerics;

namespace MassFlux.Analysis.Months;

/// <summary>
/// The means of calendar months from observations with gaps and uneven spans, under the mascons' prior in time: a free mean, trend and
/// seasons, and a slow and a fast process. Each series gets the variances of those two that are likeliest for it.
/// </summary>
internal sealed class GapFilling
{
    /// <summary>The variance that leaves a term free, over that of the processes.</summary>
    private const double Free = 1e5;

    /// <summary>Noise as a share of the fast variance, so that overlapping epochs need not agree exactly.</summary>
    private const double Nugget = 0.05;

    /// <summary>Beside the free terms, for a variance that can size a gap's sigma.</summary>
    private const int FewestObservations = 4;

    private readonly CalendarMonths months;
    private readonly Candidate[] candidates;
    private readonly int degreesOfFreedom;

    /// <exception cref="BadInputException">There are gaps, and too few observations to fill them.</exception>
    public GapFilling(CalendarMonths months)
    {
        this.months = months;
        int[] terms = SeasonalTerms.ResolvedBy(months.Observed);
        degreesOfFreedom = Math.Max(1, months.Observed.Count - terms.Length);
        if (degreesOfFreedom < FewestObservations && months.IsFilled.Contains(true))
        {
            throw new BadInputException(null, $"{months.Observed.Count} epochs are too few to fill their gaps", "Use a longer series");
        }

        Epoch[] spans = [.. months.Observed, .. months.All];
        var free = SymmetricMatrix.Gram(SeasonalTerms.Design(spans).ColumnsAt(terms).Transposed);
        var slow = TimeCovariance.Exponential(spans, WaterPrior.SlowTime);
        var fast = TimeCovariance.Exponential(spans, WaterPrior.FastTime);

        // The fast variance runs from a 256th of the slow one to 16 times it.
        candidates = Workers.Map(13, step =>
        {
            double share = 1 / (1 + Math.Pow(2, 8 - step));
            var covariance = new SymmetricMatrix(spans.Length);
            covariance.Add(free, Free);
            covariance.Add(slow, 1 - share);
            covariance.Add(fast, share);
            return new Candidate(months, covariance.ToMatrix(), Nugget * share);
        });
    }

    /// <summary>For each column of observations, the weights that give its months, and the variance that scales their errors.</summary>
    public (Interpolation Interpolation, double Variance)[] For(Matrix observations)
    {
        // A series of whole storage would lose digits to its mean.
        var anomalies = Matrix.Of(observations.Rows, observations.Columns, (k, i) => observations[k, i] - observations[0, i]);
        double[][] variances = Array.ConvertAll(candidates, candidate =>
        {
            var white = anomalies.Copy();
            candidate.Factor.WhitenInPlace(white);
            var squares = new double[white.Columns];
            for (int k = 0; k < white.Rows; k++)
            {
                TensorPrimitives.MultiplyAdd(white.Row(k), white.Row(k), squares, squares);
            }

            return Array.ConvertAll(squares, sum => sum / degreesOfFreedom);
        });
        double Misfit(int c, int series) => candidates[c].LogDeterminant + degreesOfFreedom * Math.Log(variances[c][series]);
        return [.. Enumerable.Range(0, observations.Columns).Select(series =>
        {
            int best = Enumerable.Range(0, candidates.Length).MinBy(c => Misfit(c, series));
            return (candidates[best].Interpolation, variances[best][series]);
        })];
    }

    /// <summary>From a row for each epoch to a row for each month.</summary>
    public Matrix Fill(IRows heights)
    {
        var observations = months.Observations(heights);
        var filled = new Matrix(months.All.Length, heights.Columns);
        foreach (var alike in For(observations).Index().GroupBy(series => series.Item.Interpolation, series => series.Index))
        {
            int[] columns = [.. alike];
            var values = alike.Key.Weights * observations.ColumnsAt(columns);
            for (int i = 0; i < columns.Length; i++)
            {
                filled.ColumnRange(columns[i], 1).CopyFrom(values.ColumnRange(i, 1));
            }
        }

        return filled;
    }

    /// <summary>One mixture of the two processes, with a variance of one.</summary>
    private sealed class Candidate
    {
        private readonly CalendarMonths months;
        private readonly Matrix covariance;

        /// <param name="covariance">Of the observations' spans and then the months.</param>
        public Candidate(CalendarMonths months, Matrix covariance, double noise)
        {
            this.months = months;
            this.covariance = covariance;
            Factor = Cholesky.Consuming(SymmetricMatrix.Of(months.Observed.Count, (i, j) => covariance[i, j] + (i == j ? noise : 0)));
            LogDeterminant = Factor.LogDeterminant;
        }

        public Cholesky Factor { get; }

        public double LogDeterminant { get; }

        public Interpolation Interpolation => field ??= Interpolate();

        /// <summary>
        /// A month is its own observations S y, plus the prediction of what it differs from them by: W = S + (Kₘₒ − S Kₒₒ)(Kₒₒ + R)⁻¹.
        /// So a month that is an epoch keeps its value. The error is [W, −I] times the signal.
        /// </summary>
        private Interpolation Interpolate()
        {
            int observed = months.Observed.Count;
            int count = months.All.Length;
            var unexplained = covariance.Block(observed, 0, count, observed).Copy();
            unexplained.AddProduct(months.Shares, covariance.Block(0, 0, observed, observed), -1);
            var weights = Factor.Solve(unexplained.Transposed).Transposed.Copy();
            weights.Add(months.Shares);

            var errors = Matrix.SideBySide([weights, Matrix.Of(count, count, (i, j) => i == j ? -1 : 0)]);
            return new(weights, errors * covariance * errors.Transposed);
        }
    }
}
