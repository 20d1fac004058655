using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Analysis;

/// <summary>Scores of an estimate against a reference on the same spans. A score is null where the data leave it undefined.</summary>
internal static class Skill
{
    public static double MeanDifference(double[] estimate, double[] reference) => Difference(estimate, reference).Average();

    public static double Rmsd(double[] estimate, double[] reference) => Rms(Difference(estimate, reference));

    /// <summary>The RMSD once each has lost its mean, for anomalies from different baselines.</summary>
    public static double CentredRmsd(double[] estimate, double[] reference) => Deviation(Difference(estimate, reference));

    /// <summary>The share of the reference's RMS about its mean that goes when the estimate is subtracted.</summary>
    public static double? RmsReduction(double[] estimate, double[] reference) =>
        Varies(reference) ? 1 - CentredRmsd(estimate, reference) / Deviation(reference) : null;

    /// <summary>1 − Σ (e − r)² / Σ (r − r̄)².</summary>
    public static double? NashSutcliffe(double[] estimate, double[] reference) =>
        Varies(reference) ? 1 - Difference(estimate, reference).SumOfSquares() / Centred(reference).SumOfSquares() : null;

    /// <summary>Pearson's.</summary>
    public static double? Correlation(double[] first, double[] second)
    {
        if (first.Length < Comparison.FewestSpans || !Varies(first) || !Varies(second))
        {
            return null;
        }

        double[] x = Centred(first);
        double[] y = Centred(second);
        return Math.Clamp(x.Dot(y) / Math.Sqrt(x.SumOfSquares()) / Math.Sqrt(y.SumOfSquares()), -1, 1);
    }

    /// <summary>The changes from each span to the next (Sabaka et al. 2010, section 5). None is taken across a gap.</summary>
    public static double[] FirstDifferences(IReadOnlyList<Epoch> spans, double[] values) =>
        WithoutRounding([.. Sampling.Successors(spans).Select(k => values[k] - values[k - 1])], values);

    /// <summary>The values less their own straight line.</summary>
    public static double[] Detrended(IReadOnlyList<Epoch> spans, double[] values)
    {
        double[] times = Centred([.. spans.Select(span => Epoch.DaysSinceOrigin(span.Middle))]);
        double[] rest = Centred(values);
        rest.AsSpan().AddScaled(times, -times.Dot(rest) / times.SumOfSquares());
        return WithoutRounding(rest, values);
    }

    /// <summary>
    /// The values less their mean seasonal cycle (Forman et al. 2012, section 6.4). The cycle is the mean of each calendar month, or for
    /// spans under 20 days the mean within 15 days of the day of the year. A time of year that was seen only once has no anomaly, and
    /// is left out; if that is most of them, all are.
    /// </summary>
    public static double[] Anomalies(IReadOnlyList<Epoch> spans, double[] values)
    {
        var (seasons, reach) = spans.Select(span => span.Days).Median() < 20 ? (365, 15) : (12, 0);
        int SeasonOf(int k) => seasons == 12 ? spans[k].Middle.Month - 1 : Math.Min(364, spans[k].Middle.DayOfYear - 1);
        var bySeason = Enumerable.Range(0, spans.Count).ToLookup(SeasonOf);
        double[] cycle = Vectors.Of(seasons, season =>
        {
            int[] near = [.. Enumerable.Range(season - reach + seasons, 2 * reach + 1).SelectMany(other => bySeason[other % seasons])];
            bool recurs = near.Length > 0 && (spans[near.Max()].Middle - spans[near.Min()].Middle).TotalDays > Epoch.DaysPerYear / 2;
            return recurs ? near.Average(k => values[k]) : double.NaN;
        });
        double[] anomalies = [.. values.Select((value, k) => value - cycle[SeasonOf(k)]).Where(double.IsFinite)];
        return 2 * anomalies.Length > values.Length ? WithoutRounding(anomalies, values) : [];
    }

    /// <summary>Whether the values differ by more than their rounding.</summary>
    public static bool Varies(double[] values) => VariesOnTheScaleOf(values, values);

    /// <summary>The RMS about the mean.</summary>
    public static double Deviation(double[] values) => Rms(Centred(values));

    public static double[] Centred(double[] values)
    {
        double mean = values.Average();
        return Array.ConvertAll(values, value => value - mean);
    }

    private static double[] Difference(double[] estimate, double[] reference) => [.. estimate.Zip(reference, (e, r) => e - r)];

    private static double Rms(double[] values) => Math.Sqrt(values.SumOfSquares() / values.Length);

    /// <summary>Averages of equal numbers differ in their last bits, and those must not be correlated.</summary>
    private static bool VariesOnTheScaleOf(double[] values, double[] source) =>
        values.Length > 0 && values.Max() - values.Min() > 1e-12 * source.Max(Math.Abs);

    private static double[] WithoutRounding(double[] derived, double[] source) =>
        VariesOnTheScaleOf(derived, source) ? derived : new double[derived.Length];
}
