using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Reports;

/// <summary>One plot of a <see cref="LineFigure"/>. It has a legend if any line has a name.</summary>
internal sealed record Panel(string Title, Axis X, Axis Y, IReadOnlyList<Line> Lines);

internal enum AxisKind
{
    Linear,

    /// <summary>Values that are not positive are gaps.</summary>
    Logarithmic,

    /// <summary>Values are <see cref="Epoch.DaysSinceOrigin"/>, and are labelled as dates.</summary>
    Time,
}

/// <param name="Label">With the unit, such as "Storage (cm)".</param>
internal sealed record Axis(string Label, AxisKind Kind = AxisKind.Linear)
{
    public static Axis Time { get; } = new("", AxisKind.Time);
}

internal enum LineStyle
{
    Solid,
    Markers,

    /// <summary>From zero to the value, as in a histogram.</summary>
    Bars,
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
        var gaps = GapsBefore(epochs);
        double[] WithGaps(IEnumerable<double> all) =>
            [.. all.SelectMany((value, k) => gaps.Contains(k) ? [double.NaN, value] : new[] { value })];
        return new(name, WithGaps(epochs.Select(epoch => Epoch.DaysSinceOrigin(epoch.Middle))), WithGaps(values))
        {
            Sigmas = sigmas is null ? null : WithGaps(sigmas),
        };
    }

    /// <summary>
    /// The epochs that follow a hole with room for most of a usual one, so a month that lacks a few days leaves no gap.
    /// Epochs of a day or less may be spot readings, and are held against their usual step instead.
    /// </summary>
    public static HashSet<int> GapsBefore(IReadOnlyList<Epoch> epochs)
    {
        if (epochs.Count < 2)
        {
            return [];
        }

        double Step(int k) => (epochs[k].Middle - epochs[k - 1].Middle).TotalDays;
        int[] later = [.. Enumerable.Range(1, epochs.Count - 1)];
        double length = epochs.Select(epoch => epoch.Days).Median(), usual = length > 1 ? length : later.Select(Step).Median();
        return [.. later.Where(k => Step(k) > 1.5 * usual && (epochs[k].Start - epochs[k - 1].End).TotalDays > 0.75 * usual)];
    }
}
