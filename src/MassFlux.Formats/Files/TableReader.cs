using System.Buffers;
using System.Text;

namespace MassFlux.Formats.Files;

/// <summary>
/// Steps through the rows of a table, one in memory at a time. Unless a layout is given, the header is the first line that has enough
/// of the expected names, and it decides between commas, semicolons and tabs. Blank rows, # comments and repeats of the header are
/// passed over.
/// </summary>
internal sealed class TableReader : IDisposable
{
    /// <summary>The column of a name that the header does not have. Its cells are empty.</summary>
    public const int Absent = -1;

    private static readonly SearchValues<char> Blanks = SearchValues.Create(" \t,;\"\u001A");

    private readonly InputFile file;
    private readonly Encoding encoding;
    private readonly StreamReader reader;
    private readonly Func<string?> readLine;
    private readonly List<Range> cells = [];
    private readonly string[] names;
    private string? header;
    private string text = "";

    /// <param name="expected">Names of columns, of which the header has at least two.</param>
    public TableReader(InputFile file, IReadOnlyCollection<string> expected)
        : this(file, FindHeader(file, expected))
    {
    }

    public TableReader(InputFile file, TableLayout layout)
    {
        (this.file, Layout, names) = (file, layout, layout.Names);
        encoding = TextDecoder.Detect(file.Head(4));
        reader = new(file.Open(), encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 16);
        readLine = reader.ReadLine;
    }

    public TableLayout Layout { get; }

    public int LineNumber { get; private set; }

    /// <summary>Without quotes and the spaces around it.</summary>
    public ReadOnlySpan<char> this[int column] => column == Absent ? [] : Unquoted(text.AsSpan(cells[column]));

    public static bool IsHeader(string line, IReadOnlyCollection<string> expected, int least) =>
        SeparatorOfHeader(line, expected, least) is not null;

    /// <summary>The cells of any line, without the empty ones at its end.</summary>
    public static string[] Cells(string line, char separator)
    {
        var cells = new List<Range>();
        Split(line, separator, cells);
        string[] names = [.. cells.Select(cell => Unquoted(line.AsSpan(cell)).ToString())];
        return names[..(Array.FindLastIndex(names, name => name.Length > 0) + 1)];
    }

    /// <summary>What is left of a name when case, spaces, hyphens and underscores do not count.</summary>
    public static string Key(string name) => string.Concat(name.Where(letter => letter is not (' ' or '_' or '-' or '#')))
        .ToLowerInvariant();

    /// <summary>The column of a name, whatever its case, spaces, hyphens and underscores; or <see cref="Absent"/>.</summary>
    public int Find(string name)
    {
        int column = Array.FindIndex(names, other => Key(other) == Key(name));
        return column == Array.FindLastIndex(names, other => Key(other) == Key(name))
            ? column
            : throw HeaderError($"there are two columns {name}", "Remove or rename one");
    }

    public int Require(string name) => Find(name) is var column and not Absent
        ? column
        : throw HeaderError($"the column {name} is missing; there are {string.Join(", ", names)}", "Add it, or mend its name");

    public bool Next()
    {
        while (NextLine())
        {
            header = LineNumber == Layout.HeaderLine ? text : header;
            if (LineNumber < Layout.FirstRow || text.AsSpan().IndexOfAnyExcept(Blanks) < 0 || text.StartsWith('#') || text == header)
            {
                continue;
            }

            if (!Split(text, Layout.Separator, cells))
            {
                throw Error("a quotation mark is never closed, so the row may be cut off", "Mend the row, or copy the file again");
            }

            if (cells.Count < names.Length)
            {
                throw Error($"the row ends before {names[cells.Count]}, so it may be cut off", "Mend the row, or copy the file again");
            }

            for (int extra = names.Length; extra < cells.Count; extra++)
            {
                if (!this[extra].IsEmpty)
                {
                    throw Error(
                        $"the row has {cells.Count} cells and the header {names.Length}",
                        "Name every column, and put quotes around cells that hold the separator");
                }
            }

            return true;
        }

        return false;
    }

    /// <summary>A finite number, with a decimal point or comma.</summary>
    public double Number(int column) =>
        LineReader.TryParse(this[column], out double value) && double.IsFinite(value) ? value : throw Unreadable(column, "a finite number");

    public DateTime Time(int column) =>
        IsoTime.TryParse(this[column], out var time) ? time : throw Unreadable(column, "an ISO 8601 time such as 2005-03-01T12:00:05Z");

    public BadInputException Error(string cause, string remedy) => new($"{file.Name}, line {LineNumber}", cause, remedy);

    public BadInputException HeaderError(string cause, string remedy) => new($"{file.Name}, line {Layout.HeaderLine}", cause, remedy);

    public BadInputException Unreadable(int column, string expected) => Error(
        $"{names[column]} is {(this[column].IsEmpty ? "empty" : $"'{this[column][..Math.Min(40, this[column].Length)]}'")}, not {expected}",
        "Mend the row, or remove it");

    public void Dispose() => reader.Dispose();

    private static TableLayout FindHeader(InputFile file, IReadOnlyCollection<string> expected)
    {
        const int MostTitleLines = 2000;
        using var lines = new LineReader(file);
        while (lines.Next() && lines.LineNumber <= MostTitleLines)
        {
            if (SeparatorOfHeader(lines.Text, expected, 2) is { } separator)
            {
                return new(separator, Cells(lines.Text, separator), lines.LineNumber, lines.LineNumber + 1);
            }
        }

        throw new BadInputException(
            file.Name, "the table has no header", $"Begin it with a line of column names, such as {string.Join(',', expected)}");
    }

    private static char? SeparatorOfHeader(string line, IReadOnlyCollection<string> expected, int least)
    {
        foreach (char separator in ",;\t")
        {
            if (line.Contains(separator) && Cells(line, separator).Select(Key).Intersect(expected.Select(Key)).Count() >= least)
            {
                return separator;
            }
        }

        return null;
    }

    private static ReadOnlySpan<char> Unquoted(ReadOnlySpan<char> cell) => cell.Trim() switch
    {
        ['"', .. var inner, '"'] => (inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"") : inner).Trim(),
        var bare => bare,
    };

    /// <summary>False if the line ends inside quotes. A quotation mark in the middle of a bare cell is an ordinary letter.</summary>
    private static bool Split(ReadOnlySpan<char> line, char separator, List<Range> cells)
    {
        cells.Clear();
        if (separator == TableLayout.Blanks)
        {
            foreach (var word in line.SplitAny(' ', '\t'))
            {
                cells.AddRange(line[word].IsEmpty ? [] : [word]);
            }

            return true;
        }

        for (int start = 0; start <= line.Length;)
        {
            int end = start;
            while (end < line.Length && line[end] == ' ')
            {
                end++;
            }

            while (end < line.Length && line[end] == '"')
            {
                int length = line[(end + 1)..].IndexOf('"');
                if (length < 0)
                {
                    return false;
                }

                end += length + 2;
            }

            end = line[end..].IndexOf(separator) is >= 0 and var rest ? end + rest : line.Length;
            cells.Add(start..end);
            start = end + 1;
        }

        return true;
    }

    private bool NextLine()
    {
        if (file.Guard(readLine) is not { } line)
        {
            return false;
        }

        LineNumber++;
        text = TextDecoder.Finish(line, encoding);
        return true;
    }
}
