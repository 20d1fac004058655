using System.Text.RegularExpressions;

namespace MassFlux.Formats.Text;

/// <summary>Cuts a line of a table into cells, which may stand in quotes as RFC 4180 has it.</summary>
internal static partial class CellSplitter
{
    /// <summary>The separator that stands for any run of spaces and tabs.</summary>
    public const char Blanks = ' ';

    /// <summary>In the order in which they are tried. The comma comes after the semicolon, beside which it is a decimal mark.</summary>
    public const string Separators = "\t;,| ";

    /// <summary>Whether it begins with #, other than in a spreadsheet's #N/A or a name such as #1.</summary>
    public static bool IsComment(string line) => line.StartsWith('#') && !CellWithHash().IsMatch(line);

    /// <summary>Without the empty ones at the line's end.</summary>
    public static string[] Cells(string line, char separator)
    {
        var cells = new List<Range>();
        Split(line, separator, cells);
        string[] texts = [.. cells.Select(cell => Unquoted(line.AsSpan(cell)).ToString())];
        return texts[..(Array.FindLastIndex(texts, text => text.Length > 0) + 1)];
    }

    /// <summary>Without the spaces around it, too.</summary>
    public static ReadOnlySpan<char> Unquoted(ReadOnlySpan<char> cell) => cell.Trim() switch
    {
        ['"', .. var inner, '"'] => (inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"") : inner).Trim(),
        var bare => bare,
    };

    /// <summary>False if the line ends inside quotes. A quotation mark in the middle of a bare cell is an ordinary letter.</summary>
    public static bool Split(ReadOnlySpan<char> line, char separator, List<Range> cells)
    {
        cells.Clear();
        line = separator == Blanks ? line.TrimEnd() : line;
        for (int start = 0; start <= line.Length;)
        {
            int end = start;
            while (end < line.Length && (line[end] == ' ' || (separator == Blanks && line[end] == '\t')))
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

            int rest = separator == Blanks ? line[end..].IndexOfAny(' ', '\t') : line[end..].IndexOf(separator);
            end = rest >= 0 ? end + rest : line.Length;
            cells.Add(start..end);
            start = end + 1;
        }

        return true;
    }

    [GeneratedRegex(@"^#(N/A|NV|[A-Z/0]+[!?]|[0-9]{1,3})[,;\t]")]
    private static partial Regex CellWithHash();
}
