using MassFlux.Reports.Drawing;

namespace MassFlux.Reports.Figures;

/// <summary>A panel's place on the canvas and its two scales.</summary>
internal sealed record Plot(Box Frame, Scale X, Scale Y)
{
    /// <summary>The values that an axis must cover to show all of a line.</summary>
    public static IEnumerable<double> ReachInY(Line line) =>
        line.Y.SelectMany((y, i) => new[] { y, y - SigmaOf(line, i), y + SigmaOf(line, i) });

    public void Draw(ICanvas canvas, Panel panel)
    {
        DrawAxes(canvas, panel);
        var lines = panel.Lines.Select((line, number) => (Line: line, Stretches: Stretches(line), Colour: Colour.OfLine(number))).ToList();
        foreach (var (line, stretches, colour) in lines.Where(item => item.Line.Sigmas is not null))
        {
            DrawErrors(canvas, line, stretches, colour);
        }

        foreach (var (line, stretches, colour) in lines)
        {
            DrawValues(canvas, line, [.. stretches.Select(stretch => Array.ConvertAll(stretch, i => At(line.X[i], line.Y[i])))], colour);
        }

        canvas.Stroke([Frame.Ring], Colour.Grey, 0.8);
    }

    private static void DrawValues(ICanvas canvas, Line line, List<Point[]> stretches, Colour colour)
    {
        if (line.Style == LineStyle.Markers)
        {
            canvas.Fill(stretches.SelectMany(stretch => stretch).Select(point => point.Disc(2.2)), colour);
            return;
        }

        canvas.Stroke(stretches, colour, line.X.Count > 1000 ? 0.8 : 1.3);
        canvas.Fill(stretches.Where(stretch => stretch.Length == 1).Select(alone => alone[0].Disc(1.6)), colour);
    }

    private static double SigmaOf(Line line, int i) => line.Sigmas?[i] is { } sigma && double.IsFinite(sigma) ? sigma : 0;

    /// <summary>What a logarithmic axis cannot show lies on its lower edge.</summary>
    private Point At(double x, double y) =>
        new(Frame.Left + Frame.Width * X.Share(x), Frame.Bottom - Frame.Height * double.MaxNumber(0, Y.Share(y)));

    /// <summary>The numbers of the values between one gap and the next.</summary>
    private List<int[]> Stretches(Line line)
    {
        var stretches = new List<int[]>();
        for (int start = 0, i = 0; i <= line.X.Count; i++)
        {
            if (i == line.X.Count || !double.IsFinite(X.Share(line.X[i]) + Y.Share(line.Y[i])))
            {
                stretches.Add([.. Enumerable.Range(start, i - start)]);
                start = i + 1;
            }
        }

        return stretches.FindAll(stretch => stretch.Length > 0);
    }

    private void DrawAxes(ICanvas canvas, Panel panel)
    {
        foreach (var tick in X.Ticks(8))
        {
            double x = At(tick.Value, Y.Low).X;
            var label = new Label(tick.Text, new(x, Frame.Bottom + 16), Anchor: Anchor.Middle);
            canvas.Stroke([[new(x, Frame.Top), new(x, Frame.Bottom)]], Colour.Faint, 0.8);
            canvas.Write(label with { At = label.At with { X = Math.Min(x, Figure.Width - label.Lead - 1) } });
        }

        double widest = 0;
        foreach (var tick in Y.Ticks(7))
        {
            double y = At(X.Low, tick.Value).Y;
            var label = new Label(tick.Text, new(Frame.Left - 6, y + 4), Anchor: Anchor.End);
            canvas.Stroke([[new(Frame.Left, y), new(Frame.Right, y)]], tick.Value == 0 ? Colour.Grey : Colour.Faint, 0.6);
            canvas.Write(label);
            widest = Math.Max(widest, label.Width);
        }

        canvas.Write(new Label(panel.X.Label, new(Frame.Centre.X, Frame.Bottom + 34), Anchor: Anchor.Middle).Within(Frame.Width));
        var beside = new Point(Math.Max(12, Frame.Left - widest - 16), Frame.Centre.Y);
        canvas.Write(new Label(panel.Y.Label, beside, Anchor: Anchor.Middle) { Upward = true }.Within(Frame.Height + 40));
    }

    private void DrawErrors(ICanvas canvas, Line line, List<int[]> stretches, Colour colour)
    {
        Point Edge(int i, int side) => At(line.X[i], line.Y[i] + side * SigmaOf(line, i));
        var banded = stretches.ToLookup(stretch => line.Style == LineStyle.Solid && stretch.Length > 1);
        canvas.Fill(
            banded[true].Select(band => (Point[])[.. band.Select(i => Edge(i, 1)), .. Enumerable.Reverse(band).Select(i => Edge(i, -1))]),
            colour with { Opacity = 0.22f });
        var whiskers = banded[false].SelectMany(stretch => stretch).Select(i => new[] { Edge(i, 1), Edge(i, -1) });
        canvas.Stroke(whiskers, colour with { Opacity = 0.6f }, 1);
    }
}
