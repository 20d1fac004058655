using MassFlux.Orbits;

namespace MassFlux.Observations.Level1B;

/// <summary>The times between which an instrument has no gap that would end an arc.</summary>
internal sealed class Coverage(IEnumerable<(double From, double To)> spans)
{
    private readonly List<(double From, double To)> spans = [.. spans];

    public static Coverage Of<T>(IEnumerable<Sampled<T>> stretches) => new(stretches.Select(part => (part.Seconds[0], part.Seconds[^1])));

    /// <summary>The number of the stretch that holds a time, or −1.</summary>
    public int StretchAt(double time) => spans.FindIndex(span => span.From <= time && time <= span.To);
}
