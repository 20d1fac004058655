using System.Text.RegularExpressions;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Outlines;

/// <summary>
/// Two columns with the corners of one shape, as MATLAB, R and GMT save them. Longitude comes first, unless a header says otherwise.
/// A ring ends where it comes back to its first corner, or at a row of NaN or a line that begins with &gt;.
/// </summary>
internal static partial class CornersFormat
{
    private const int MostTitleLines = 300;

    /// <summary>Judges by the first rows, so that a fault further down is reported as that.</summary>
    public static bool Matches(InputFile file)
    {
        const int Judged = 3;
        using var lines = new LineReader(file);
        if (FindRows(lines) is not { } columns)
        {
            return false;
        }

        if (columns.AreNamed)
        {
            return true;
        }

        string first = lines.Text.Trim();
        bool mayBeCount = NumberSpellings.OrNaN(lines[1]) is 0 or 1
            && NumberSpellings.OrNaN(lines[0]) is >= 3 and var count && double.IsInteger(count);
        string last = first;
        int rows = 0;
        foreach (var row in Rows(lines).Where(row => !RingList.IsBreak(row)).Take(mayBeCount ? int.MaxValue : Judged))
        {
            if (rows++ < Judged && !columns.Fit(row))
            {
                return false;
            }

            last = row.Text.Trim();
        }

        // The first row of a .bln looks like a corner near the equator, but only a corner comes again at the end.
        return rows >= Judged && (!mayBeCount || last == first);
    }

    public static List<Feature> Read(InputFile file)
    {
        // A blank line may be a stray one, so it divides rings only where they make no sense as one.
        var rings = ReadRings(file, endAtBlanks: false);
        if (!IsTangled(rings))
        {
            return rings.AsFeatures();
        }

        // Stations and the cells of a mask are listed in two columns too.
        var blocks = ReadRings(file, endAtBlanks: true);
        return IsTangled(blocks) || blocks.Rings.Sum(ring => ring.Length) < rings.Rings.Sum(ring => ring.Length)
            ? throw new BadInputException(
                file.Name,
                "the line through these places crosses itself, so they do not seem to be an outline",
                "List the corners in their order round the basin, and repeat the first at the end")
            : blocks.AsFeatures();
    }

    private static bool IsTangled(RingList rings) =>
        rings.Rings.Any(ring => ring[0] != ring[^1] && Geometries.IsTangled([.. ring, ring[0]]));

    private static RingList ReadRings(InputFile file, bool endAtBlanks)
    {
        using var lines = new LineReader(file);
        var columns = FindRows(lines)!;
        if (columns.Doubt is { } doubt)
        {
            throw lines.Error(doubt, "Put lon,lat or lat,lon above this line, and write degrees west and south as negative numbers");
        }

        var rings = new RingList();
        int previous = lines.LineNumber;
        foreach (var row in Rows(lines))
        {
            if (row.Count > columns.Count && !RingList.IsBreak(row))
            {
                throw row.Error("the line holds more than a longitude and a latitude", "Correct it");
            }

            if (endAtBlanks && row.LineNumber > previous + 1)
            {
                rings.End();
            }

            previous = row.LineNumber;
            rings.Add(row, columns.Longitude, columns.Latitude);
            if (rings.IsClosed)
            {
                rings.End();
            }
        }

        rings.End();
        return rings;
    }

    /// <summary>Moves the reader to the first row of numbers. Null if that is no corner.</summary>
    private static Columns? FindRows(LineReader lines)
    {
        List<bool> namesLatitude = [];
        List<string> above = [];
        while (lines.Next() && lines.LineNumber <= MostTitleLines)
        {
            if (RingList.IsBreak(lines))
            {
                continue;
            }

            if (lines.IsNumeric)
            {
                // R and pandas number the rows, in a column without a name.
                bool areNamed = namesLatitude.Count == 2;
                int skipped = areNamed && lines.Count == 3 ? 1 : 0;
                var columns = areNamed && namesLatitude[0]
                    ? new Columns(skipped + 1, skipped, areNamed)
                    : new Columns(skipped, skipped + 1, areNamed);
                return areNamed ? columns : columns.Fit(lines) ? columns with { Doubt = DoubtOf(above, lines.Text) } : null;
            }

            above.Add(lines.Text.Trim());
            var header = Header().Match(lines.Text);
            namesLatitude = [.. header.Groups["name"].Captures.Select(name => name.Value.ToUpperInvariant() is ['Y'] or ['L', 'A', ..])];
            if (namesLatitude is [var one, var other] && one == other)
            {
                return null;
            }
        }

        return null;
    }

    /// <summary>A line that is divided in two as the rows are, or that names a coordinate, is a header and no title.</summary>
    private static string? DoubtOf(List<string> above, string row)
    {
        char[] separators = [.. ";\t".Where(row.Trim().Contains).DefaultIfEmpty(row.Contains(',') ? ',' : ' ').Take(1)];
        bool IsHeader(string line) => line[0] is not ('#' or '%') && !char.IsAsciiDigit(line[0]) && (Coordinate().IsMatch(line)
            || Brackets().Replace(line, "").Split(separators, StringSplitOptions.RemoveEmptyEntries).Length == 2);
        return above.Exists(LatitudeFirst().IsMatch) ? "the text above names the latitude first, but is not a header"
            : above.Find(IsHeader) is { } header
            ? $"{Quoting.Quoted(header)} does not say which column is the longitude east and which the latitude north"
            : null;
    }

    /// <summary>From the line in hand on, without comments.</summary>
    private static IEnumerable<LineReader> Rows(LineReader lines)
    {
        do
        {
            if (lines[0][0] is not ('#' or '%'))
            {
                yield return lines;
            }
        }
        while (lines.Next());
    }

    /// <summary>Just two names of coordinates, each perhaps with its unit.</summary>
    [GeneratedRegex(
        @"^([\W_]*(point_)?(?<name>longitude?s?|long|lons?|lng|latitude?s?|lats?|x|y)(_?coord(inate)?s?)?(?![a-z])"
            + @"([\W_]+(decimal|degrees?|deg|dd|east|north|e|n|wgs ?84)(?![a-z]))*){2}[\W_]*$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Header();

    [GeneratedRegex("((?<![a-z])lat(?![a-z])|latitud).*((?<![a-z])(long?|lng)(?![a-z])|longitud)", RegexOptions.IgnoreCase)]
    private static partial Regex LatitudeFirst();

    [GeneratedRegex("(?<![a-z])(lat|long?|lng)(?![a-z])|latitud|longitud", RegexOptions.IgnoreCase)]
    private static partial Regex Coordinate();

    [GeneratedRegex(@"[(\[].*?[)\]]")]
    private static partial Regex Brackets();

    /// <summary>The places of the two numbers among the words of a row.</summary>
    private sealed record Columns(int Longitude, int Latitude, bool AreNamed)
    {
        /// <summary>Why their order or their signs are not sure.</summary>
        public string? Doubt { get; init; }

        public int Count => Math.Max(Longitude, Latitude) + 1;

        /// <summary>A latitude may be as large as a longitude here, so that swapped columns get a message of their own.</summary>
        public bool Fit(LineReader row) => row.Count == Count
            && Math.Abs(NumberSpellings.OrNaN(row[Longitude])) <= 360 && Math.Abs(NumberSpellings.OrNaN(row[Latitude])) <= 360;
    }
}
