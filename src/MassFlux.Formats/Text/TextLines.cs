using MassFlux.Formats.Files;

namespace MassFlux.Formats.Text;

/// <summary>The lines of a text file in any encoding and with any line ends, one in memory at a time.</summary>
/// <remarks>The framework's ReadLine has no limit of length, and does not tell whether the last line was ended.</remarks>
internal sealed class TextLines : IDisposable
{
    private readonly StreamReader reader;
    private char[] buffer = new char[1 << 14];
    private int start, end;
    private bool afterReturn;

    public TextLines(InputFile file)
    {
        File = file;
        byte[] head = file.Head(4);
        reader = TextDecoder.Open(file.Open(), head);
    }

    public InputFile File { get; }

    /// <summary>Of the last line, from 1.</summary>
    public int Number { get; private set; }

    /// <summary>False if the file stops in the last line, as one that is cut off does.</summary>
    public bool HasLineEnd { get; private set; } = true;

    /// <summary>Null at the end of the file.</summary>
    public string? Next()
    {
        if (afterReturn && (start < end || Fill()) && buffer[start] == '\n')
        {
            start++;
        }

        int length;
        do
        {
            length = buffer.AsSpan(start, end - start).IndexOfAny('\r', '\n');
        }
        while (length < 0 && Fill());

        if (start == end)
        {
            return null;
        }

        HasLineEnd = length >= 0;
        length = length >= 0 ? length : end - start;
        string line = new(buffer, start, length);
        afterReturn = HasLineEnd && buffer[start + length] == '\r';
        start += length + (HasLineEnd ? 1 : 0);
        Number++;
        return TextDecoder.Plain(line);
    }

    public BadInputException Error(Message cause, Message remedy) => File.Error(Number, cause, remedy);

    public void Dispose() => reader.Dispose();

    /// <summary>Reads on behind the part of a line that is there. False at the end of the file.</summary>
    private bool Fill()
    {
        int held = end - start;
        Limits.Require($"{File.Name}, line {Number + 1}", held, Limits.LineLength, "characters in the line", "Check that this is the file");
        var target = held < buffer.Length ? buffer : new char[Math.Min(2 * held, Limits.LineLength + 1)];
        Array.Copy(buffer, start, target, 0, held);
        buffer = target;
        start = 0;
        end = held + File.Guard(() => reader.Read(target, held, target.Length - held));
        return end > held;
    }
}
