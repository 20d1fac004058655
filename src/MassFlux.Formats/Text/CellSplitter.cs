using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace MassFlux.Formats.Text;

/// <summary>Cuts the rows of a table into cells with Sep. Cells may stand in quotes, as RFC 4180 has it.</summary>
internal static partial class CellSplitter
{
    /// <summary>The separator that stands for any run of spaces and tabs.</summary>
    public const char Blanks = ' ';

    /// <summary>In the order in which they are tried. The comma comes after the semicolon, beside which it is a decimal mark.</summary>
    public const string Separators = "\t;,| ";

    private static readonly ConcurrentDictionary<char, Regex> CellsWithQuotes = [];

    /// <summary>Whether it begins with #, other than in a spreadsheet's #N/A or a name such as #1.</summary>
    public static bool IsComment(string line) => line.StartsWith('#') && !CellWithHash().IsMatch(line);

    /// <param name="rows">Text whose lines have been through <see cref="Standardised"/>.</param>
    public static SepReader Open(TextReader rows, char separator) => Options(separator).From(rows);

    /// <summary>Those of one line, without the empty ones at its end. A line that ends inside quotes has none.</summary>
    public static string[] Cells(string line, char separator)
    {
        using var reader = Open(new StringReader(Standardised(line, separator) ?? ""), separator);
        var cells = new string[reader.MoveNext() ? reader.Current.ColCount : 0];
        for (int column = 0; column < cells.Length; column++)
        {
            cells[column] = reader.Current[column].Span.Trim().ToString();
        }

        return cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)];
    }

    /// <summary>
    /// The line as RFC 4180 wants it; null if it ends inside quotes. Sep knows no runs of blanks, and takes the mark in a bare cell
    /// such as 5" pipe for an opening quote, which would swallow the rows after it.
    /// </summary>
    public static string? Standardised(string line, char separator)
    {
        line = separator == Blanks ? QuotedOrBlanks().Replace(line.Trim(), match => match.Value[0] == '"' ? match.Value : " ") : line;
        if (!line.Contains('"'))
        {
            return line;
        }

        bool isOpen = false;
        line = CellsWithQuotes.GetOrAdd(separator, CellWithQuotes).Replace(line, cell =>
        {
            isOpen |= cell.Groups["open"].Success;
            return cell.Groups["bare"].Success ? $"\"{cell.Value.Replace("\"", "\"\"")}\"" : cell.Value;
        });
        return isOpen || line.Count('"') % 2 == 1 ? null : line;
    }

    private static SepReaderOptions Options(char separator) =>
        new(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.Outer };

    private static Regex CellWithQuotes(char mark) =>
        new($"""(?<=^|[{mark}])(?> *)(("[^"]*")+(?!")|(?<open>".*)|(?<bare>[^{mark}"]+"[^{mark}]*))""", RegexOptions.ExplicitCapture);

    [GeneratedRegex(@"(?<!\S)(""[^""]*"")+|[ \t]{2,}|\t")]
    private static partial Regex QuotedOrBlanks();

    [GeneratedRegex(@"^#(N/A|NV|[A-Z/0]+[!?]|[0-9]{1,3})[,;\t]")]
    private static partial Regex CellWithHash();
}
