namespace MassFlux.Formats.Text;

/// <summary>
/// Text beyond the last named column is either a note or the sign of a stray separator, which has shifted the cells before it.
/// A spreadsheet pads all lines to one width, the header too, so the text passes as a note only where every line is equally wide.
/// </summary>
internal sealed class UnnamedCellGuard(string file, int namedColumns)
{
    private int? width;
    private bool isRagged;
    private (int Line, int Cells)? firstNote;

    /// <summary>Takes the header and each row in turn.</summary>
    public void Check(int line, int cells, bool hasUnnamedText)
    {
        width ??= cells;
        isRagged |= cells != width;
        firstNote ??= hasUnnamedText ? (line, cells) : null;
        if (isRagged && firstNote is { } note)
        {
            throw new BadInputException(
                $"{file}, line {note.Line}",
                $"the row has {note.Cells} cells and the header {namedColumns}",
                "Name every column, and put quotes around cells that hold the separator");
        }
    }
}
