using System.IO.Compression;
using System.Text;
using static System.FormattableString;

namespace MassFlux.Reports.Drawing;

/// <summary>Writes one page of PDF (ISO 32000-1). Its text is real text, in the built-in font, which the file includes.</summary>
internal sealed class PdfCanvas : ICanvas
{
    private const double PointsPerUnit = 0.75, Em = 1000;

    private readonly StringBuilder content = new();
    private readonly List<byte[]> objects = [];
    private readonly List<int> images = [];
    private readonly SortedSet<int> opacities = [];
    private readonly SortedDictionary<int, (Glyph Glyph, Rune Letter)> used = [];

    public static void Draw(Stream stream, double width, double height, Action<ICanvas> draw)
    {
        var canvas = new PdfCanvas();
        canvas.content.Append(Invariant($"{PointsPerUnit} 0 0 -{PointsPerUnit} 0 {PointsPerUnit * height:0.##} cm 1 j 1 J\n"));
        draw(canvas);
        canvas.Finish(stream, PointsPerUnit * width, PointsPerUnit * height);
    }

    public void Fill(IEnumerable<Point[]> rings, Colour colour) => Paint(rings, $"{Ink(colour)} rg", "f");

    public void Stroke(IEnumerable<Point[]> lines, Colour colour, double width) =>
        Paint(lines, Invariant($"{Ink(colour)} RG {width} w"), "S");

    public void Write(Label label)
    {
        var glyphs = Typeface.Sans.Layout(label.Text).Select(letter => letter.Glyph).ToList();
        foreach (var (glyph, letter) in glyphs.Zip(label.Text.EnumerateRunes()))
        {
            used[glyph.Number] = (glyph, letter);
        }

        string axes = label.Upward ? "0 -1 -1 0" : "1 0 0 -1";
        content.Append(Invariant($"{Ink(label.Colour)} rg BT /F {label.Size:0.##} Tf {axes} {label.At.X:0.##} {label.At.Y:0.##} Tm "))
            .Append(Invariant($"{-label.Lead:0.##} 0 Td <{string.Concat(glyphs.Select(glyph => $"{glyph.Number:X4}"))}> Tj ET\n"));
    }

    public void Paste(Bitmap bitmap, Box box)
    {
        string entries = $"/Subtype/Image/Width {bitmap.Width}/Height {bitmap.Height}/ColorSpace/DeviceRGB/BitsPerComponent 8";
        images.Add(AddStream(entries, bitmap.Bytes));
        content.Append(Invariant($"q {Ink(Colour.White)} rg {box.Width:0.##} 0 0 {-box.Height:0.##} {box.Left:0.##} {box.Bottom:0.##} cm "))
            .Append(Invariant($"/I{images[^1]} Do Q\n"));
    }

    /// <summary>Sets the opacity, and gives the channels for an operator to follow.</summary>
    private string Ink(Colour colour)
    {
        int percent = (int)Math.Round(100 * colour.Opacity);
        opacities.Add(percent);
        return Invariant($"/A{percent} gs {colour.Red / 255.0:0.###} {colour.Green / 255.0:0.###} {colour.Blue / 255.0:0.###}");
    }

    private void Paint(IEnumerable<Point[]> lines, string style, string operation)
    {
        string path = string.Concat(lines.Where(line => line.Length > 1)
            .SelectMany(line => line.Select((point, i) => Invariant($"{point.X:0.##} {point.Y:0.##} {(i == 0 ? 'm' : 'l')}\n"))));
        content.Append(path.Length > 0 ? $"{style}\n{path}{operation}\n" : "");
    }

    /// <returns>The object's number.</returns>
    private int Add(string dictionary)
    {
        objects.Add(Encoding.ASCII.GetBytes($"<<{dictionary}>>"));
        return objects.Count;
    }

