using System.Globalization;
using MassFlux.Formats.Files;

namespace MassFlux.Formats.Text;

/// <summary>
/// Steps through the lines of a text file that are not blank, and splits each into words at spaces, tabs, semicolons and commas.
/// A comma is a decimal mark instead where the line has no point and its words are already apart.
/// </summary>
internal sealed class LineReader : IDisposable
{
    private readonly TextLines lines;
    private readonly List<Range> words = [];
    private readonly CutNumberGuard lastWords = new();

    public LineReader(InputFile file) => lines = new(file);

    public string Text { get; private set; } = "";

    public int LineNumber => lines.Number;

    public int Count => words.Count;

    /// <summary>Whether every word is a number, NaN and R's NA included.</summary>
    public bool IsNumeric => Count > 0 && Enumerable.Range(0, Count).All(i => this[i] is "NA" || NumberSpellings.TryParse(this[i], out _));

    /// <summary>Empty past the last word.</summary>
    public ReadOnlySpan<char> this[int word] => word < Count ? Text.AsSpan(words[word]) : [];

    public bool Next()
    {
        while (lines.Next() is { } line)
        {
            Text = line;
            Split();
            if (Count > 0)
            {
                return true;
            }
        }

        words.Clear();
        return false;
    }

    /// <summary>For each row of a format that has no other sign of its end.</summary>
    public void RequireLastNumberWhole() => lastWords.Check(this[Count - 1], lines);

    public bool StartsWith(string keyword) => this[0].Equals(keyword, StringComparison.OrdinalIgnoreCase);

    /// <summary>A finite number.</summary>
    /// <param name="meaning">What the message calls it.</param>
    public double Number(int word, string meaning) => NumberSpellings.TryParse(this[word], out double value) && double.IsFinite(value)
        ? value
        : throw Unreadable(word, meaning, "a finite number");

    public int Integer(int word, string meaning) =>
        int.TryParse(this[word], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value) ? value
        : NumberSpellings.TryParse(this[word], out double real) && double.IsInteger(real) && Math.Abs(real) <= int.MaxValue ? (int)real
        : throw Unreadable(word, meaning, "a whole number");

    /// <summary>A time written yyyymmdd or yyyymmdd.hhmm.</summary>
    public DateTime CompactTime(int word, string meaning)
    {
        var text = this[word];
        int clock = 0;
        return text.Length is 8 or 13
            && DateTime.TryParseExact(text[..8], "yyyyMMdd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            && (text.Length == 8 || int.TryParse(text[9..], NumberStyles.None, CultureInfo.InvariantCulture, out clock))
            && day.Year < 9999
            ? DateTime.SpecifyKind(day, DateTimeKind.Utc).AddMinutes(clock / 100 * 60 + clock % 100)
            : throw Unreadable(word, meaning, "a time as yyyymmdd.hhmm");
    }

    public BadInputException Error(string cause, string remedy) => lines.Error(cause, remedy);

    public void Dispose() => lines.Dispose();

    private BadInputException Unreadable(int word, string meaning, string expected) => word < Count
        ? Error($"{meaning} is {Quoting.Quoted(this[word])}, not {expected}", "Mend the line, or download the file again")
        : Error($"the line ends before {meaning}, so the file may be cut off", "Download it again");

    private void Split()
    {
        words.Clear();
        string text = Text;
        bool commaSplits = text.Contains(',') && !HasDecimalCommas(text.AsSpan().Trim());
        for (int i = 0, start = 0; i <= text.Length; i++)
        {
            if (i == text.Length || text[i] is <= ' ' or ';' or '"' || (commaSplits && text[i] == ','))
            {
                if (i > start)
                {
                    words.Add(start..i);
                }

                start = i + 1;
            }
        }
    }

    private static bool HasDecimalCommas(ReadOnlySpan<char> line) => line.Contains(';')
        || (!line.Contains('.') && line.ContainsAny(' ', '\t') && !line.Contains(", ", StringComparison.Ordinal) && !line.Contains('"'));
}
