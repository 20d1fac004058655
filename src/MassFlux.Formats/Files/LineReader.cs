using System.Globalization;
using System.Text;

namespace MassFlux.Formats.Files;

/// <summary>
/// Steps through the lines of a text file that are not blank, and splits each into words at spaces, tabs, semicolons and commas.
/// A comma is a decimal mark instead where the line has no point and its words are already apart.
/// </summary>
internal sealed class LineReader : IDisposable
{
    private readonly InputFile file;
    private readonly Encoding encoding;
    private readonly StreamReader reader;
    private readonly Func<string?> readLine;
    private readonly List<Range> words = [];

    public LineReader(InputFile file)
    {
        this.file = file;
        encoding = TextDecoder.Detect(file.Head(4));
        reader = new(file.Open(), encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 15);
        readLine = reader.ReadLine;
    }

    public string Text { get; private set; } = "";

    public int LineNumber { get; private set; }

    public int Count => words.Count;

    /// <summary>Whether every word is a number, NaN included.</summary>
    public bool IsNumeric => Count > 0 && Enumerable.Range(0, Count).All(i => TryParse(this[i], out _));

    /// <summary>Empty past the last word.</summary>
    public ReadOnlySpan<char> this[int word] => word < Count ? Text.AsSpan(words[word]) : [];

    /// <summary>Takes Fortran's D for the exponent too.</summary>
    public static bool TryParse(ReadOnlySpan<char> word, out double value)
    {
        if (double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return true;
        }

        Span<char> copy = stackalloc char[64];
        if (!word.TryCopyTo(copy))
        {
            return false;
        }

        copy = copy[..word.Length];
        copy.Replace('D', 'E');
        copy.Replace('d', 'E');
        copy.Replace(',', '.');
        return double.TryParse(copy, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    public bool Next()
    {
        while (file.Guard(readLine) is { } line)
        {
            LineNumber++;
            Text = TextDecoder.Finish(line, encoding);
            Split();
            if (Count > 0)
            {
                return true;
            }
        }

        words.Clear();
        return false;
    }

    public bool StartsWith(string keyword) => this[0].Equals(keyword, StringComparison.OrdinalIgnoreCase);

    /// <summary>A finite number.</summary>
    /// <param name="meaning">What the message calls it.</param>
    public double Number(int word, string meaning) => TryParse(this[word], out double value) && double.IsFinite(value)
        ? value
        : throw Unreadable(word, meaning, "a finite number");

    public int Integer(int word, string meaning) =>
        int.TryParse(
            this[word], NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out int value)
            ? value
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

    public BadInputException Error(string cause, string remedy) => new($"{file.Name}, line {LineNumber}", cause, remedy);

    public void Dispose() => reader.Dispose();

    private BadInputException Unreadable(int word, string meaning, string expected) => word < Count
        ? Error(
            $"{meaning} is '{this[word][..Math.Min(40, this[word].Length)]}', not {expected}", "Mend the line, or download the file again")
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
