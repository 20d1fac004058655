using MassFlux.Numerics;

namespace MassFlux.Orbits;

/// <summary>What an instrument gave at rising times, in GPS seconds.</summary>
/// <param name="Source">The file that it came from.</param>
internal sealed record Sampled<T>(string Source, double[] Seconds, T[] Values)
{
    public int Count => Seconds.Length;

    /// <summary>The usual time between samples; zero if there are not two.</summary>
    public double Step => Seconds.Skip(1).Zip(Seconds, (next, last) => next - last).DefaultIfEmpty().Median();

    public Sampled<T> this[Range part] => new(Source, Seconds[part], Values[part]);

    /// <summary>The parts in which no two neighbours are further apart than the given seconds.</summary>
    public List<Sampled<T>> Stretches(double longestGap)
    {
        int[] starts = [.. Enumerable.Range(0, Count).Where(i => i == 0 || Seconds[i] - Seconds[i - 1] > longestGap), Count];
        return [.. starts.Zip(starts.Skip(1), (start, end) => this[start..end])];
    }

    /// <summary>The two samples about a time, and how far it lies from the first toward the second.</summary>
    public (T Before, T After, double Share) Around(double time)
    {
        int i = Lagrange.WindowAround(Seconds, time, 2);
        return (Values[i], Values[i + 1], (time - Seconds[i]) / (Seconds[i + 1] - Seconds[i]));
    }
}
