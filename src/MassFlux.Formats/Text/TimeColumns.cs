using System.Globalization;
using System.Text.RegularExpressions;

namespace MassFlux.Formats.Text;

/// <summary>The columns that give a row its time: a date, a date and a clock, a day count, or year, month, day and hour.</summary>
/// <param name="Text">The row's time as one text for <see cref="DateSpellings"/>, from its cells.</param>
internal sealed partial record TimeColumns(int[] Columns, Func<Func<int, string>, string> Text)
{
    private const int Absent = TableReader.Absent;

    private static readonly string[] DateNames =
    [
        "date", "datetime", "timestamp", "time", "data", "datum", "fecha", "epoch", "decimalyear", "yeardecimal", "yyyymmdd",
        "system:time_start",
    ];

    /// <summary>These may be whole dates too, and are tried when they are not parts of one.</summary>
    private static readonly string[] LooseNames = ["day", "month", "year", "start", "t"];

    public static TimeColumns Of(int column) => new([column], cell => cell(column));

    /// <summary>By their names, provided that they read a row; null if there are none.</summary>
    public static TimeColumns? Named(TableLayout layout, HeadLine row)
    {
        layout = layout with { Names = Array.ConvertAll(layout.Names, name => Remark().Replace(name, "")) };
        int year = layout.FindAny("year", "yr", "yyyy", "ano", "jahr");
        int month = layout.FindAny("month", "mon", "mo", "mm", "mes", "monat");
        int day = layout.FindAny("day", "dy", "dd", "dia", "tag");
        int ordinal = layout.FindAny("doy", "dayofyear");
        int hour = layout.FindAny("hour", "hr", "hh");
        int minute = layout.FindAny("minute", "min");
        int julian = layout.FindAny("mjd");
        int[] parts = [.. new[] { year, month, day, hour, minute }.TakeWhile(column => column != Absent)];
        IEnumerable<TimeColumns> Dates(string[] names) =>
            names.Select(name => layout.FindAny(name)).Where(column => column != Absent).Select(column => OfDate(column, row));
        IEnumerable<TimeColumns?> guesses =
        [
            .. Dates(DateNames),
            parts.Length >= 2 ? OfParts(parts) : null,
            year != Absent && ordinal != Absent ? OfOrdinal(year, ordinal) : null,
            julian != Absent ? OfModifiedJulianDay(julian) : null,
            .. Dates(LooseNames),
        ];
        return guesses.FirstOrDefault(guess => guess?.Reads(row) == true);
    }

    /// <summary>From rows alone: a cell that can only be a date, or else the leading numbers.</summary>
    public static TimeColumns? Unnamed(HeadLine row, IEnumerable<HeadLine> following)
    {
        int spelt = Array.FindIndex(row.Cells, cell => !NumberSpellings.TryParse(cell, out _) && DateSpellings.IsDate(cell));
        if (spelt >= 0 || !DateSpellings.IsDate(row.Cells[0]))
        {
            return spelt >= 0 ? OfDate(spelt, row) : null;
        }

        // After a year come as many of month, day and hour as it takes to tell the rows apart.
        var rows = following.Prepend(row).ToList();
        return Enumerable.Range(1, Math.Min(4, row.Cells.Length - 1))
            .Select(count => count == 1 ? OfDate(0, row) : OfParts([.. Enumerable.Range(0, count)]))
            .FirstOrDefault(guess => guess.Reads(row) && rows.DistinctBy(guess.TextOfLine).Count() == rows.Count, OfDate(0, row));
    }

    public static bool IsTimeName(string name) => DateNames.Concat(LooseNames).Select(TableLayout.Key).Contains(TableLayout.Key(name));

    public string TextOf(TableReader row) => Text(column => row[column].ToString());

    public bool Reads(HeadLine row) => DateSpellings.IsDate(TextOfLine(row));

    private static TimeColumns OfDate(int date, HeadLine row)
    {
        bool lacksClock = date < row.Cells.Length && !row.Cells[date].Contains(':');
        int clock = lacksClock ? Array.FindIndex(row.Cells, DateSpellings.IsClock) : -1;
        return clock >= 0 ? new([date, clock], cell => $"{cell(date)} {cell(clock)}".Trim()) : Of(date);
    }

    private static TimeColumns OfParts(int[] columns) => new(columns, cell =>
    {
        // Tools that hold every column as real numbers write the year as 2005.0.
        static string Whole(string text)
        {
            double number = NumberSpellings.OrNaN(text);
            return double.IsInteger(number) ? $"{number:00}" : text;
        }

        string[] parts = Array.ConvertAll(columns, column => Whole(cell(column)));
        return string.Join('-', parts.Take(3)) + (parts.Length > 3 ? $" {parts[3]}:{parts.ElementAtOrDefault(4) ?? "00"}" : "");
    });

    private static TimeColumns OfOrdinal(int year, int day) => new([year, day], cell =>
        Spelt(Stamp.OfOrdinal((int)NumberSpellings.OrNaN(cell(year)), (int)NumberSpellings.OrNaN(cell(day))), cell(day)));

    private static TimeColumns OfModifiedJulianDay(int day) =>
        new([day], cell => Spelt(Stamp.OfModifiedJulianDay(NumberSpellings.OrNaN(cell(day))), cell(day)));

    private static string Spelt(Stamp? stamp, string cell) => stamp?.Time.ToString("s", CultureInfo.InvariantCulture) ?? $"day {cell}";

    [GeneratedRegex(@"[(\[].*|[ _]utc$", RegexOptions.IgnoreCase)]
    private static partial Regex Remark();

    private string TextOfLine(HeadLine row) => Text(column => column < row.Cells.Length ? row.Cells[column] : "");
}
