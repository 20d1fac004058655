using System.Globalization;
using MassFlux.Formats.Files;

namespace MassFlux.Formats.Text;

/// <summary>Steps through the lines of a text file that are not blank, for formats whose rows are words in a fixed order.</summary>
internal sealed class LineReader(InputFile file) : WordLine, IDisposable
{
    private readonly TextLines lines = new(file);
    private readonly CutNumberGuard lastWords = new(file);

    public int LineNumber => lines.Number;

    public bool Next()
    {
        while (lines.Next() is { } line)
        {
            Split(line);
            if (Count > 0)
            {
                return true;
            }
        }

        Split("");
        return false;
    }

    /// <summary>Passes over a header that has been parsed already. False if the file ends first.</summary>
    public bool MoveTo(int line)
    {
        while (lines.Number < line - 1 && lines.Next() is not null)
        {
        }

        return Next();
    }

    /// <summary>For each row of a format that has no other sign of its end.</summary>
    public void RequireLastNumberWhole() => lastWords.Check(this[Count - 1], new(lines.Number, lines.HasLineEnd));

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

    public BadInputException Error(Message cause, Message remedy) => lines.Error(cause, remedy);

    public void Dispose() => lines.Dispose();

    private BadInputException Unreadable(int word, string meaning, string expected) => word < Count
        ? Error($"{meaning} is {Quoting.Quoted(this[word])}, not {expected}", "Correct the line, or download the file again")
        : Error($"the line ends before {meaning}, so the file may be cut off", "Download it again");
}
