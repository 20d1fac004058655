using MassFlux.Analysis;
using MassFlux.Earth;

namespace MassFlux.Reports.Figures;

internal enum LineStyle
{
    Solid,
    Markers,
}

/// <summary>Values in the order of x. One that is NaN is a gap.</summary>
internal sealed record Line(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y)
{
    /// <summary>One for each value: a band around a solid line, and whiskers otherwise.</summary>
    public IReadOnlyList<double>? Sigmas { get; init; }

    public LineStyle Style { get; init; }

    /// <summary>For <see cref="Axis.Time"/>: each value in the middle of its epoch, with a gap wherever epochs are missing.</summary>
    public static Line OverTime(string name, IReadOnlyList<Epoch> epochs, IEnumerable<double> values, IEnumerable<double>? sigmas = null)
    {
        var gaps = Sampling.GapsBefore(epochs);
        double[] WithGaps(IEnumerable<double> all) =>
            [.. all.SelectMany((value, k) => gaps.Contains(k) ? [double.NaN, value] : new[] { value })];
        return new(name, WithGaps(epochs.Select(epoch => Epoch.DaysSinceOrigin(epoch.Middle))), WithGaps(values))
        {
            Sigmas = sigmas is null ? null : WithGaps(sigmas),
        };
    }
}
