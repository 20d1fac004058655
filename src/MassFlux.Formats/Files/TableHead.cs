namespace MassFlux.Formats.Files;

/// <summary>Where a table lies in its file.</summary>
/// <param name="HeaderLine">0 if the names are not in the file.</param>
/// <param name="FirstRow">No line before this one is a row.</param>
internal sealed record TableLayout(char Separator, string[] Names, int HeaderLine, int FirstRow)
{
    /// <summary>The separator that stands for any run of spaces and tabs.</summary>
    public const char Blanks = ' ';

    /// <summary>The first column whose name has one of the keys, which are tried in turn; or <see cref="TableReader.Absent"/>.</summary>
    public int FindAny(params IEnumerable<string> keys) => keys
        .Select(key => Array.FindIndex(Names, name => TableReader.Key(name) == key))
        .FirstOrDefault(column => column >= 0, TableReader.Absent);
}

/// <summary>A line that is not blank, cut at one of the separators that it may have.</summary>
/// <param name="Place">Among the lines of the <see cref="TableHead"/>.</param>
internal sealed record HeadLine(int Place, int Number, char Separator, string[] Cells, bool IsComment)
{
    public TableLayout AsHeader() => new(Separator, Cells, Number, Number + 1);

    /// <summary>The first row of a table without a header. Columns beyond the names are called by their numbers.</summary>
    public TableLayout AsFirstRow(params string[] names) => new(Separator, [.. Cells.Select((_, i) => NameOf(names, i))], 0, Number);

    /// <summary>NaN where the cell is no number, or is not there.</summary>
    public double NumberAt(int column) =>
        column < Cells.Length && LineReader.TryParse(Cells[column], out double value) ? value : double.NaN;

    private static string NameOf(string[] names, int column) => column < names.Length ? names[column] : $"column{column + 1}";
}

/// <summary>The first lines of a text file, from which the format of a table and its layout are told.</summary>
internal sealed class TableHead
{
    private const int MostLines = 300;

    private readonly List<(int Number, string Text)> lines = [];

    public TableHead(InputFile file)
    {
        using var reader = new LineReader(file);
        while (lines.Count < MostLines && reader.Next())
        {
            lines.Add((reader.LineNumber, reader.Text));
        }

        // A comma comes after the semicolon, beside which it is a decimal mark.
        Cuts = [.. from place in Enumerable.Range(0, lines.Count)
                   from separator in (char[])['\t', ';', ',', '|', TableLayout.Blanks]
                   select Cut(place, separator) into line
                   where line.Cells.Length > 1
                   select line];
    }

    /// <summary>Each line in each way that gives two cells or more.</summary>
    public IReadOnlyList<HeadLine> Cuts { get; }

    /// <summary>The first line that has all the keys of <see cref="TableReader.Key"/> as names, taken as the header.</summary>
    public TableLayout? HeaderWith(params string[] keys) =>
        Cuts.FirstOrDefault(line => line.Cells.Length >= keys.Length && !keys.Except(line.Cells.Select(TableReader.Key)).Any())?.AsHeader();

    /// <summary>The lines that follow one, cut like it, without comments.</summary>
    public IEnumerable<HeadLine> After(HeadLine line) => Enumerable.Range(line.Place + 1, lines.Count - line.Place - 1)
        .Select(place => Cut(place, line.Separator))
        .Where(next => !next.IsComment);

    /// <summary>The line above one, cut like it.</summary>
    public HeadLine? Before(HeadLine line) => line.Place > 0 ? Cut(line.Place - 1, line.Separator) : null;

    /// <summary>The text above the rows.</summary>
    public IEnumerable<string> Preamble(TableLayout layout) =>
        lines.TakeWhile(line => line.Number < layout.FirstRow).Select(line => line.Text);

    private HeadLine Cut(int place, char separator)
    {
        var (number, text) = lines[place];
        return new(place, number, separator, TableReader.Cells(text.TrimStart('#', '%'), separator), text[0] is '#' or '%');
    }
}
