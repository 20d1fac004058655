using System.Collections.Concurrent;
using System.Text;
using SkiaSharp;

namespace MassFlux.Reports.Drawing;

/// <summary>The shape of a letter.</summary>
/// <param name="Number">Zero for the box that stands for a missing letter.</param>
/// <param name="Advance">In units of the font's size.</param>
/// <param name="Outline">A path as SVG spells it, at the size <see cref="Typeface.Em"/>, with y down from the baseline.</param>
internal sealed record Glyph(int Number, double Advance, string Outline);

/// <summary>The built-in font as Skia reads it, so that figures depend on no installed font.</summary>
internal sealed class Typeface
{
    /// <summary>The size that the font is designed at, where its outlines and advances are whole numbers.</summary>
    public const int Em = 2048;

    private readonly byte[] file;
    private readonly Lazy<SKTypeface> face;
    private readonly ConcurrentDictionary<Rune, Glyph> glyphs = [];

    private Typeface(byte[] file)
    {
        this.file = file;
        face = new(() =>
        {
            using var data = SKData.CreateCopy(file);
            return SKTypeface.FromData(data);
        });
    }

    public static Typeface Sans { get; } = new(Resources.Bytes("DejaVuSans.ttf"));

    public ReadOnlySpan<byte> File => file;

    /// <summary>A text as it is drawn, with a space for each control character.</summary>
    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(letter => Rune.IsControl(letter) ? new(' ') : letter));

    public bool Lacks(Rune letter) => !Rune.IsControl(letter) && glyphs.GetOrAdd(letter, Read).Number == 0;

    public double Width(string text) => Layout(text).Sum(letter => letter.Glyph.Advance);

    /// <summary>The glyphs of a text, each with its distance from the start.</summary>
    public IEnumerable<(Glyph Glyph, double Offset)> Layout(string text)
    {
        double offset = 0;
        foreach (var letter in Printable(text).EnumerateRunes())
        {
            var glyph = glyphs.GetOrAdd(letter, Read);
            yield return (glyph, offset);
            offset += glyph.Advance;
        }
    }

    private Glyph Read(Rune letter)
    {
        using var font = new SKFont(face.Value, Em) { Hinting = SKFontHinting.None, LinearMetrics = true };
        ushort number = font.GetGlyph(letter.Value);
        using var outline = font.GetGlyphPath(number);
        return new(number, font.GetGlyphWidths([number])[0] / Em, outline?.ToSvgPathData() ?? "");
    }
}
