namespace MassFlux.Formats.Text;

/// <summary>What the cells of a table's current row mean, in any of the spellings that people use.</summary>
internal static class TableCells
{
    /// <summary>A finite number.</summary>
    public static double Number(this TableReader table, int column) =>
        table.NumberIn(table[column], column) is { } value && double.IsFinite(value)
            ? value
            : throw table.Unreadable(column, "a finite number");

    /// <summary>NaN for an empty cell, a word for none, or a number that lies at or beyond the format's mark for none.</summary>
    public static double Value(this TableReader table, int column, double missing = double.NaN)
    {
        double value = table.NumberIn(table[column], column) ?? throw table.Unreadable(column, "a finite number");
        return value / missing >= 1 ? double.NaN : value;
    }

    /// <summary>NaN for a missing value, and null for what is no finite number.</summary>
    public static double? NumberIn(this TableReader table, ReadOnlySpan<char> cell, int column) =>
        NumberSpellings.Read(cell, NumberSpellings.IsOpen(cell) ? table.Conventions.Mark(column) : DecimalMark.Point);

    public static int Whole(this TableReader table, int column) =>
        table.Number(column) is >= 0 and < 1e6 and var number && double.IsInteger(number)
            ? (int)number
            : throw table.Unreadable(column, "a whole number");

    /// <param name="usual">The format's own order, for dates that could be read in several.</param>
    public static Stamp Stamp(this TableReader table, TimeColumns time, DateOrder? usual = null)
    {
        string text = time.TextOf(table);
        return table.StampIn(text, time, usual)
            ?? throw table.Error($"{Quoting.Quoted(text)} is not a date", "Write it as 2005-03-01, or remove the row");
    }

    /// <summary>Null for a text that is no date.</summary>
    /// <param name="time">Where the table has its dates.</param>
    public static Stamp? StampIn(this TableReader table, string text, TimeColumns time, DateOrder? usual = null) =>
        DateSpellings.Read(
            DateColumn.MayBeMonth(text) ? DateColumn.Respelt(text, table.Conventions.Fraction(time)) : text,
            DateSpellings.IsOpen(text) ? table.Conventions.Order(time, usual) : table.File.Spelling.Dates ?? DateOrder.Dmy);

    /// <summary>A date with its time of day. The usual spelling allocates nothing, since tracks have millions of rows.</summary>
    public static DateTime Instant(this TableReader table, int column)
    {
        if (DateSpellings.TryReadIso(table[column], out var time))
        {
            return time;
        }

        return table.StampIn(table[column].ToString(), TimeColumns.Of(column)) is { Grain: Grain.Instant or Grain.Day } stamp
            ? stamp.Time
            : throw table.Unreadable(column, "a time such as 2005-03-01T12:00:05Z");
    }

    /// <summary>From the cells of year, month and day, the first of which is given.</summary>
    public static Stamp Day(this TableReader table, int year) =>
        Text.Stamp.Of(table.Whole(year), table.Whole(year + 1), table.Whole(year + 2)) is { Grain: Grain.Day } day
            ? day
            : throw table.NoSuchDay();

    public static BadInputException NoSuchDay(this TableReader table) =>
        table.Error("there is no such date", "Correct the row, or remove it");

    /// <summary>
    /// Reads all rows, each with its line and its time. Rows that all stand at a local midnight are of the days they name.
    /// </summary>
    public static List<(int Line, Stamp Stamp, T Row)> DatedRows<T>(
        this TableReader table, TimeColumns time, Func<TableReader, T> read, DateOrder? usual = null)
    {
        // A table of many stations or basins has each date many times.
        var known = new Dictionary<string, Stamp>();
        Stamp StampOf(TableReader row) =>
            time.TextOf(row) is var text && known.TryGetValue(text, out var stamp) ? stamp : known[text] = row.Stamp(time, usual);
        var rows = table.Rows(row => (Line: row.LineNumber, Stamp: StampOf(row), Row: read(row)));
        return rows.TrueForAll(row => row.Stamp.LocalDay is not null)
            ? rows.ConvertAll(row => row with { Stamp = new(row.Stamp.LocalDay!.Value, Grain.Day) })
            : AreTwelfths(rows.Select(row => row.Stamp))
            ? rows.ConvertAll(row => row with { Stamp = new(row.Stamp.Twelfth ?? row.Stamp.Time, Grain.Month) })
            : rows;
    }

    /// <summary>Whether decimal years mostly step from the start of one month to the next. A spreadsheet shortens 2005.0 to 2005.</summary>
    private static bool AreTwelfths(IEnumerable<Stamp> stamps)
    {
        if (!stamps.All(stamp => stamp.Twelfth is not null || stamp.Grain == Grain.Year))
        {
            return false;
        }

        DateTime[] months = [.. stamps.DistinctBy(stamp => stamp.Time).Select(stamp => stamp.Twelfth ?? stamp.Time).Order()];
        return 2 * months.Zip(months.Skip(1)).Count(pair => pair.First.AddMonths(1) == pair.Second) >= months.Length;
    }
}
