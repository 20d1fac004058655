using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;
using MassFlux.Observations;

namespace MassFlux.Formats.Gravity;

/// <summary>GRACE's Technical Notes 13, 14 and 11 (or 07): prose, then a row or two for each month, perhaps with footnotes.</summary>
internal static class TechnicalNoteFormat
{
    /// <summary>The unit of the sigmas in notes 14 and 11.</summary>
    private const double SigmaUnit = 1e-10;

    /// <summary>A hundred times what any of these coefficients really moves.</summary>
    private const double LargestChange = 1e-7;

    /// <summary>A whole field may begin with degree 1 too, but has only two such rows.</summary>
    public static bool StartsDegreeOne(ScannedLine line) => line.StartsWith("GRCOF2")
        && new[] { line, line.Next, line.Next.Next }.All(row => row.Count == 0 || row[1] is "1");

    /// <summary>Whether it has a modified Julian day, and the Earth's C20 in its third place.</summary>
    public static bool IsRowOfC20(WordLine line) =>
        line.NumberAt(0) is > 40_000 and < 90_000 && line.NumberAt(2) is > -4.9e-4 and < -4.8e-4 && line.IsNumeric;

    public static TechnicalNote Read(InputFile file, FileFormat format)
    {
        using var lines = new LineReader(file);
        var values = new List<NoteValue>();
        int columns = 0;
        while (lines.Next())
        {
            lines.DropRemark();
            bool isRow = format == FileFormat.Note13 ? lines.StartsWith("GRCOF2") : lines.IsNumeric && lines.Count >= 5;
            if (lines[0][0] is '#' or '*' || lines[0].StartsWith("Note", StringComparison.OrdinalIgnoreCase) || (columns == 0 && !isRow))
            {
                continue;
            }

            columns = columns > 0 ? columns : Math.Min(lines.Count, format == FileFormat.Note14 ? 10 : 9);
            if (lines.Count < columns)
            {
                throw lines.Error($"the row has {lines.Count} of {columns} columns, so the file may be cut off", "Download it again");
            }

            var row = format == FileFormat.Note13 ? Geocentre(lines) : Zonals(lines, withC30: format == FileFormat.Note14);
            values.AddRange(row.Select(value => Checked(lines, value)));
        }

        string centre = CentreNames.InNoteName(file.Name);
        return values.Count > 0
            ? new(file.Name, format.Name.ToUpperInvariant(), values) { Centres = centre == "" ? [] : [centre] }
            : throw new BadInputException(file.Name, "the note has no rows, so it may be cut off", "Download it again");
    }

    private static NoteValue Checked(LineReader row, NoteValue value)
    {
        double usual = value.Degree switch { 2 => -4.8417e-4, 3 => 9.57e-7, _ => 0 };
        return Math.Abs(value.Value - usual) < LargestChange
            ? value
            : throw row.Error(
                FormattableString.Invariant($"{value.Value:G6} is far from the Earth's Stokes coefficient of degree {value.Degree}"),
                "Correct the line, or download the note again");
    }

    private static IEnumerable<NoteValue> Geocentre(LineReader row)
    {
        int order = row.Integer(2, "the order");
        if (row.Integer(1, "the degree") != 1 || order is not (0 or 1))
        {
            throw row.Error("this is not a row of degree 1", "Give Technical Note 13 as it is published");
        }

        var epoch = Level2Format.ReadSpan(row);
        yield return new(epoch, 1, order, false, row.Number(3, "the C coefficient"), row.Number(5, "the sigma of C"));
        if (order == 1)
        {
            yield return new(epoch, 1, order, true, row.Number(4, "the S coefficient"), row.Number(6, "the sigma of S"));
        }
    }

    private static IEnumerable<NoteValue> Zonals(LineReader row, bool withC30)
    {
        // The oldest layout gives only the start of each month.
        double start = row.Number(0, "the first day");
        double end = withC30 || row.Count > 5 ? row.Number(withC30 ? 8 : 5, "the last day") : start + 30;
        if (start < 40_000 || end <= start || end > 90_000)
        {
            throw row.Error("the span is not a pair of modified Julian days", "Correct the line, or download the file again");
        }

        var epoch = new Epoch(DateSpellings.MjdOrigin.AddDays(start), DateSpellings.MjdOrigin.AddDays(end));
        yield return new(epoch, 2, 0, false, row.Number(2, "C20"), SigmaUnit * row.Number(4, "the sigma of C20"));
        if (withC30 && !NumberSpellings.IsMissing(row[5]))
        {
            yield return new(epoch, 3, 0, false, row.Number(5, "C30"), SigmaUnit * row.Number(7, "the sigma of C30"));
        }
    }
}
