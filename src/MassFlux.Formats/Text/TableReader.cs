using System.Text.RegularExpressions;
using MassFlux.Formats.Files;
using nietras.SeparatedValues;

namespace MassFlux.Formats.Text;

/// <summary>
/// Steps through the rows of a table, one in memory at a time. Blank rows, # comments, a row of units and repeats of the header are
/// passed over. Every table of every command is read by this, and <see cref="TableCells"/> says what its cells mean.
/// </summary>
internal sealed partial class TableReader : IDisposable
{
    /// <summary>The column of a name that the header does not have. Its cells are empty.</summary>
    public const int Absent = -1;

    private readonly RowText rows;
    private readonly string[] names;
    private readonly CutNumberGuard lastCells;
    private readonly UnnamedCellGuard unnamedCells;
    private SepReader? cells;
    private bool hasRow;

    /// <param name="expected">The names of a typical header. It must have at least two of these or of the others.</param>
    public TableReader(InputFile file, string[] expected, params IEnumerable<string> others)
        : this(file, HeaderOf(file, expected, others))
    {
    }

    public TableReader(InputFile file, TableLayout layout)
    {
        File = file;
        Layout = layout;
        names = layout.Names;
        rows = new(new(file), layout);
        lastCells = new(file);
        Conventions = new(file, layout);
        unnamedCells = new(file.Name, names.Length);
    }

    public InputFile File { get; }

    public TableLayout Layout { get; }

    public TableConventions Conventions { get; }

    /// <summary>Whether the caller keeps no rows, so that a packed file need not be measured first.</summary>
    public bool IsStreamed { get; init; }

    public int LineNumber { get; private set; }

    /// <summary>Without quotes and the spaces around it.</summary>
    public ReadOnlySpan<char> this[int column] => column == Absent ? [] : cells!.Current[column].Span.Trim();

    /// <inheritdoc cref="TableReader(InputFile, string[], IEnumerable{string})"/>
    public static TableLayout HeaderOf(InputFile file, string[] expected, IEnumerable<string> others) =>
        new TableHead(file).HeaderWithMost([.. expected, .. others]) ?? throw new BadInputException(
            file.Name, "the table has no header", $"Begin it with a line of column names, such as {string.Join(',', expected)}");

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
        : throw HeaderError($"the column {spellings[0]} is missing; there are {Quoting.Listed(names)}", "Add it, or correct its name");

    public bool Next()
    {
        if (cells is null && !IsStreamed)
        {
            File.RequireUnpackedWithinLimit();
        }

        cells ??= CellSplitter.Open(rows, Layout.Separator);
        while (cells.MoveNext())
        {
            var place = rows.Places.Dequeue();
            int count = cells.Current.ColCount;
            LineNumber = place.Line;
            if (LineNumber == Layout.HeaderLine)
            {
                unnamedCells.Check(LineNumber, count, hasUnnamedText: false);
                continue;
            }

            CheckRow(count, place);
            if (hasRow || Layout.HeaderLine == 0 || !names.Index().All(name => UnitOrNothing().IsMatch(this[name.Index])))
            {
                hasRow = true;
                return true;
            }
        }

        return false;
    }

    /// <summary>Steps through the rows that are left, and reads each.</summary>
    public List<T> Rows<T>(Func<TableReader, T> read)
    {
        var all = new List<T>();
        while (Next())
        {
            Limits.Require(File.Name, all.Count + 1, Limits.Rows, "rows in the table", "Split it, or keep only the years that you need");
            all.Add(read(this));
        }

        return all;
    }

    public BadInputException Error(Message cause, Message remedy) => File.Error(LineNumber, cause, remedy);

    public BadInputException HeaderError(Message cause, Message remedy) => File.Error(Layout.HeaderLine, cause, remedy);

    public BadInputException Unreadable(int column, string expected) => Error(
        $"{names[column]} is {(this[column].IsEmpty ? "empty" : Quoting.Quoted(this[column]))}, not {expected}",
        "Correct the row, or remove it");

    public void Dispose()
    {
        cells?.Dispose();
        rows.Dispose();
    }

    /// <summary>Only units that the columns of any table can have, so that a row with others is refused rather than ignored.</summary>
    [GeneratedRegex(
        @"^[(\[]?(-*|text|utc|date|time|yyyy.*|(deg|degrees?|°)[ _]?(c|e|n|east|north)?"
            + @"|[cm]?m|gt|k|c|%|h?pa|m[23²³]?/s[2²]?|w/m[2²]|mm/d(ay)?)[)\]]?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex UnitOrNothing();

    private void CheckRow(int count, RowPlace place)
    {
        if (count < names.Length)
        {
            throw Error($"the row ends before {names[count]}, so it may be cut off", "Correct the row, or copy the file again");
        }

        bool hasUnnamedText = false;
        for (int extra = names.Length; extra < count; extra++)
        {
            hasUnnamedText |= !this[extra].IsEmpty;
        }

        unnamedCells.Check(LineNumber, count, hasUnnamedText);
        lastCells.Check(this[count - 1], place);
    }
}
