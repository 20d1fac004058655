using MassFlux.Formats.Files;

namespace MassFlux.Formats.Gauges;

/// <summary>The cells that the formats of the gauges have in common.</summary>
internal static class GaugeCells
{
    /// <summary>NaN for an empty cell, a word for none, or a number that lies at or beyond the format's mark for none.</summary>
    public static double Value(this TableReader table, int column, double missing = double.NaN) =>
        NumberSpellings.IsMissing(table[column].ToString()) ? double.NaN
        : table.Number(column) is var value && value / missing >= 1 ? double.NaN
        : value;

    public static int Whole(this TableReader table, int column) =>
        table.Number(column) is >= 0 and < 1e6 and var number && double.IsInteger(number)
            ? (int)number
            : throw table.Unreadable(column, "a whole number");

    /// <summary>From the cells of year, month and day, the first of which is given.</summary>
    public static Stamp Day(this TableReader table, int year) =>
        DateSpellings.Of(table.Whole(year), table.Whole(year + 1), table.Whole(year + 2)) is { Grain: Grain.Day } day
            ? day
            : throw table.NoSuchDay();

    public static BadInputException NoSuchDay(this TableReader table) => table.Error("there is no such date", "Mend the row, or remove it");

    /// <summary>Reads all rows, whose stamps are left to this: the order of day and month shows only in the whole column.</summary>
    /// <param name="date">The text of the current row's date.</param>
    /// <param name="usual">The format's own order, for dates that could be read in several.</param>
    public static List<(int Line, Stamp Stamp, T Row)> DatedRows<T>(
        this GaugeSource source, Func<TableReader, string> date, Func<TableReader, T> read, DateOrder? usual = null)
    {
        var rows = source.Rows(table => (Line: table.LineNumber, Date: date(table), Row: read(table)));
        var (order, ambiguous) = DateSpellings.OrderOf(rows.Select(row => row.Date));
        order = source.Spelling.Dates ?? (ambiguous is null ? order : usual) ?? throw new BadInputException(
            $"{source.Name}, line {rows.Find(row => row.Date == ambiguous).Line}",
            $"the date '{ambiguous}' could have its day, month and year in more than one order, and no other row tells",
            "Say which with --date-order dmy, mdy or ymd");
        Stamp StampOf(string text, int line) => DateSpellings.Read(text, order) ?? throw new BadInputException(
            $"{source.Name}, line {line}", $"'{Shortened(text)}' is no date", "Write it as 2005-03-01, or remove the row");
        return rows.ConvertAll(row => (row.Line, StampOf(row.Date, row.Line), row.Row));
    }

    public static string Shortened(string cell) => cell[..Math.Min(40, cell.Length)];
}
