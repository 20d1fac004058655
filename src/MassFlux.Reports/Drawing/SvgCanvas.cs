using static System.FormattableString;

namespace MassFlux.Reports.Drawing;

/// <summary>Writes SVG. Letters are outlines, which need no font, under invisible text that can be searched and copied.</summary>
internal sealed class SvgCanvas : ICanvas
{
    private readonly TextWriter writer;
    private readonly Dictionary<int, Glyph> used = [];

    private SvgCanvas(TextWriter writer) => this.writer = writer;

    /// <summary>One svg element, which is a whole file and can also stand inside a page.</summary>
    public static void Draw(TextWriter writer, double width, double height, Action<ICanvas> draw)
    {
        writer.Write("""<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" stroke-linejoin="round" """);
        writer.Write("stroke-linecap=\"round\" ");
        writer.Write(Invariant($"width=\"{width:0.##}\" height=\"{height:0.##}\" viewBox=\"0 0 {width:0.##} {height:0.##}\">\n"));
        var canvas = new SvgCanvas(writer);
        draw(canvas);
        writer.Write("<defs>\n");
        foreach (var glyph in canvas.used.Values)
        {
            writer.Write(Invariant($"<path id=\"glyph{glyph.Number}\" d=\"{glyph.Outline}\"/>\n"));
        }

        writer.Write("</defs>\n</svg>\n");
    }

    public void Fill(IEnumerable<Point[]> rings, Colour colour) =>
        writer.Write($"<path {Paint("fill", colour)} d=\"{Path(rings, "Z")}\"/>\n");

    public void Stroke(IEnumerable<Point[]> lines, Colour colour, double width) =>
        writer.Write(Invariant($"<path fill=\"none\" {Paint("stroke", colour)} stroke-width=\"{width}\" d=\"{Path(lines, "")}\"/>\n"));

    public void Write(Label label)
    {
        var letters = Typeface.Sans.Layout(label.Text).ToList();
        string turn = label.Upward ? " rotate(-90)" : "";
        string place = Invariant($"translate({label.At.X:0.##} {label.At.Y:0.##}){turn} translate({-label.Lead:0.##})");
        writer.Write(Invariant($"<g {Paint("fill", label.Colour)} transform=\"{place}\">"));

        // Letters that the built-in font lacks are left to the viewer's fonts.
        bool outlined = letters.All(letter => letter.Glyph.Number != 0);
        if (outlined)
        {
            writer.Write(Invariant($"<g transform=\"scale({label.Size / Typeface.Em:0.#######})\">"));
            foreach (var (glyph, offset) in letters.Where(letter => letter.Glyph.Outline.Length > 0))
            {
                used[glyph.Number] = glyph;
                writer.Write(Invariant($"<use xlink:href=\"#glyph{glyph.Number}\" x=\"{offset * Typeface.Em:0}\"/>"));
            }

            writer.Write("</g>");
        }

        writer.Write(Invariant($"<text font-family=\"DejaVu Sans,sans-serif\" font-size=\"{label.Size:0.##}\""));
        writer.Write($"{(outlined ? " fill-opacity=\"0\"" : "")}>{Markup.Escape(label.Text)}</text></g>\n");
    }

    public void Paste(Bitmap bitmap, Box box)
    {
        using var png = new MemoryStream();
        bitmap.WritePng(png, 96 * bitmap.Width / box.Width);
        var (x, y, width, height) = box;
        writer.Write(Invariant($"<image x=\"{x:0.##}\" y=\"{y:0.##}\" width=\"{width:0.##}\" height=\"{height:0.##}\""));
        writer.Write($" preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,{Convert.ToBase64String(png.ToArray())}\"/>\n");
    }

    private static string Paint(string part, Colour colour) =>
        $"{part}=\"{colour.Hex}\"{(colour.Opacity < 1 ? Invariant($" {part}-opacity=\"{colour.Opacity:0.##}\"") : "")}";

    private static string Path(IEnumerable<Point[]> lines, string ending)
    {
        string Number(double value) => value.ToString("0.##", System.Globalization.CultureInfo.InvariantCulture);
        return string.Concat(lines.Where(line => line.Length > 1)
            .Select(line => $"M{string.Join(' ', line.Select(point => $"{Number(point.X)},{Number(point.Y)}"))}{ending}"));
    }
}
