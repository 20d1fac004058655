using MassFlux.Numerics;
using MassFlux.Surface.Geometry;

namespace MassFlux.Observations.Tracks;

/// <summary>Measurements along an arc.</summary>
/// <param name="Scales">Each sample's noise, relative to the noise model.</param>
internal sealed record MeasuredArc(Arc Arc, double[] Values, double[] Scales)
{
    public MeasuredArc this[Range part] => new(Arc[part], Values[part], Scales[part]);
}

/// <summary>Chooses a day's samples, cuts them into arcs, and weights them.</summary>
/// <param name="Over">Samples elsewhere are left out.</param>
/// <param name="Threshold">Samples of a greater size are left out (Ramillien et al. 2020, section 3.2).</param>
/// <param name="Robust">Whether spikes and noisy arcs are weighted down.</param>
/// <param name="UseSigmas">Whether the samples' own sigmas count.</param>
internal sealed record TrackScreening(Footprint? Over, double Threshold, bool Robust, bool UseSigmas)
{
    /// <summary>About half a revolution, which holds any pass over a continent.</summary>
    private const double LongestSeconds = 3000;

    private const double LongestGap = 120;
    private const int MostSamples = 1500;

    /// <summary>The median of |x| for a standard normal x.</summary>
    private const double MedianOfNormal = 0.6745;

    /// <summary>Arcs of fewer samples are left out.</summary>
    public int Shortest { get; init; } = 1;

    /// <summary>Whether samples that have no number of an arc are cut where their orbit fit is seen to start anew.</summary>
    public bool FindsRestarts { get; init; }

    public bool IsOver(TrackSample sample) => Over?.IsUnder(sample.Middle) ?? true;

    public bool Passes(TrackSample sample) => Math.Abs(sample.Value) <= Threshold;

    /// <param name="day">Pair by pair, in order of time.</param>
    public List<MeasuredArc> Arcs(IEnumerable<TrackSample> day)
    {
        TrackSample[] kept = [.. day.Where(sample => Passes(sample) && IsOver(sample))];
        var runs = new List<TrackSample[]>();
        for (int start = 0, end = 1; end <= kept.Length; end++)
        {
            if (end == kept.Length || !Continues(kept[end - 1], kept[end]))
            {
                runs.Add(kept[start..end]);
                start = end;
            }
        }

        var fits = FindsRestarts && runs.TrueForAll(run => run[0].Arc == 0) ? FitRestarts.Split(runs) : runs;
        List<MeasuredArc> arcs = [.. fits.SelectMany(EqualParts).Select(Measured)];
        arcs.RemoveAll(arc => arc.Arc.Count < Shortest);
        if (Robust)
        {
            WeightDown(arcs);
        }

        return arcs;
    }

    /// <summary>The size of the noise at the highest frequencies, in units of the scales; zero without enough samples.</summary>
    public static double Roughness(IEnumerable<MeasuredArc> arcs) =>
        arcs.SelectMany(SecondDifferences).DefaultIfEmpty(0).Median() / MedianOfNormal / Math.Sqrt(6);

    /// <summary>Their sizes, in units of the scales. White noise of variance 1 gives them the variance 6.</summary>
    private static IEnumerable<double> SecondDifferences(MeasuredArc arc) => Enumerable.Range(1, Math.Max(0, arc.Arc.Count - 2))
        .Select(i => Math.Abs(arc.Values[i - 1] - 2 * arc.Values[i] + arc.Values[i + 1]) / arc.Scales[i]);

    private static IEnumerable<TrackSample[]> EqualParts(TrackSample[] run)
    {
        double seconds = run[^1].Seconds - run[0].Seconds;
        double parts = Math.Ceiling(Math.Max(seconds / LongestSeconds, run.Length / (double)MostSamples));
        return run.Chunk((int)Math.Ceiling(run.Length / parts));
    }

    private MeasuredArc Measured(TrackSample[] samples) => new(
        Arc.Of(samples),
        Array.ConvertAll(samples, sample => sample.Value),
        Array.ConvertAll(samples, sample => UseSigmas && sample.Sigma > 0 ? sample.Sigma : 1));

    private static bool Continues(TrackSample last, TrackSample next) =>
        (last.Pair, last.Arc) == (next.Pair, next.Arc) && next.Seconds - last.Seconds <= LongestGap;

    /// <summary>
    /// Gravity is smooth at the orbit's height, so a sample should lie near the median of its neighbours. One that misses it by z sigmas,
    /// beyond four, has its own sigma multiplied by (z/4)², which makes its influence fade as it grows. An arc that is rougher than the
    /// day is weighted down as a whole.
    /// </summary>
    private static void WeightDown(List<MeasuredArc> arcs)
    {
        const int Reach = 4;
        const double Limit = 4, RoughArc = 1.5;
        double usual = Roughness(arcs);
        if (!(usual > 0))
        {
            return;
        }

        foreach (var (arc, values, scales) in arcs)
        {
            double roughness = Roughness([new(arc, values, scales)]) / usual;
            double level = roughness > RoughArc ? roughness : 1;
            for (int i = 0; i < values.Length; i++)
            {
                int first = Math.Clamp(i - Reach, 0, Math.Max(0, values.Length - 2 * Reach - 1));
                double median = values.Skip(first).Take(2 * Reach + 1).Median();
                double miss = Math.Abs(values[i] - median) / (scales[i] * usual * level);
                scales[i] *= level * Math.Max(1, Math.Pow(miss / Limit, 2));
            }
        }
    }
}
