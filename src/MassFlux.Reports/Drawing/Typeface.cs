using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Text;

namespace MassFlux.Reports.Drawing;

/// <summary>The shape of a letter, in units of the font's size, with y down from the baseline.</summary>
/// <param name="Number">Zero for the box that stands for a missing letter.</param>
internal sealed record Glyph(int Number, double Advance, IReadOnlyList<Point[]> Rings);

/// <summary>
/// The outlines in the built-in TrueType font, so that figures depend on no installed font. It reads the tables head, hhea, hmtx,
/// loca, glyf and cmap of the OpenType specification, as far as DejaVu Sans uses them.
/// </summary>
internal sealed class Typeface
{
    private const int StepsPerCurve = 4;

    private readonly byte[] font;
    private readonly Dictionary<string, int> tables;
    private readonly ConcurrentDictionary<Rune, Glyph> glyphs = [];

    private Typeface(byte[] font)
    {
        this.font = font;
        tables = Enumerable.Range(0, Word(4))
            .ToDictionary(i => Encoding.ASCII.GetString(font, 12 + 16 * i, 4), i => Long(20 + 16 * i));
    }

    public static Typeface Sans { get; } = new(Resources.Bytes("DejaVuSans.ttf"));

    public ReadOnlySpan<byte> File => font;

    public double Width(string text) => Layout(text).Sum(letter => letter.Glyph.Advance);

    /// <summary>The glyphs of a text, each with its distance from the start.</summary>
    public IEnumerable<(Glyph Glyph, double Offset)> Layout(string text)
    {
        double offset = 0;
        foreach (var letter in text.EnumerateRunes())
        {
            var glyph = glyphs.GetOrAdd(Rune.IsControl(letter) ? new(' ') : letter, Read);
            yield return (glyph, offset);
            offset += glyph.Advance;
        }
    }

    /// <summary>Between two control points lies an implied point of the curve.</summary>
    private static Point[] Flatten(ArraySegment<(Point At, bool OnCurve)> contour)
    {
        var ring = new List<Point>();
        for (int i = 0; i < contour.Count; i++)
        {
            var (at, onCurve) = contour[i];
            if (onCurve)
            {
                ring.Add(at);
                continue;
            }

            Point End((Point At, bool OnCurve) neighbour) => neighbour.OnCurve ? neighbour.At : (neighbour.At + at) * 0.5;
            var start = End(contour[(i - 1 + contour.Count) % contour.Count]);
            var end = End(contour[(i + 1) % contour.Count]);
            for (int step = 1; step <= StepsPerCurve; step++)
            {
                double t = (double)step / StepsPerCurve;
                ring.Add(start * ((1 - t) * (1 - t)) + at * (2 * t * (1 - t)) + end * (t * t));
            }
        }

        return [.. ring];
    }

    private Glyph Read(Rune letter)
    {
        int number = NumberOf(letter);
        int metrics = Word(tables["hhea"] + 34);
        double em = Word(tables["head"] + 18);
        return new(
            number,
            Word(tables["hmtx"] + 4 * Math.Min(number, metrics - 1)) / em,
            [.. Rings(number).Select(ring => Array.ConvertAll(ring, point => new Point(point.X / em, -point.Y / em)))]);
    }

    /// <summary>From the character map of format 12: ranges of letters with consecutive glyphs.</summary>
    private int NumberOf(Rune letter)
    {
        int cmap = tables["cmap"];
        int map = Enumerable.Range(0, Word(cmap + 2)).Select(i => cmap + Long(cmap + 8 + 8 * i)).First(start => Word(start) == 12);
        return Enumerable.Range(0, Long(map + 12)).Select(i => map + 16 + 12 * i)
            .Where(range => Long(range) <= letter.Value && letter.Value <= Long(range + 4))
            .Select(range => Long(range + 8) + letter.Value - Long(range))
            .FirstOrDefault();
    }

    private List<Point[]> Rings(int number)
    {
        int start = Long(tables["loca"] + 4 * number);
        int end = Long(tables["loca"] + 4 * number + 4);
        int at = tables["glyf"] + start;
        return start == end ? [] : (short)Word(at) < 0 ? Composite(at + 10) : Simple(at + 10, Word(at));
    }

    /// <summary>Other glyphs, each moved: a letter and its accents.</summary>
    private List<Point[]> Composite(int at)
    {
        const int WordOffsets = 1, MoreFollow = 32;
        var rings = new List<Point[]>();
        int flags;
        do
        {
            flags = Word(at);
            bool wide = (flags & WordOffsets) != 0;
            var shift = wide ? new Point((short)Word(at + 4), (short)Word(at + 6)) : new Point((sbyte)font[at + 4], (sbyte)font[at + 5]);
            rings.AddRange(Rings(Word(at + 2)).Select(ring => Array.ConvertAll(ring, point => point + shift)));
            at += wide ? 8 : 6;
        }
        while ((flags & MoreFollow) != 0);
        return rings;
    }

    private List<Point[]> Simple(int at, int contours)
    {
        const int OnCurve = 1, ShortX = 2, ShortY = 4, Repeated = 8, SameX = 16, SameY = 32;
        int[] ends = [.. Enumerable.Range(0, contours).Select(i => Word(at + 2 * i) + 1)];
        at += 2 * contours;
        at += 2 + Word(at);

        var flags = new List<byte>();
        while (flags.Count < ends[^1])
        {
            byte flag = font[at++];
            int repeats = (flag & Repeated) != 0 ? font[at++] : 0;
            flags.AddRange(Enumerable.Repeat(flag, 1 + repeats));
        }

        // Each is a step from the last. For a short step, the flag "same" is the sign.
        int[] Coordinates(int isShort, int same)
        {
            var values = new int[flags.Count];
            for (int i = 0, value = 0; i < values.Length; i++)
            {
                var (step, bytes) = ((flags[i] & isShort) != 0, (flags[i] & same) != 0) switch
                {
                    (true, true) => (font[at], 1),
                    (true, false) => (-font[at], 1),
                    (false, true) => (0, 0),
                    (false, false) => ((short)Word(at), 2),
                };
                value += step;
                values[i] = value;
                at += bytes;
            }

            return values;
        }

        int[] x = Coordinates(ShortX, SameX);
        int[] y = Coordinates(ShortY, SameY);
        (Point, bool)[] points = [.. flags.Select((flag, i) => (new Point(x[i], y[i]), (flag & OnCurve) != 0))];
        return [.. ends.Prepend(0).Zip(ends, (first, end) => Flatten(new(points, first, end - first)))];
    }

    private int Word(int at) => BinaryPrimitives.ReadUInt16BigEndian(font.AsSpan(at));

    private int Long(int at) => BinaryPrimitives.ReadInt32BigEndian(font.AsSpan(at));
}
