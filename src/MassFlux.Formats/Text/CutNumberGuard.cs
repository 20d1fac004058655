using MassFlux.Formats.Files;

namespace MassFlux.Formats.Text;

/// <summary>
/// A cut through a file's last number leaves a shorter one that still parses. It shows by two things together: the line has no end,
/// and the number has fewer characters from its decimal mark on than that of any of many rows before it.
/// </summary>
internal sealed class CutNumberGuard(InputFile file)
{
    private const int EnoughRows = 20;

    private int rows, shortest = int.MaxValue;

    /// <summary>Takes the last cell of each row in turn.</summary>
    public void Check(ReadOnlySpan<char> cell, RowPlace place)
    {
        int tail = cell.LastIndexOfAny('.', ',') is >= 0 and var mark ? cell.TrimEnd().Length - mark : 0;
        if (!place.HasLineEnd && rows >= EnoughRows && tail < shortest && (cell.IsEmpty || NumberSpellings.TryParse(cell, out _)))
        {
            throw file.Error(
                place.Line, "the file seems to be cut off in its last number", "Copy it again; if the line is whole, end it with Enter");
        }

        rows += 1;
        shortest = Math.Min(shortest, tail);
    }
}
