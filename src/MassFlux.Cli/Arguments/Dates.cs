using System.Globalization;
using MassFlux.Earth;
using MassFlux.Formats.Text;

namespace MassFlux.Cli.Arguments;

/// <summary>Dates on the command line: a year, a month or a day, each standing for all of itself.</summary>
internal static class Dates
{
    public static Epoch Parse(string text) =>
        TryParse(text) ?? throw new FormatException($"'{text}' is no date. Write 2008, 2008-04 or 2008-04-15.");

    /// <summary>FROM/TO, or two years as 2004-2009, with both ends included; null if the text does not look like that.</summary>
    public static Epoch? ParsePeriod(string text)
    {
        text = text is [_, _, _, _, '-', _, _, _, _] ? text.Replace('-', '/') : text;
        if (text.Split('/') is not [var first, var last] || !text.All(letter => char.IsAsciiDigit(letter) || letter is '-' or '/'))
        {
            return null;
        }

        var start = Parse(first).Start;
        var end = Parse(last).End;
        return end > start ? new(start, end) : throw new FormatException($"'{text}' ends before it starts.");
    }

    public static Epoch ParseDateOrPeriod(string text) => ParsePeriod(text) ?? Parse(text);

    private static Epoch? TryParse(string text)
    {
        DateTime? As(string layout) =>
            DateTime.TryParseExact(text, layout, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
                && DateSpellings.IsInRange(time)
            ? DateTime.SpecifyKind(time, DateTimeKind.Utc)
            : null;
        return As("yyyy-MM-dd") is { } day ? new(day, day.AddDays(1))
            : As("yyyy-MM") is { } month ? new(month, month.AddMonths(1))
            : As("yyyy") is { } year ? new(year, year.AddYears(1))
            : null;
    }
}
