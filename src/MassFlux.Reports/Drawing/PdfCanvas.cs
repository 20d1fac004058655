using PdfSharp.Drawing;
using PdfSharp.Fonts;
using PdfSharp.Pdf;

namespace MassFlux.Reports.Drawing;

/// <summary>Writes one page of PDF with PDFsharp. Its text is real text, and the file holds only the letters that it uses.</summary>
internal sealed class PdfCanvas : ICanvas
{
    private const double PointsPerUnit = 0.75;
    private const string Family = "DejaVu Sans";

    private readonly XGraphics graphics;

    static PdfCanvas() => GlobalFontSettings.FontResolver = new BuiltInFont();

    private PdfCanvas(XGraphics graphics) => this.graphics = graphics;

    public static void Draw(Stream stream, double width, double height, Action<ICanvas> draw)
    {
        using var document = new PdfDocument();
        document.Info.Creator = "MassFlux";
        document.Options.CompressContentStreams = true;
        var page = document.AddPage();
        page.Width = XUnit.FromPoint(PointsPerUnit * width);
        page.Height = XUnit.FromPoint(PointsPerUnit * height);
        using (var graphics = XGraphics.FromPdfPage(page))
        {
            graphics.ScaleTransform(PointsPerUnit);
            draw(new PdfCanvas(graphics));
        }

        // PDFsharp asks its stream for positions, which a pipe does not have.
        using var file = new MemoryStream();
        document.Save(file);
        file.WriteTo(stream);
    }

    public void Fill(IEnumerable<Point[]> rings, Colour colour)
    {
        var path = new XGraphicsPath { FillMode = XFillMode.Winding };
        var figures = Rounded(rings);
        figures.ForEach(path.AddPolygon);
        if (figures.Count > 0)
        {
            graphics.DrawPath(new XSolidBrush(Ink(colour)), path);
        }
    }

    /// <summary>One by one, since a path of PDFsharp's joins each open line to the last.</summary>
    public void Stroke(IEnumerable<Point[]> lines, Colour colour, double width)
    {
        var pen = new XPen(Ink(colour), width) { LineCap = XLineCap.Round, LineJoin = XLineJoin.Round };
        Rounded(lines).ForEach(line => graphics.DrawLines(pen, line));
    }

    public void Write(Label label)
    {
        var font = new XFont(Family, label.Size, XFontStyleEx.Regular, new XPdfFontOptions(PdfFontEncoding.Unicode));
        var upright = graphics.Save();
        graphics.TranslateTransform(label.At.X, label.At.Y);
        graphics.RotateTransform(label.Upward ? -90 : 0);
        graphics.DrawString(Typeface.Printable(label.Text), font, new XSolidBrush(Ink(label.Colour)), -label.Lead, 0);
        graphics.Restore(upright);
    }

    public void Paste(Bitmap bitmap, Box box)
    {
        using var png = new MemoryStream();
        bitmap.WritePng(png, 96 * bitmap.Width / box.Width);
        using var image = XImage.FromStream(png);
        image.Interpolate = false;
        graphics.DrawImage(image, box.Left, box.Top, box.Width, box.Height);
    }

    private static XColor Ink(Colour colour) =>
        XColor.FromArgb((int)Math.Round(255 * colour.Opacity), colour.Red, colour.Green, colour.Blue);

    /// <summary>A hundredth of a unit is finer than print, and further digits only fill the file.</summary>
    private static List<XPoint[]> Rounded(IEnumerable<Point[]> lines) => [.. lines.Where(line => line.Length > 1)
        .Select(line => Array.ConvertAll(line, point => new XPoint(Math.Round(point.X, 2), Math.Round(point.Y, 2))))];

    private sealed class BuiltInFont : IFontResolver
    {
        public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) => new(Family);

        public byte[] GetFont(string faceName) => Typeface.Sans.File.ToArray();
    }
}
