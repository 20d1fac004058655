namespace MassFlux.Reports.Drawing;

/// <summary>Paints on a bitmap with smooth edges: a pixel's cover is measured exactly along a few lines across it.</summary>
/// <param name="scale">Pixels for each unit of the canvas.</param>
internal sealed class BitmapCanvas(Bitmap target, double scale) : ICanvas
{
    private const int LinesPerPixel = 4;

    public void Fill(IEnumerable<Point[]> rings, Colour colour)
    {
        var crossings = Crossings(rings);
        var cover = new double[target.Width + 1];
        for (int i = 0; i < crossings.Count;)
        {
            int row = crossings[i].Line / LinesPerPixel;
            int left = target.Width;
            int right = 0;
            for (int winding = 0; i < crossings.Count && crossings[i].Line / LinesPerPixel == row; i++)
            {
                winding += crossings[i].Direction;
                if (winding != 0)
                {
                    double from = crossings[i].X;
                    double to = crossings[i + 1].X;
                    left = Math.Min(left, (int)from);
                    right = Math.Max(right, (int)Math.Ceiling(to));
                    for (int x = (int)from; x < to; x++)
                    {
                        cover[x] += Math.Min(to, x + 1) - Math.Max(from, x);
                    }
                }
            }

            for (int x = left; x < right; x++)
            {
                target[x, row] = target[x, row].Towards(colour, colour.Opacity * cover[x] / LinesPerPixel);
                cover[x] = 0;
            }
        }
    }

    public void Stroke(IEnumerable<Point[]> lines, Colour colour, double width) =>
        Fill(lines.SelectMany(line => Widen(line, width / 2)), colour);

    public void Write(Label label) => Fill(label.Outlines(), label.Colour);

    public void Paste(Bitmap bitmap, Box box)
    {
        int Pixel(double position) => (int)Math.Round(position * scale);
        int left = Pixel(box.Left);
        int top = Pixel(box.Top);
        int width = Pixel(box.Right) - left;
        int height = Pixel(box.Bottom) - top;
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                target[left + x, top + y] = bitmap[(int)((x + 0.5) * bitmap.Width / width), (int)((y + 0.5) * bitmap.Height / height)];
            }
        }
    }

    /// <summary>A strip for each step and a disc for each joint. All turn the same way, so that overlaps do not cancel.</summary>
    private static IEnumerable<Point[]> Widen(Point[] line, double radius)
    {
        for (int i = 0; i < line.Length; i++)
        {
            yield return line[i].Disc(radius, corners: 8);
            if (i > 0 && line[i] - line[i - 1] is { Length: > 0 } step)
            {
                var side = new Point(-step.Y, step.X) * (radius / step.Length);
                yield return [line[i - 1] + side, line[i] + side, line[i] - side, line[i - 1] - side];
            }
        }
    }

    /// <summary>Where the edges cross the scan lines, in reading order. Along each line the directions add up to zero.</summary>
    private List<(int Line, double X, int Direction)> Crossings(IEnumerable<Point[]> rings)
    {
        var crossings = new List<(int Line, double X, int Direction)>();
        int FirstLineBelow(Point point) => (int)Math.Clamp(Math.Ceiling(point.Y * LinesPerPixel - 0.5), 0, target.Height * LinesPerPixel);
        foreach (var ring in rings)
        {
            for (int i = 0; i < ring.Length; i++)
            {
                Point a = ring[i] * scale;
                Point b = ring[(i + 1) % ring.Length] * scale;
                var (top, bottom, direction) = a.Y < b.Y ? (a, b, 1) : (b, a, -1);
                for (int line = FirstLineBelow(top), end = FirstLineBelow(bottom); line < end; line++)
                {
                    double x = double.Lerp(top.X, bottom.X, ((line + 0.5) / LinesPerPixel - top.Y) / (bottom.Y - top.Y));
                    crossings.Add((line, Math.Clamp(x, 0, target.Width), direction));
                }
            }
        }

        crossings.Sort((a, b) => a.Line != b.Line ? a.Line - b.Line : a.X.CompareTo(b.X));
        return crossings;
    }
}
