using System.Text;
using MassFlux.Reports.Drawing;

namespace MassFlux.Reports.Figures;

internal enum FigureFormat
{
    Png,
    Svg,
    Pdf,
}

/// <summary>A picture as wide as a journal's page, 190 mm.</summary>
internal abstract class Figure
{
    /// <summary>In units of 1/96 inch, like <see cref="Height"/>.</summary>
    public const double Width = 720;

    /// <summary>Of a PNG, for each unit: 300 to the inch.</summary>
    public const double PrintScale = 300 / 96.0;

    public abstract double Height { get; }

    /// <summary>The format that a file's name asks for, or null if it names none.</summary>
    public static FigureFormat? FormatOf(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".png" => FigureFormat.Png,
        ".svg" => FigureFormat.Svg,
        ".pdf" => FigureFormat.Pdf,
        _ => null,
    };

    /// <param name="warn">Hears of letters that the built-in font lacks. An SVG leaves those to the fonts of its viewer.</param>
    public void Write(Stream stream, FigureFormat format, Action<Message> warn)
    {
        var lacking = new List<Rune>();
        void DrawMarked(ICanvas canvas) => Draw(new MarkingCanvas(canvas, lacking));
        if (format == FigureFormat.Png)
        {
            ToBitmap(PrintScale, DrawMarked).WritePng(stream, 96 * PrintScale);
        }
        else if (format == FigureFormat.Pdf)
        {
            PdfCanvas.Draw(stream, Width, Height, DrawMarked);
        }
        else
        {
            stream.Write(Encoding.UTF8.GetBytes(ToSvg()));
        }

        if (lacking.Count > 0)
        {
            warn($"The built-in font lacks {string.Join(' ', lacking.Distinct())}, so the figure has a question mark for each. "
                + "A figure in SVG shows these letters in the fonts of its viewer.");
        }
    }

    public Bitmap ToBitmap(double scale) => ToBitmap(scale, Draw);

    public string ToSvg()
    {
        using var writer = new StringWriter();
        SvgCanvas.Draw(writer, Width, Height, canvas =>
        {
            canvas.Fill([new Box(0, 0, Width, Height).Ring], Colour.White);
            Draw(canvas);
        });
        return writer.ToString();
    }

    protected abstract void Draw(ICanvas canvas);

    private Bitmap ToBitmap(double scale, Action<ICanvas> draw)
    {
        var bitmap = new Bitmap((int)Math.Ceiling(Width * scale), (int)Math.Ceiling(Height * scale));
        BitmapCanvas.Draw(bitmap, scale, draw);
        return bitmap;
    }
}
