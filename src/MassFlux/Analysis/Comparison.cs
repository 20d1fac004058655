using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Analysis;

/// <summary>What is done to series before they are scored, in this order.</summary>
/// <param name="Period">Only spans whose middles lie in it count.</param>
/// <param name="Interval">Null for the spans of the coarsest series.</param>
/// <param name="DropsZeros">Leaves out the spans in which all series are zero, as Forman et al. (2012) do for snow.</param>
/// <param name="Detrends">Removes from each series its own straight line.</param>
internal sealed record Preparation(Epoch? Period = null, Interval? Interval = null, bool DropsZeros = false, bool Detrends = false);

/// <summary>Series brought onto the spans that all of them have a value for.</summary>
internal sealed class Comparison
{
    /// <summary>Two points always correlate perfectly.</summary>
    public const int FewestSpans = 3;

    /// <summary>Each way. With more, the search first strides over them, and then looks at all those about the best.</summary>
    private const int MostLags = 200;

    private readonly IReadOnlyList<DatedSeries> series;
    private readonly Preparation preparation;
    private readonly Epoch[] frame;
    private readonly double frameDays;

    /// <exception cref="BadInputException">The series have too little time in common.</exception>
    public Comparison(IReadOnlyList<DatedSeries> series, Preparation preparation)
    {
        this.series = series;
        this.preparation = preparation;
        var periods = series.Select(one => one.Period).Concat(preparation.Period is { } chosen ? [chosen] : []).ToList();
        var start = periods.Max(period => period.Start);
        var end = periods.Min(period => period.End);
        if (end <= start)
        {
            throw TooLittleInCommon(
                preparation.Period is null ? "The series do not overlap in time" : "The series do not overlap in the period");
        }

        var coarsest = series.MaxBy(one => one.TypicalDays)!;
        frameDays = preparation.Interval?.Days ?? coarsest.TypicalDays;
        if (coarsest.TypicalDays > DatedSeries.SameResolution * frameDays)
        {
            throw new BadInputException(
                coarsest.Name,
                $"its values stand for {coarsest.TypicalDays:G3} days each, which is longer than the interval",
                $"Raise {Setting.Interval}");
        }

        var common = new Epoch(start, end);
        var candidates = preparation.Interval?.Covering(common) ?? coarsest.Spans;
        frame = [.. candidates.Where(span => span.DaysSharedWith(common) > 0 && preparation.Period?.Contains(span.Middle) != false)];
        (Spans, Values) = Prepare([.. series.Select(one => one.Over(frame, frameDays))]);
        if (Spans.Length < FewestSpans)
        {
            throw TooLittleInCommon($"The series overlap in only {Spans.Length} of the {FewestSpans} spans that a comparison needs");
        }
    }

    public IReadOnlyList<DatedSeries> Series => series;

    public Epoch[] Spans { get; }

    /// <summary>For each series, in its own unit, a value for each span.</summary>
    public double[][] Values { get; }

    /// <summary>
    /// The delay of one series behind another that gives the highest correlation. The finer of the two is moved before it is averaged,
    /// so a daily gauge resolves days against monthly storage. The search goes half a year each way, or a quarter of the overlap.
    /// Series that oppose each other, as uplift and storage do, get the nearer and stronger negative correlation.
    /// </summary>
    public (double Days, double Correlation)? BestLag(int leader, int follower)
    {
        bool movesFollower = series[follower].TypicalDays <= series[leader].TypicalDays;
        var (moved, still) = movesFollower ? (series[follower], series[leader]) : (series[leader], series[follower]);
        double step = moved.TypicalDays is > 27 and < 32 ? Interval.Month.Days : Math.Max(moved.TypicalDays, Math.Min(1, frameDays / 24));
        double reach = Math.Min(Math.Max(Epoch.DaysPerYear / 2, 3 * step), Epoch.Covering(Spans).Days / 4);
        int steps = (int)(reach / step + 1e-6);
        int stride = 1 + steps / MostLags;

        // The spans that another series lacks stay out at every lag.
        var kept = Spans.ToHashSet();
        double[] fixedValues = [.. still.Over(frame, frameDays).Select((value, k) => kept.Contains(frame[k]) ? value : double.NaN)];
        double? CorrelationAt(int lag)
        {
            var shift = TimeSpan.FromDays((movesFollower ? lag : -lag) * step);
            var shifted = Array.ConvertAll(frame, span => new Epoch(span.Start + shift, span.End + shift));
            var (spans, values) = Prepare([fixedValues, moved.Over(shifted, frameDays)]);
            return 2 * spans.Length > Spans.Length ? Skill.Correlation(values[0], values[1]) : null;
        }

        (int Lag, double? Correlation) BestAbout(int centre, int count, int apart, int sign)
        {
            var trials = Enumerable.Range(-count, 2 * count + 1).Select(i => centre + i * apart);
            int[] lags = [.. trials.Where(lag => Math.Abs(lag) <= steps).OrderBy(Math.Abs)];
            double?[] correlations = Workers.Map(lags.Length, i => CorrelationAt(lags[i]));
            return lags.Zip(correlations).MaxBy(trial => Math.Round(sign * trial.Second ?? -2, 12));
        }

        if (steps <= 0)
        {
            return null;
        }

        (int Lag, double? Correlation) Best(int sign) => BestAbout(BestAbout(0, steps / stride, stride, sign).Lag, stride - 1, 1, sign);
        var fine = Best(1);
        if (CorrelationAt(0) < 0 && Best(-1) is var opposed && -opposed.Correlation > fine.Correlation - 1e-9
            && Math.Abs(opposed.Lag) < Math.Abs(fine.Lag))
        {
            fine = opposed;
        }

        return fine.Correlation is { } highest ? (fine.Lag * step, highest) : null;
    }

    private (Epoch[] Spans, double[][] Values) Prepare(double[][] onFrame)
    {
        bool AllHaveValues(int k) => Array.TrueForAll(onFrame, values => double.IsFinite(values[k]));
        bool IsDropped(int k) => preparation.DropsZeros && Array.TrueForAll(onFrame, values => values[k] == 0);
        int[] kept = [.. Enumerable.Range(0, frame.Length).Where(k => AllHaveValues(k) && !IsDropped(k))];
        var spans = Array.ConvertAll(kept, k => frame[k]);
        double[][] shared = Array.ConvertAll(onFrame, values => Array.ConvertAll(kept, k => values[k]));
        bool detrends = preparation.Detrends && kept.Length >= FewestSpans;
        return (spans, detrends ? Array.ConvertAll(shared, one => Skill.Detrended(spans, one)) : shared);
    }

    private BadInputException TooLittleInCommon(string cause) => new(
        null,
        $"{cause}: {string.Join(", and ", series.Select(one => $"{one.Name} covers {one.Period}"))}",
        preparation.Period is null ? "Give series of the same period" : (Message)$"Check them against {Setting.Period}");
}
