using SkiaSharp;

namespace MassFlux.Reports.Drawing;

/// <summary>Paints on a bitmap with Skia, with smooth edges.</summary>
internal sealed class BitmapCanvas : ICanvas
{
    private readonly SKCanvas canvas;

    private BitmapCanvas(SKCanvas canvas) => this.canvas = canvas;

    /// <param name="scale">Pixels for each unit of the canvas.</param>
    public static void Draw(Bitmap target, double scale, Action<ICanvas> draw) => target.Lend(pixmap =>
    {
        using var surface = SKSurface.Create(pixmap);
        surface.Canvas.Scale((float)scale);
        draw(new BitmapCanvas(surface.Canvas));
    });

    public void Fill(IEnumerable<Point[]> rings, Colour colour)
    {
        using var paint = Paint(colour);
        using var path = Path(rings, close: true);
        canvas.DrawPath(path, paint);
    }

    public void Stroke(IEnumerable<Point[]> lines, Colour colour, double width)
    {
        using var paint = Paint(colour);
        paint.Style = SKPaintStyle.Stroke;
        paint.StrokeWidth = (float)width;
        paint.StrokeCap = SKStrokeCap.Round;
        paint.StrokeJoin = SKStrokeJoin.Round;
        using var path = Path(lines, close: false);
        canvas.DrawPath(path, paint);
    }

    /// <summary>The letters are filled as outlines, so that they look the same on every system, and the same as in SVG.</summary>
    public void Write(Label label)
    {
        using var paint = Paint(label.Colour);
        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.Translate((float)label.At.X, (float)label.At.Y);
        canvas.RotateDegrees(label.Upward ? -90 : 0);
        canvas.Translate((float)-label.Lead, 0);
        canvas.Scale((float)(label.Size / Typeface.Em));
        foreach (var (glyph, _) in Typeface.Sans.Layout(label.Text))
        {
            using var outline = SKPath.ParseSvgPathData(glyph.Outline);
            canvas.DrawPath(outline, paint);
            canvas.Translate((float)(glyph.Advance * Typeface.Em), 0);
        }
    }

    public void Paste(Bitmap bitmap, Box box) => bitmap.Lend(pixmap =>
    {
        using var image = SKImage.FromPixels(pixmap);
        var place = SKRect.Create((float)box.Left, (float)box.Top, (float)box.Width, (float)box.Height);
        canvas.DrawImage(image, place, new SKSamplingOptions(SKFilterMode.Nearest));
    });

    private static SKPaint Paint(Colour colour) =>
        new() { Color = new(colour.Red, colour.Green, colour.Blue, (byte)Math.Round(255 * colour.Opacity)), IsAntialias = true };

    private static SKPath Path(IEnumerable<Point[]> lines, bool close)
    {
        using var builder = new SKPathBuilder();
        foreach (var line in lines)
        {
            builder.AddPoly(Array.ConvertAll(line, point => new SKPoint((float)point.X, (float)point.Y)), close);
        }

        return builder.Detach();
    }
}
