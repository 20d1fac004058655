using System.Text.RegularExpressions;
using MassFlux.Formats.Files;

namespace MassFlux.Formats.Text;

/// <summary>A line that is not blank, cut at one of the separators that it may have.</summary>
/// <param name="Place">Among the lines of the <see cref="TableHead"/>.</param>
internal sealed record HeadLine(int Place, int Number, char Separator, string[] Cells, bool IsComment)
{
    public static HeadLine Of(int place, int number, string text, char separator) =>
        CellSplitter.IsComment(text) || text[0] == '%'
            ? new(place, number, separator, CellSplitter.Cells(text.TrimStart('#', '%'), separator), IsComment: true)
            : new(place, number, separator, CellSplitter.Cells(text, separator), IsComment: false);

    public TableLayout AsHeader() => new(Separator, Cells, Number, Number + 1);

    /// <summary>The first row of a table without a header. Columns beyond the names are called by their numbers.</summary>
    public TableLayout AsFirstRow(params string[] names) => new(Separator, [.. Cells.Select((_, i) => NameOf(names, i))], 0, Number);

    /// <summary>NaN where the cell is no number, or is not there.</summary>
    public double NumberAt(int column) => column < Cells.Length ? NumberSpellings.OrNaN(Cells[column]) : double.NaN;

    /// <summary>How many of some names are among its cells.</summary>
    public int CountOf(IEnumerable<string> names) => Cells.Select(TableLayout.Key).Intersect(names.Select(TableLayout.Key)).Count();

    private static string NameOf(string[] names, int column) => column < names.Length ? names[column] : $"column{column + 1}";
}

/// <summary>The first lines of a text file, from which the format of a table and its layout are told.</summary>
internal sealed partial class TableHead
{
    private const int MostLines = 300;

    /// <summary>How far below a possible header a better one is looked for.</summary>
    private const int LookAhead = 30;

    private readonly List<(int Number, string Text)> lines = [];

    public TableHead(InputFile file)
    {
        File = file;
        using var reader = new LineReader(file);
        for (int held = 0; lines.Count < MostLines && held < Limits.LineLength && reader.Next(); held += reader.Text.Length)
        {
            lines.Add((reader.LineNumber, reader.Text));
        }
    }

    public InputFile File { get; }

    /// <summary>Each line in each way that gives two cells or more.</summary>
    public IReadOnlyList<HeadLine> Cuts => field ??= [.. AllCuts()];

    /// <summary>The first line that has all the names, taken as the header.</summary>
    public TableLayout? HeaderWith(params string[] names) =>
        Cuts.FirstOrDefault(line => line.Cells.Length >= names.Length && line.CountOf(names) == names.Length)?.AsHeader();

    /// <summary>The line that has most of the names, and two at least. A title may have a few of them too.</summary>
    public TableLayout? HeaderWithMost(IReadOnlyCollection<string> names)
    {
        (HeadLine? Line, int Count) best = (null, 1);
        foreach (var line in AllCuts())
        {
            if (best.Line is not null && line.Place > best.Line.Place + LookAhead)
            {
                break;
            }

            int count = line.CountOf(names);
            if (count > best.Count)
            {
                best = (line, count);
            }
        }

        return best.Line?.AsHeader();
    }

    /// <summary>The lines that follow one, cut like it, without comments.</summary>
    public IEnumerable<HeadLine> After(HeadLine line) => From(line.Place + 1, line.Separator);

    /// <summary>The first rows of a table.</summary>
    public IEnumerable<HeadLine> Rows(TableLayout layout) => From(Preamble(layout).Count(), layout.Separator);

    /// <summary>The line above one, cut like it.</summary>
    public HeadLine? Before(HeadLine line) => line.Place > 0 ? Cut(line.Place - 1, line.Separator) : null;

    /// <summary>The text above the rows.</summary>
    public IEnumerable<string> Preamble(TableLayout layout) =>
        lines.TakeWhile(line => line.Number < layout.FirstRow).Select(line => line.Text);

    private IEnumerable<HeadLine> AllCuts() =>
        from place in Enumerable.Range(0, lines.Count)
        from separator in CellSplitter.Separators
        where separator == CellSplitter.Blanks || lines[place].Text.Contains(separator)
        select Cut(place, separator) into line
        where line.Cells.Length > 1
        select line;

    private IEnumerable<HeadLine> From(int first, char separator) =>
        Enumerable.Range(first, lines.Count - first).Select(place => Cut(place, separator)).Where(line => !line.IsComment);

    [GeneratedRegex("^\"[0-9]+\"")]
    private static partial Regex RowName();

    /// <summary>R's write.table numbers the rows in quotes, and leaves that column out of the header.</summary>
    private HeadLine Cut(int place, char separator)
    {
        var line = HeadLine.Of(place, lines[place].Number, lines[place].Text, separator);
        return place == 0 && lines is [_, var (_, next), ..] && RowName().IsMatch(next) && !RowName().IsMatch(lines[0].Text)
            && CellSplitter.Cells(next, separator).Length == line.Cells.Length + 1 && line.Cells is [not "", ..]
            ? line with { Cells = ["", .. line.Cells] }
            : line;
    }
}
