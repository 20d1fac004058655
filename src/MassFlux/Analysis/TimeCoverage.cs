using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Analysis;

/// <summary>The time that some epochs cover.</summary>
/// <param name="Span">From the first start to the last end.</param>
/// <param name="Gaps">The stretches without data that are most of a typical epoch long.</param>
public sealed record TimeCoverage(Epoch Span, IReadOnlyList<Epoch> Gaps)
{
    /// <summary>That of at least one epoch, in any order.</summary>
    public static TimeCoverage Of(IReadOnlyList<Epoch> epochs)
    {
        var span = Epoch.Covering(epochs);
        double least = 0.75 * epochs.Select(epoch => epoch.Days).Median();
        var gaps = new List<Epoch>();
        var reached = span.Start;
        foreach (var epoch in epochs.OrderBy(epoch => epoch.Start))
        {
            if ((epoch.Start - reached).TotalDays > least)
            {
                gaps.Add(new(reached, epoch.Start));
            }

            reached = epoch.End > reached ? epoch.End : reached;
        }

        return new(span, gaps);
    }
}
