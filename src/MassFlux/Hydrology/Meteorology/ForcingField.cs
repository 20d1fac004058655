using System.Numerics.Tensors;
using MassFlux.Earth;

namespace MassFlux.Hydrology.Meteorology;

/// <summary>
/// One variable over the cells, as means over bins of time that are counted from <see cref="Epoch.Origin"/>. A bin is a step of the
/// model, or a day where the source is no finer.
/// </summary>
internal sealed class ForcingField(int binsPerDay)
{
    private readonly Dictionary<int, (float[] Mean, double Share)> bins = [];

    /// <summary>Bins that lack some cells. They count as gaps, but what they have is kept when the gap is bridged.</summary>
    private readonly Dictionary<int, float[]> patchy = [];

    public int BinsPerDay => binsPerDay;

    /// <summary>The days that have every bin.</summary>
    public IEnumerable<int> Days => bins.Keys.Select(DayOf).Distinct().Where(Has);

    public static int DayNumber(DateTime day) => (int)Math.Floor(Epoch.DaysSinceOrigin(day));

    /// <param name="step">Between the values of the source.</param>
    public static int BinsFor(TimeSpan step, int stepsPerDay) => step.TotalDays >= 1 ? 1 : stepsPerDay;

    /// <summary>The bins that a span reaches into, each with the share of it that the span fills.</summary>
    public static IEnumerable<(int Bin, double Share)> Overlaps(Epoch span, int binsPerDay)
    {
        double InBins(DateTime time) => (time - Epoch.Origin).TotalSeconds / (Physics.SecondsPerDay / binsPerDay);
        double start = InBins(span.Start);
        double end = InBins(span.End);
        for (int bin = (int)Math.Floor(start); bin < end; bin++)
        {
            yield return (bin, Math.Min(end, bin + 1) - Math.Max(start, bin));
        }
    }

    public void Add(Epoch span, float[] cells)
    {
        foreach (var (bin, share) in Overlaps(span, binsPerDay))
        {
            bins[bin] = bins.TryGetValue(bin, out var old)
                ? (Blend(old.Mean, cells, share / (old.Share + share)), old.Share + share)
                : (cells, share);
        }
    }

    /// <param name="cells">NaN where there is no value.</param>
    public void Set(int bin, float[] cells)
    {
        if (Array.Exists(cells, float.IsNaN))
        {
            patchy[bin] = cells;
        }
        else
        {
            bins[bin] = (cells, 1);
        }
    }

    public bool Has(int day) => Enumerable.Range(day * binsPerDay, binsPerDay).All(bins.ContainsKey);

    /// <summary>The cells in each bin of a day.</summary>
    public IEnumerable<float[]> On(int day) => Enumerable.Range(day * binsPerDay, binsPerDay).Select(bin => bins[bin].Mean);

    /// <summary>
    /// Bridges short gaps by a straight line or with zeros, and returns the days filled. The first and the last day may lack six hours,
    /// since a product's stamps seldom reach from midnight to midnight.
    /// </summary>
    /// <param name="spared">Days that are left open.</param>
    public double FillGaps(double longestDays, bool withZeros, IReadOnlySet<int> spared)
    {
        int[] known = [.. bins.Keys.Order()];
        int filled = 0;
        foreach (var (before, after) in known.Zip(known.Skip(1)).Where(pair => pair.Second - pair.First - 1 <= longestDays * binsPerDay))
        {
            foreach (int bin in Enumerable.Range(before + 1, after - before - 1).Where(bin => !spared.Contains(DayOf(bin))))
            {
                double share = (double)(bin - before) / (after - before);
                float[] bridge = withZeros ? new float[bins[before].Mean.Length] : Blend(bins[before].Mean, bins[after].Mean, share);
                Set(bin, [.. patchy.GetValueOrDefault(bin, bridge).Select((value, cell) => float.IsNaN(value) ? bridge[cell] : value)]);
                filled++;
            }
        }

        patchy.Clear();
        for (int distance = 1; distance <= binsPerDay / 4 && known.Length > 0; distance++)
        {
            Set(known[0] - distance, bins[known[0]].Mean);
            Set(known[^1] + distance, bins[known[^1]].Mean);
        }

        return (double)filled / binsPerDay;
    }

    private static float[] Blend(float[] first, float[] second, double share)
    {
        var blend = new float[first.Length];
        TensorPrimitives.Lerp(first, second, (float)share, blend);
        return blend;
    }

    private int DayOf(int bin) => (int)Math.Floor((double)bin / binsPerDay);
}
