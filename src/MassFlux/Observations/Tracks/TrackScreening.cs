using MassFlux.Numerics;
using MassFlux.Surface;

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

    public bool IsOver(TrackSample sample) => Over?.IsUnder(sample.Middle) ?? true;

    public bool Passes(TrackSample sample) => Math.Abs(sample.Value) <= Threshold;

    /// <param name="day">Pair by pair, in order of time.</param>
    public List<MeasuredArc> Arcs(IEnumerable<TrackSample> day)
    {
        TrackSample[] kept = [.. day.Where(sample => Passes(sample) && IsOver(sample))];
        var arcs = new List<MeasuredArc>();
        for (int start = 0, end; start < kept.Length; start = end)
        {
            for (end = start + 1; end < kept.Length && Continues(kept[end - 1], kept[end]); end++)
            {
            }

            double parts = Math.Ceiling(
                Math.Max((kept[end - 1].Seconds - kept[start].Seconds) / LongestSeconds, (end - start) / (double)MostSamples));
            arcs.AddRange(kept[start..end].Chunk((int)Math.Ceiling((end - start) / parts)).Select(part => new MeasuredArc(
                Arc.Of(part),
                [.. part.Select(sample => sample.Value)],
                [.. part.Select(sample => UseSigmas && sample.Sigma > 0 ? sample.Sigma : 1)])));
        }

        arcs.RemoveAll(arc => arc.Arc.Count < Shortest);
        if (Robust)
        {
            WeightDown(arcs);
        }

        return arcs;
    }

    /// <summary>The size of the noise at the highest frequencies, in units of the scales; zero without enough samples.</summary>
    public static double Roughness(IEnumerable<MeasuredArc> arcs) => arcs
        .SelectMany(arc => Enumerable.Range(1, Math.Max(0, arc.Arc.Count - 2))
            .Select(i => Math.Abs(arc.Values[i - 1] - 2 * arc.Values[i] + arc.Values[i + 1]) / arc.Scales[i]))
        .DefaultIfEmpty(0)
        .Median() / MedianOfNormal / Math.Sqrt(6);

    private static bool Continues(TrackSample last, TrackSample next) =>
        (last.Pair, last.Arc) == (next.Pair, next.Arc) && next.Seconds - last.Seconds <= LongestGap;

    /// <summary>
    /// Gravity is smooth at the orbit's height, so a sample should lie near the median of its neighbours. One that misses it by z sigmas,
    /// beyond four, has its own sigma multiplied by (z/4)², which makes its pull fade as it grows. An arc that is rougher than the day
    /// is weighted down as a whole.
    /// </summary>
    private static void WeightDown(List<MeasuredArc> arcs)
    {
        const int Reach = 4;
        const double Limit = 4, RoughArc = 1.5;
        double usual = Roughness(arcs);
        foreach (var (arc, values, scales) in arcs.Where(_ => usual > 0))
        {
            double roughness = Roughness([new(arc, values, scales)]) / usual;
            double level = roughness > RoughArc ? roughness : 1;
            for (int i = 0; i < values.Length; i++)
            {
                int first = Math.Clamp(i - Reach, 0, Math.Max(0, values.Length - 2 * Reach - 1));
                double miss = Math.Abs(values[i] - values.Skip(first).Take(2 * Reach + 1).Median()) / (scales[i] * usual * level);
                scales[i] *= level * Math.Max(1, Math.Pow(miss / Limit, 2));
            }
        }
    }
}
