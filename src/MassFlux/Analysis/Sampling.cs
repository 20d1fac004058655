using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Analysis;

/// <summary>How the spans of a series, in order of time, follow one another.</summary>
internal static class Sampling
{
    /// <summary>The median of the days from one middle to the next, of at least two spans.</summary>
    public static double TypicalStep(IReadOnlyList<Epoch> spans) =>
        Enumerable.Range(1, spans.Count - 1).Select(k => StepTo(spans, k)).Median();

    /// <summary>
    /// The spans that follow a hole with room for most of a usual one, so a month that lacks a few days leaves no gap.
    /// Spans of a day or less may be spot readings, and are held against their usual step instead.
    /// </summary>
    public static HashSet<int> GapsBefore(IReadOnlyList<Epoch> spans)
    {
        if (spans.Count < 2)
        {
            return [];
        }

        double length = spans.Select(span => span.Days).Median();
        double usual = length > 1 ? length : TypicalStep(spans);
        return [.. Enumerable.Range(1, spans.Count - 1)
            .Where(k => StepTo(spans, k) > 1.5 * usual && (spans[k].Start - spans[k - 1].End).TotalDays > 0.75 * usual)];
    }

    /// <summary>The spans that follow another with no gap between them.</summary>
    public static IEnumerable<int> Successors(IReadOnlyList<Epoch> spans) =>
        Enumerable.Range(0, spans.Count).Skip(1).Except(GapsBefore(spans));

    private static double StepTo(IReadOnlyList<Epoch> spans, int k) => (spans[k].Middle - spans[k - 1].Middle).TotalDays;
}
