using MassFlux.Reports.Drawing;

namespace MassFlux.Reports.Figures;

/// <summary>Plots one above the other. Those over time share their range of dates.</summary>
internal sealed class LineFigure(params IReadOnlyList<Panel> panels) : Figure
{
    private const double Left = 72, PlotWidth = Width - Left - 24, PlotHeight = 190, TitleRoom = 28, LegendRow = 16, Swatch = 18;
    private const double NoteRow = 13;

    public override double Height => panels.Sum(panel => RoomAbove(panel) + PlotHeight + RoomBelow(panel));

    protected override void Draw(ICanvas canvas)
    {
        double top = 0;
        foreach (var panel in panels)
        {
            var sharing = panel.X.Kind == AxisKind.Time ? panels.Where(other => other.X.Kind == AxisKind.Time) : [panel];
            var plot = new Plot(
                new(Left, top + RoomAbove(panel), PlotWidth, PlotHeight),
                Scale.Around(panel.X.Kind, sharing.SelectMany(other => other.Lines).SelectMany(line => line.X), 0.015),
                Scale.Around(panel.Y.Kind, panel.Lines.SelectMany(Plot.ReachInY), 0.05));
            canvas.Write(new Label(panel.Title, new(Left, top + 20), Label.Large).Within(PlotWidth));
            DrawLegend(canvas, panel, new(Left, top + TitleRoom + LegendRow / 2));
            plot.Draw(canvas, panel);
            NoteOf(panel, plot.Frame.Bottom + AxisRoom(panel) + 6).ForEach(canvas.Write);
            top = plot.Frame.Bottom + RoomBelow(panel);
        }
    }

    private static double RoomAbove(Panel panel) =>
        TitleRoom + Legend(panel).Select(entry => entry.Label.At.Y + LegendRow + 2).LastOrDefault();

    private static double RoomBelow(Panel panel) => AxisRoom(panel) + NoteRow * NoteOf(panel, 0).Count;

    private static double AxisRoom(Panel panel) => panel.X.Label.Length > 0 ? 44 : 28;

    private static List<Label> NoteOf(Panel panel, double baseline) => panel.Note.Length == 0
        ? []
        : [.. new Label(panel.Note, new(Left, baseline), Label.Small) { Colour = Colour.Grey }.Wrapped(PlotWidth, NoteRow)];

    /// <summary>The names in rows, placed from the legend's corner.</summary>
    private static IEnumerable<(int Line, Label Label)> Legend(Panel panel)
    {
        var at = new Point(0, 0);
        foreach (var (number, line) in panel.Lines.Index().Where(entry => entry.Item.Name.Length > 0))
        {
            var label = new Label(line.Name, at).Within(PlotWidth - 2 * Swatch);
            at = at.X > 0 && at.X + Swatch + label.Width > PlotWidth ? new(0, at.Y + LegendRow) : at;
            yield return (number, label with { At = at });
            at += new Point(2 * Swatch + label.Width + 4, 0);
        }
    }

    private static void DrawLegend(ICanvas canvas, Panel panel, Point corner)
    {
        foreach (var (number, label) in Legend(panel))
        {
            var at = corner + label.At;
            var swatch = new Box(at.X, at.Y - 1, Swatch, 2);
            canvas.Fill([panel.Lines[number].Style == LineStyle.Markers ? swatch.Centre.Disc(3) : swatch.Ring], Colour.OfLine(number));
            canvas.Write(label with { At = at + new Point(Swatch + 5, 4) });
        }
    }
}
