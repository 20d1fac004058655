using MassFlux.Formats.Files;

namespace MassFlux.Formats.Text;

/// <summary>
/// How a table writes numbers such as 1,234 and dates such as 03/04/2005. One cell cannot tell, so the first such cell makes a second
/// reader look through the others. If they leave it open or disagree, and the user has not said, the table is refused.
/// </summary>
internal sealed class TableConventions(InputFile file, TableLayout layout)
{
    private readonly DecimalMark?[] marks = [.. layout.Names.Select(_ => file.Spelling.Decimals)];
    private Signs[]? signs;
    private DateOrder? order = file.Spelling.Dates;
    private YearFraction? fraction;

    /// <summary>What the cells of a column show.</summary>
    [Flags]
    private enum Signs
    {
        None = 0,
        DecimalPoint = 1,
        DecimalComma = 2,
        OpenPoint = 4,
        OpenComma = 8,
        WholeNumber = 16,
        Date = 32,
        Marks = DecimalPoint | DecimalComma,
    }

    /// <summary>Whether the format itself writes points, so that they are decimal ones unless the table shows otherwise.</summary>
    public bool UsuallyHasPoints { get; set; }

    public DecimalMark Mark(int column) => marks[column] ??= FindMark(column);

    /// <summary>All dates of a table have the order of the first column that is asked about.</summary>
    /// <param name="usual">The format's own order, if it has one.</param>
    public DateOrder Order(TimeColumns time, DateOrder? usual) => order ??= FindOrder(time, usual);

    /// <summary>Whether the table's dates such as 2005.10 are decimal years or months.</summary>
    public YearFraction Fraction(TimeColumns time) => fraction ??= FindFraction(time);

    private static Signs SignOf(ReadOnlySpan<char> cell)
    {
        int last = cell.LastIndexOfAny('.', ',');
        if (NumberSpellings.IsOpen(cell))
        {
            return cell[last] == '.' ? Signs.OpenPoint : Signs.OpenComma;
        }

        if (NumberSpellings.Read(cell, DecimalMark.Point) is null or double.NaN)
        {
            return Signs.None;
        }

        if (last < 0)
        {
            return Signs.WholeNumber;
        }

        // A mark that comes twice sets thousands apart.
        bool isDecimal = cell.Count(cell[last]) == 1;
        return (cell[last] == '.') == isDecimal ? Signs.DecimalPoint : Signs.DecimalComma;
    }

    /// <summary>The column's own numbers decide; failing those, the other columns and the separator, if they agree.</summary>
    private DecimalMark FindMark(int column)
    {
        signs ??= Survey();
        var own = signs[column];
        var elsewhere = signs.Where(other => !other.HasFlag(Signs.Date)).Aggregate(Signs.None, (all, other) => all | other)
            | (layout.Separator == ';' && own.HasFlag(Signs.OpenComma) ? Signs.DecimalComma : Signs.None);

        // Only where commas are free to be decimal marks can 980 and 1.020 be of one size.
        bool mayBeThousands = own.HasFlag(Signs.OpenComma)
            || (own.HasFlag(Signs.WholeNumber) && layout.Separator is ';' or '\t' && !UsuallyHasPoints);
        switch (((own & Signs.Marks) != 0 ? own : elsewhere) & Signs.Marks)
        {
            case Signs.DecimalComma:
                return DecimalMark.Comma;
            case Signs.DecimalPoint:
            case Signs.None when !mayBeThousands:
                return DecimalMark.Point;
            default:
                var (line, text) = Rows().Select(row => (row.LineNumber, Text: row[column].ToString()))
                    .First(cell => NumberSpellings.IsOpen(cell.Text));
                throw new BadInputException(
                    $"{file.Name}, line {line}",
                    $"the mark in '{text}' could be a decimal mark or a thousands separator, and the other numbers do not settle it",
                    $"Name {Setting.DecimalMark}");
        }
    }

    private Signs[] Survey()
    {
        Signs[]? found = null;
        foreach (var row in Rows())
        {
            found ??= [.. marks.Select((_, column) => DateSpellings.IsDate(row[column].ToString()) ? Signs.Date : Signs.None)];
            for (int column = 0; column < found.Length; column++)
            {
                found[column] |= SignOf(row[column]);
            }
        }

        return found!;
    }

    private DateOrder FindOrder(TimeColumns time, DateOrder? usual)
    {
        var dates = Rows().Select(row => (Line: row.LineNumber, Text: time.TextOf(row)));
        var (found, ambiguous) = DateColumn.OrderOf(dates.Select(date => date.Text));
        return (ambiguous is null ? found : usual) ?? throw new BadInputException(
            $"{file.Name}, line {dates.First(date => date.Text.StartsWith(ambiguous!, StringComparison.Ordinal)).Line}",
            $"the date '{ambiguous}' could have its day, month and year in more than one order, and no other row settles it",
            $"State {Setting.DateOrder}");
    }

    private YearFraction FindFraction(TimeColumns time)
    {
        bool isStated = layout.Names[time.Columns[0]].Contains("decimal", StringComparison.OrdinalIgnoreCase);
        return (isStated ? YearFraction.Decimal : DateColumn.FractionOf(Rows().Select(time.TextOf))) ?? throw new BadInputException(
            file.Name,
            $"dates such as '{Rows().Select(time.TextOf).First()}' could be decimal years, or years and months",
            "Write months as 2005-04, or call the column decimal_year");
    }

    /// <summary>A reader of its own, at each row in turn.</summary>
    private IEnumerable<TableReader> Rows()
    {
        using var table = new TableReader(file, layout) { IsStreamed = true };
        while (table.Next())
        {
            yield return table;
        }
    }
}
