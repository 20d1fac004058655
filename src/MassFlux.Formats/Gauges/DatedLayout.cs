using MassFlux.Formats.Text;

namespace MassFlux.Formats.Gauges;

/// <summary>Finds a table with dates under any title: by a header that names its time, or else by the look of its rows.</summary>
internal static class DatedLayout
{
    /// <summary>A header may be followed by a row of units, and its first row may be damaged.</summary>
    private const int LookAhead = 3;

    public static TableLayout? Find(TableHead head) =>
        (ByHeader(head) ?? ByRows(head)) is var (layout, time) ? layout with { Time = time } : null;

    private static (TableLayout, TimeColumns)? ByHeader(TableHead head)
    {
        var found =
            from header in head.Cuts
            where header.Cells.Any(cell => cell.Any(char.IsLetter))
            from row in head.After(header).Take(LookAhead)
            let time = TimeColumns.Named(header.AsHeader(), row)
            where time is not null && row.Cells.Length <= header.Cells.Length + 1
            select (Header: header, Row: row, Time: time);
        if (found.Take(1).ToList() is not [var first])
        {
            return null;
        }

        // A title may have the word date in it too.
        var (names, dated, columns) = found.TakeWhile(other => other.Header.Number < first.Row.Number).MaxBy(other => other.Header.Number);
        var layout = names.AsHeader();
        var next = head.After(names).First();
        if (next.Number < dated.Number && !HasNumber(next, []))
        {
            string WithUnit(string name, int column) =>
                next.Cells.ElementAtOrDefault(column) is { } unit && UnitNames.OfSymbol(unit) is not null
                    ? $"{name} ({unit.Trim('(', ')', '[', ']')})"
                    : name;
            layout = layout with { Names = [.. layout.Names.Select(WithUnit)], FirstRow = next.Number + 1 };
        }

        return (layout, columns);
    }

    private static (TableLayout, TimeColumns)? ByRows(TableHead head)
    {
        foreach (var row in head.Cuts.Where(line => !line.IsComment))
        {
            var near = head.After(row).Take(LookAhead).ToList();
            if (TimeColumns.Unnamed(row, head.After(row)) is { } time && 2 * near.Count(time.Reads) > near.Count
                && head.After(row).Any(next => HasNumber(next, time.Columns)))
            {
                var widest = near.Prepend(row).MaxBy(line => line.Cells.Length)!;
                var above = head.Before(row);
                int spare = (above?.Cells.Length ?? 0) - widest.Cells.Length;
                bool isHeader = spare == 0 || (spare > 0 && row.Separator != CellSplitter.Blanks);
                return (isHeader ? above!.AsHeader() : widest.AsFirstRow() with { FirstRow = row.Number }, time);
            }
        }

        return null;
    }

    private static bool HasNumber(HeadLine line, int[] skipped) => line.Cells.Where((_, cell) => !skipped.Contains(cell))
        .Any(cell => NumberSpellings.Read(cell, DecimalMark.Point) is not (null or double.NaN));
}
