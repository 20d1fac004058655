using System.Text.RegularExpressions;
using MassFlux.Earth.Frames;
using MassFlux.Earth.Time;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;
using MassFlux.Numerics;

namespace MassFlux.Formats.Background;

/// <summary>The daily tables of the IERS: the series C04 in the layouts of 14 C04 and of 20 C04, and the rapid service's finals.</summary>
internal static partial class EarthOrientationFormat
{
    private const double Arcsecond = FundamentalArguments.Arcsecond;

    /// <summary>Radians. Larger offsets are those from the nutation of 1980, which are of no use here.</summary>
    private const double LargestUsualOffset = 0.005 * Arcsecond;

    public static bool IsRow(WordLine line) => MjdWordOfC04(line) > 0 || (line.Count >= 7 && FinalsRow().IsMatch(line.Text));

    public static EarthOrientation Read(InputFile file)
    {
        using var lines = new LineReader(file);
        var records = new List<OrientationRecord>();
        while (lines.Next())
        {
            // The finals end in rows that have only a date.
            if ((records.Count == 0 && !IsRow(lines)) || lines[0][0] == '#' || BareDate().IsMatch(lines.Text))
            {
                continue;
            }

            lines.RequireLastNumberWhole();
            int mjd = MjdWordOfC04(lines);
            var record = mjd > 0 ? OfC04(lines, mjd) : OfFinals(lines);
            if (double.Hypot(record.PoleX, record.PoleY) > 2 * Arcsecond || Math.Abs(record.Ut1LessUtc) > 1)
            {
                throw lines.Error("the pole is not in arcseconds, or UT1 - UTC not in seconds", "Download the file again");
            }

            if (records.Count > 0 && record.Utc <= records[^1].Utc)
            {
                throw lines.Error("the date is not after that of the row before", "Put each series in its own file");
            }

            records.Add(record);
        }

        bool usable = records.Select(record => Math.Abs(record.OffsetX)).DefaultIfEmpty().Median() < LargestUsualOffset;
        return records.Count > 0
            ? new(file.Name, usable ? records : [.. records.Select(record => record with { OffsetX = 0, OffsetY = 0 })])
            : throw new BadInputException(file.Name, "the file has no rows of Earth orientation", "Download it again");
    }

    /// <summary>In the layout of 14 C04, without errors or length of day.</summary>
    public static void Write(TextWriter writer, EarthOrientation orientation)
    {
        writer.WriteLine("Earth orientation simulated by MassFlux, in the layout of EOP (IERS) 14 C04");
        writer.WriteLine("      Date      MJD      x          y        UT1-UTC       LOD         dX        dY");
        foreach (var (utc, x, y, ut1, dX, dY) in orientation.Records)
        {
            double mjd = (utc - DateSpellings.MjdOrigin).TotalDays;
            writer.Write(FormattableString.Invariant($"{utc.Year,4}{utc.Month,4}{utc.Day,4}{mjd,7}"));
            writer.Write(FormattableString.Invariant($"{x / Arcsecond,11:F6}{y / Arcsecond,11:F6}{ut1,12:F7}{0,12:F7}"));
            writer.WriteLine(FormattableString.Invariant($"{dX / Arcsecond,11:F6}{dY / Arcsecond,11:F6}"));
        }
    }

    /// <summary>The MJD follows the year, month and day, and in 20 C04 the hour. Zero for any other line.</summary>
    private static int MjdWordOfC04(WordLine line)
    {
        double At(int word) => NumberSpellings.OrNaN(line[word]);
        if (line.Count < 7 || At(0) is not (>= 1900 and <= 2200) || At(1) is not (>= 1 and <= 12) || At(2) is not (>= 1 and <= 31))
        {
            return 0;
        }

        double mjd = (new DateTime((int)At(0), (int)At(1), 1) - DateSpellings.MjdOrigin).TotalDays + At(2) - 1;
        return Enumerable.Range(3, 2).FirstOrDefault(word => Math.Floor(At(word)) == mjd);
    }

    private static OrientationRecord OfC04(LineReader line, int mjd) => new(
        DateSpellings.MjdOrigin.AddDays(line.Number(mjd, "the MJD")),
        line.Number(mjd + 1, "x") * Arcsecond,
        line.Number(mjd + 2, "y") * Arcsecond,
        line.Number(mjd + 3, "UT1 - UTC"),
        line.Number(8, "dX") * Arcsecond,
        line.Number(9, "dY") * Arcsecond);

    private static OrientationRecord OfFinals(LineReader line)
    {
        var row = FinalsRow().Match(line.Text);
        double Number(string name) => NumberSpellings.TryParse(row.Groups[name].ValueSpan, out double value) ? value : 0;
        return row.Success
            ? new(
                DateSpellings.MjdOrigin.AddDays(Number("mjd")),
                Number("x") * Arcsecond,
                Number("y") * Arcsecond,
                Number("ut1"),
                Number("dx") * Arcsecond / 1000,
                Number("dy") * Arcsecond / 1000)
            { IsPredicted = row.Groups["flag"].Value == "P" }
            : throw line.Error("this is not a whole row of Earth orientation, so the file may be cut off", "Download it again");
    }

    /// <summary>Bulletin A's part of a row. The columns are fixed and may touch; each value is followed by its error.</summary>
    [GeneratedRegex(
        """
        ^[\s0-9]{6,9}\s(?<mjd>[0-9]{5}\.[0-9]{2})\s+[IP]\s*(?<x>-?[0-9]?\.[0-9]+)\s+[0-9.]+\s*(?<y>-?[0-9]?\.[0-9]+)\s+[0-9.]+
        \s+(?<flag>[IP])\s*(?<ut1>-?[0-9]?\.[0-9]+)\s+[0-9.]+
        ([\s0-9.-]*[IP]\s+(?<dx>-?[0-9.]+)\s+[0-9.]+\s+(?<dy>-?[0-9.]+))?
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex FinalsRow();

    [GeneratedRegex(@"^[\s0-9]{6,9}\s[0-9]{5}\.00\s*$")]
    private static partial Regex BareDate();
}
