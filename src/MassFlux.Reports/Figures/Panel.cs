using MassFlux.Earth;

namespace MassFlux.Reports.Figures;

/// <summary>One plot of a <see cref="LineFigure"/>. It has a legend if any line has a name.</summary>
internal sealed record Panel(string Title, Axis X, Axis Y, IReadOnlyList<Line> Lines)
{
    /// <summary>Sentences to stand under the plot.</summary>
    public string Note { get; init; } = "";
}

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
