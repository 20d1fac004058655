using System.Buffers;
using System.Text.RegularExpressions;
using MassFlux.Formats.Files;

namespace MassFlux.Formats.Text;

/// <summary>
/// Steps through the rows of a table, one in memory at a time. Blank rows, # comments, a row of units and repeats of the header are
/// passed over. Every table of every command is read by this, and <see cref="TableCells"/> says what its cells mean.
/// </summary>
internal sealed partial class TableReader : IDisposable
{
    /// <summary>The column of a name that the header does not have. Its cells are empty.</summary>
    public const int Absent = -1;

    /// <summary>A note in quotes may have line ends in it. More than these mean that a quotation mark is missing.</summary>
    private const int MostLinesInRow = 20;

    private static readonly SearchValues<char> Blanks = SearchValues.Create(" \t,;|\"\u001A");

    private readonly TextLines lines;
    private readonly List<Range> cells = [];
    private readonly string[] names;
    private readonly CutNumberGuard lastCells = new();
    private readonly UnnamedCellGuard unnamedCells;
    private string? header;
    private string text = "";
    private bool hasRow;

    /// <param name="usual">The names of a usual header. It must have at least two of these or of the others.</param>
    public TableReader(InputFile file, string[] usual, params IEnumerable<string> others)
        : this(file, new TableHead(file).HeaderWithMost([.. usual, .. others]) ?? throw new BadInputException(
            file.Name, "the table has no header", $"Begin it with a line of column names, such as {string.Join(',', usual)}"))
    {
    }

    public TableReader(InputFile file, TableLayout layout)
    {
        File = file;
        Layout = layout;
        names = layout.Names;
        lines = new(file);
        Conventions = new(file, layout);
        unnamedCells = new(file.Name, names.Length);
    }

    public InputFile File { get; }

    public TableLayout Layout { get; }

    public TableConventions Conventions { get; }

    public int LineNumber => lines.Number;

    /// <summary>Without quotes and the spaces around it.</summary>
    public ReadOnlySpan<char> this[int column] => column == Absent ? [] : CellSplitter.Unquoted(text.AsSpan(cells[column]));

    /// <summary>The column of the first of some names that there is, by <see cref="TableLayout.Key"/>; or <see cref="Absent"/>.</summary>
    public int Find(params string[] spellings)
    {
        int column = Layout.FindAny(spellings);
        return column == Absent || names.Count(other => TableLayout.Key(other) == TableLayout.Key(names[column])) == 1
            ? column
            : throw HeaderError($"there are two columns {names[column]}", "Remove or rename one");
    }

    public int Require(params string[] spellings) => Find(spellings) is var column and not Absent
        ? column
        : throw HeaderError($"the column {spellings[0]} is missing; there are {Quoting.Listed(names)}", "Add it, or mend its name");

    public bool Next()
    {
        while (lines.Next() is { } line)
        {
            text = line;
            if (LineNumber == Layout.HeaderLine)
            {
                header = line;
                CellSplitter.Split(header, Layout.Separator, cells);
                unnamedCells.Check(LineNumber, cells.Count, hasUnnamedText: false);
            }

            if (LineNumber >= Layout.FirstRow && text.AsSpan().ContainsAnyExcept(Blanks) && !CellSplitter.IsComment(text) && text != header)
            {
                SplitRow();
                if (hasRow || Layout.HeaderLine == 0 || !names.Index().All(name => UnitOrNothing().IsMatch(this[name.Index])))
                {
                    hasRow = true;
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Steps through the rows that are left, and reads each.</summary>
    public List<T> Rows<T>(Func<TableReader, T> read)
    {
        var rows = new List<T>();
        while (Next())
        {
            Limits.Require(File.Name, rows.Count + 1, Limits.Rows, "rows in the table", "Split it, or keep only the years that you need");
            rows.Add(read(this));
        }

        return rows;
    }

    public BadInputException Error(string cause, string remedy) => lines.Error(cause, remedy);

    public BadInputException HeaderError(string cause, string remedy) => new($"{File.Name}, line {Layout.HeaderLine}", cause, remedy);

    public BadInputException Unreadable(int column, string expected) => Error(
        $"{names[column]} is {(this[column].IsEmpty ? "empty" : Quoting.Quoted(this[column]))}, not {expected}",
        "Mend the row, or remove it");

    public void Dispose() => lines.Dispose();

    /// <summary>Only units that the columns of any table can have, so that a row with others is refused rather than ignored.</summary>
    [GeneratedRegex(
        @"^[(\[]?(-*|text|utc|date|time|yyyy.*|(deg|degrees?|°)[ _]?(c|e|n|east|north)?"
            + @"|[cm]?m|gt|k|c|%|h?pa|m[23²³]?/s[2²]?|w/m[2²]|mm/d(ay)?)[)\]]?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex UnitOrNothing();

    private void SplitRow()
    {
        const string Remedy = "Mend the row, or copy the file again";
        int first = LineNumber;
        while (!CellSplitter.Split(text, Layout.Separator, cells))
        {
            // Two lines that each have all the cells are two rows, and no note.
            bool IsFull(string line) => line.Count(Layout.Separator) >= names.Length - 1;
            string? more = LineNumber - first < MostLinesInRow ? lines.Next() : null;
            if (more is null || (IsFull(text) && IsFull(more)))
            {
                throw new BadInputException(
                    $"{File.Name}, line {first}", "a quotation mark is never closed, so the row may be cut off", Remedy);
            }

            text += $" {more}";
        }

        if (cells.Count < names.Length)
        {
            throw Error($"the row ends before {names[cells.Count]}, so it may be cut off", Remedy);
        }

        bool hasUnnamedText = false;
        for (int extra = names.Length; extra < cells.Count; extra++)
        {
            hasUnnamedText |= !this[extra].IsEmpty;
        }

        unnamedCells.Check(LineNumber, cells.Count, hasUnnamedText);
        lastCells.Check(text.AsSpan(cells[^1]), lines);
    }
}
