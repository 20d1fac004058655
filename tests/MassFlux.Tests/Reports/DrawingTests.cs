using System.Globalization;
using MassFlux.Reports.Drawing;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Reports;

public class DrawingTests : TemporaryFolder
{
    private static readonly Colour Black = Colour.Of(0);

    [Fact]
    public void Fill_ATriangleWithAHole_InksItsArea() => Assert.Equal(
        30 * 20.5 / 2 - 4 * 3,
        InkOf(canvas => canvas.Fill([[new(3.3, 2), new(33.3, 2), new(3.3, 22.5)], [new(6, 5), new(6, 8), new(10, 8), new(10, 5)]], Black)),
        tolerance: 0.2);

    [Fact]
    public void Fill_BeyondTheEdges_InksOnlyTheBitmap() =>
        Assert.Equal(40 * 30, InkOf(canvas => canvas.Fill([new Box(-50, -50, 500, 500).Ring], Black)), tolerance: 1e-6);

    /// <summary>The round ends make one disc.</summary>
    [Fact]
    public void Stroke_ThereAndBack_InksTheStripOnce() => Assert.Equal(
        25 * 2 + Math.PI, InkOf(canvas => canvas.Stroke([[new(5, 5), new(25, 20), new(5, 5)]], Black, 2)), tolerance: 0.3);

    [Fact]
    public void WritePng_ReadByPillow_HasThePixelsAndTheResolution()
    {
        var bitmap = new Bitmap(3, 2) { [2, 0] = Colour.Of(0x102030), [0, 1] = Colour.Of(0xfe0001) };
        using (var stream = File.Create(PathOf("a.png")))
        {
            bitmap.WritePng(stream, 300);
        }

        const string Script = "import sys; from PIL import Image; Image.open(sys.argv[1]).verify(); i = Image.open(sys.argv[1]); "
            + "print(i.size, round(i.info['dpi'][0]), i.tobytes().hex())";
        Assert.Equal("(3, 2) 300 ffffffffffff102030fe0001ffffffffffff", Outside.Python("PIL", "-c", Script, PathOf("a.png")).Trim());
    }

    /// <summary>Letters with curves, holes and accents, against the advance and the area that fontTools finds.</summary>
    [Fact]
    public void Layout_OfAssortedLetters_AgreesWithFontTools()
    {
        const string Letters = "Bg8ÓçΩж−±²";
        const string Script = """
            import sys
            from fontTools.pens.areaPen import AreaPen
            from fontTools.ttLib import TTFont
            font = TTFont(sys.argv[1])
            for code in sys.argv[2:]:
                glyph, pen = font.getGlyphSet()[font.getBestCmap()[int(code)]], AreaPen(font.getGlyphSet())
                glyph.draw(pen)
                print(glyph.width / 2048, -pen.value / 2048**2)
            """;
        string font = Save("font.ttf", Typeface.Sans.File.ToArray());
        var expected = Outside.Python("fontTools", ["-c", Script, font, .. Letters.Select(letter => $"{(int)letter}")]).Trim().Split('\n')
            .Select(line => Array.ConvertAll(line.Split(' '), number => double.Parse(number, CultureInfo.InvariantCulture)))
            .ToList();
        Assert.All(Typeface.Sans.Layout(Letters), (letter, i) =>
        {
            const double Size = 24;
            double area = InkOf(canvas => canvas.Write(new(Letters[i..(i + 1)], new(5, 23), Size) { Colour = Black })) / (Size * Size);
            Assert.Equal(expected[i][0], letter.Glyph.Advance, tolerance: 1e-9);
            Assert.Equal(1, area / expected[i][1], tolerance: 0.01);
        });
    }

    [Fact]
    public void Pdf_WithText_IsSmallAndKeepsItsLetters()
    {
        const string Text = "Río Ωж −5 ± 2 km²";
        using (var stream = File.Create(PathOf("a.pdf")))
        {
            PdfCanvas.Draw(stream, 200, 50, canvas => canvas.Write(new(Text, new(5, 30))));
        }

        Assert.Equal(Text, Outside.Run("pdftotext", PathOf("a.pdf"), "-").Trim());
        Assert.InRange(new FileInfo(PathOf("a.pdf")).Length, 1, Typeface.Sans.File.Length / 10);
    }

    [Fact]
    public void Within_TooLongAText_ShrinksAndThenCutsIt()
    {
        var label = new Label(new('m', 100), new(0, 0), Label.Large).Within(200);
        Assert.Equal((Label.Small, '…'), (label.Size, label.Text[^1]));
        Assert.InRange(label.Width, 185, 200.01);
    }

    [Fact]
    public void Within_LettersOfTwoCodeUnits_CutsNoneInHalf() => Assert.All(Enumerable.Range(40, 20), width =>
        Assert.Matches("^(𝔸)+…$", new Label(string.Concat(Enumerable.Repeat("𝔸", 30)), new(0, 0)).Within(width).Text));

    /// <summary>In square units, on a canvas of 40 by 30.</summary>
    private static double InkOf(Action<ICanvas> draw)
    {
        const int Scale = 16, Width = 40 * Scale, Height = 30 * Scale;
        var bitmap = new Bitmap(Width, Height);
        BitmapCanvas.Draw(bitmap, Scale, draw);
        return Enumerable.Range(0, Width * Height).Sum(i => 1 - bitmap[i % Width, i / Width].Red / 255.0) / (Scale * Scale);
    }
}
