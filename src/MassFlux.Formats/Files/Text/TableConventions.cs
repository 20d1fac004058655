namespace MassFlux.Formats.Files;

/// <summary>
/// How a table writes numbers such as 1,234 and dates such as 03/04/2005. One cell cannot tell, so the first such cell makes a second
/// reader look through the others. If they leave it open and the user has not said, the table is refused.
/// </summary>
internal sealed class TableConventions(InputFile file, TableLayout layout)
{
    private DecimalMark? mark = file.Spelling.Decimals;
    private DateOrder? order = file.Spelling.Dates;

    public DecimalMark Mark => mark ??= FindMark();

    /// <summary>All dates of a table have the order of the first column that is asked about.</summary>
    /// <param name="usual">The format's own order, if it has one.</param>
    public DateOrder Order(TimeColumns time, DateOrder? usual) => order ??= FindOrder(time, usual);

    private DecimalMark FindMark()
    {
        var cells = Scan(row => layout.Names.Select((_, column) => row[column].ToString()));
        var (found, ambiguous) = NumberSpellings.MarkOf(cells.Select(cell => cell.Text), layout.Separator);
        return ambiguous is null ? found : throw new BadInputException(
            $"{file.Name}, line {cells.First(cell => cell.Text == ambiguous).Line}",
            $"the comma in '{ambiguous}' could be the decimal mark or set thousands apart, and no other number tells",
            "Name the decimal mark with --decimal comma or --decimal point");
    }

    private DateOrder FindOrder(TimeColumns time, DateOrder? usual)
    {
        var dates = Scan(row => [time.TextOf(row)]);
        var (found, ambiguous) = DateSpellings.OrderOf(dates.Select(date => date.Text));
        return (ambiguous is null ? found : usual) ?? throw new BadInputException(
            $"{file.Name}, line {dates.First(date => date.Text.StartsWith(ambiguous!, StringComparison.Ordinal)).Line}",
            $"the date '{ambiguous}' could have its day, month and year in more than one order, and no other row tells",
            "Say which with --date-order dmy, mdy or ymd");
    }

    private IEnumerable<(int Line, string Text)> Scan(Func<TableReader, IEnumerable<string>> texts)
    {
        using var table = new TableReader(file, layout);
        while (table.Next())
        {
            foreach (string text in texts(table))
            {
                yield return (table.LineNumber, text);
            }
        }
    }
}
