using System.Buffers;

namespace MassFlux.Formats.Text;

/// <summary>Where a row lies in its file.</summary>
/// <param name="HasLineEnd">False if the file stops in this row, as one that is cut off does.</param>
internal readonly record struct RowPlace(int Line, bool HasLineEnd);

/// <summary>
/// The text of a table's header and rows, a row to a line, for Sep to read. The title, blank rows, # comments and repeats of the
/// header are left out.
/// </summary>
internal sealed class RowText(TextLines lines, TableLayout layout) : TextReader
{
    /// <summary>A note in quotes may have line ends in it. More than these mean that a quotation mark is missing.</summary>
    private const int MostLinesInRow = 20;

    private static readonly SearchValues<char> Blanks = SearchValues.Create(" \t,;|\"\u001A");

    private string? header;
    private ReadOnlyMemory<char> unread;
    private bool owesLineEnd;

    /// <summary>Of the rows that have been handed out. Sep reads ahead, so its caller takes one for each row that it gets.</summary>
    public Queue<RowPlace> Places { get; } = [];

    public override int Read(Span<char> buffer)
    {
        if (buffer.IsEmpty || !(owesLineEnd || NextRow()))
        {
            return 0;
        }

        int count = Math.Min(unread.Length, buffer.Length);
        unread.Span[..count].CopyTo(buffer);
        unread = unread[count..];
        owesLineEnd = count == buffer.Length;
        if (!owesLineEnd)
        {
            buffer[count++] = '\n';
        }

        return count;
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    protected override void Dispose(bool disposing)
    {
        lines.Dispose();
        base.Dispose(disposing);
    }

    private bool NextRow()
    {
        while (lines.Next() is { } line)
        {
            bool isHeader = lines.Number == layout.HeaderLine;
            header = isHeader ? line : header;
            if (isHeader || (lines.Number >= layout.FirstRow && line.AsSpan().ContainsAnyExcept(Blanks) && !CellSplitter.IsComment(line)
                && line != header))
            {
                unread = WholeRow(isHeader ? line.TrimStart('#', '%') : line).AsMemory();
                Places.Enqueue(new(lines.Number, lines.HasLineEnd));
                return true;
            }
        }

        return false;
    }

    /// <summary>Joins the lines of a row that has line ends in quotes.</summary>
    private string WholeRow(string text)
    {
        // Two lines that each have all the cells are two rows, and no note.
        bool IsFull(string line) => line.Count(layout.Separator) >= layout.Names.Length - 1;
        int first = lines.Number;
        string? row;
        while ((row = CellSplitter.Standardised(text, layout.Separator)) is null)
        {
            string? more = lines.Number - first < MostLinesInRow ? lines.Next() : null;
            if (more is null || (IsFull(text) && IsFull(more)))
            {
                throw lines.File.Error(
                    first, "a quotation mark is never closed, so the row may be cut off", "Correct the row, or copy the file again");
            }

            text += $" {more}";
        }

        return row;
    }
}