    private int AddStream(string entries, ReadOnlySpan<byte> bytes)
    {
        using var packed = new MemoryStream();
        using (var packer = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            packer.Write(bytes);
        }

        Add($"{entries}/Filter/FlateDecode/Length {packed.Length}");
        objects[^1] = [.. objects[^1], .. "\nstream\n"u8, .. packed.ToArray(), .. "\nendstream"u8];
        return objects.Count;
    }

    /// <summary>Text holds the numbers of glyphs, and a map back to Unicode lets it be searched and copied.</summary>
    private int AddFont()
    {
        int file = AddStream($"/Length1 {Typeface.Sans.File.Length}", Typeface.Sans.File);
        int descriptor = Add("/Type/FontDescriptor/FontName/DejaVuSans/Flags 32/FontBBox[-1021 -463 1794 1233]/ItalicAngle 0"
            + $"/Ascent 928/Descent -236/CapHeight 729/StemV 80/FontFile2 {file} 0 R");
        string widths = string.Concat(used.Select(entry => Invariant($"{entry.Key}[{Em * entry.Value.Glyph.Advance:0}]")));
        int glyphs = Add("/Type/Font/Subtype/CIDFontType2/BaseFont/DejaVuSans/CIDToGIDMap/Identity"
            + $"/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>/FontDescriptor {descriptor} 0 R/W[{widths}]");
        static string Hex(string text) => Convert.ToHexString(Encoding.BigEndianUnicode.GetBytes(text));
        var letters = used.Select(entry => $"1 beginbfchar <{entry.Key:X4}> <{Hex($"{entry.Value.Letter}")}> endbfchar\n");
        int toUnicode = AddStream("", Encoding.ASCII.GetBytes(
            "/CIDInit /ProcSet findresource begin 12 dict begin begincmap /CMapName /Letters def /CMapType 2 def\n"
            + $"1 begincodespacerange <0000> <FFFF> endcodespacerange\n{string.Concat(letters)}"
            + "endcmap CMapName currentdict /CMap defineresource pop end end"));
        return Add(
            $"/Type/Font/Subtype/Type0/BaseFont/DejaVuSans/Encoding/Identity-H/DescendantFonts[{glyphs} 0 R]/ToUnicode {toUnicode} 0 R");
    }

    private void Finish(Stream stream, double width, double height)
    {
        string states = string.Concat(opacities.Select(percent => Invariant($"/A{percent}<</ca {percent / 100.0}/CA {percent / 100.0}>>")));
        string pictures = string.Concat(images.Select(image => $"/I{image} {image} 0 R"));
        string resources = $"/Font<</F {AddFont()} 0 R>>/ExtGState<<{states}>>/XObject<<{pictures}>>";
        int drawing = AddStream("", Encoding.ASCII.GetBytes(content.ToString()));
        int page = Add(Invariant($"/Type/Page/Parent {drawing + 2} 0 R/MediaBox[0 0 {width:0.##} {height:0.##}]")
            + $"/Resources<<{resources}>>/Contents {drawing} 0 R");
        int catalogue = Add($"/Type/Catalog/Pages {Add($"/Type/Pages/Kids[{page} 0 R]/Count 1")} 0 R");

        using var file = new MemoryStream();
        var offsets = new StringBuilder("0000000000 65535 f \n");
        file.Write([.. "%PDF-1.4\n%"u8, 0xE2, 0xE3, 0xCF, 0xD3, (byte)'\n']);
        foreach (var (i, body) in objects.Index())
        {
            offsets.Append(Invariant($"{file.Length:0000000000} 00000 n \n"));
            file.Write([.. Encoding.ASCII.GetBytes($"{i + 1} 0 obj\n"), .. body, .. "\nendobj\n"u8]);
        }

        int size = objects.Count + 1;
        file.Write(Encoding.ASCII.GetBytes(
            $"xref\n0 {size}\n{offsets}trailer\n<</Size {size}/Root {catalogue} 0 R>>\nstartxref\n{file.Length}\n%%EOF\n"));
        file.WriteTo(stream);
    }
}
