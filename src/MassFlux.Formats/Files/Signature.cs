using MassFlux.Formats.Text;

namespace MassFlux.Formats.Files;

/// <summary>The first bytes of a file.</summary>
internal sealed record FileStart(byte[] Bytes)
{
    public const int Length = 1024;

    /// <summary>Without the blanks before it.</summary>
    public string Text => field ??= TextDecoder.Decode(Bytes).TrimStart();
}

/// <summary>A line that is not blank, with the lines after it. Past the end of the file a line has no words.</summary>
internal sealed class ScannedLine : WordLine
{
    private readonly TextLines lines;

    private ScannedLine(TextLines lines)
    {
        this.lines = lines;
        while (Count == 0 && lines.Next() is { } text)
        {
            Split(text);
        }

        Number = lines.Number;
        DropRemark();
    }

    public int Number { get; }

    public ScannedLine Next => field ??= new(lines);

    public static ScannedLine First(TextLines lines) => new(lines);
}

/// <summary>How much a line says of its file's format.</summary>
internal enum Evidence
{
    /// <summary>It settles the format.</summary>
    Keyword,

    /// <summary>It holds unless a keyword follows, since one format's header may be quoted in another's.</summary>
    Hint,

    /// <summary>It settles the format, unless a hint came before it.</summary>
    Row,

    /// <summary>Like <see cref="Row"/>, but any table could have such numbers, so a known table goes first.</summary>
    Shape,
}

internal sealed record ByteSignature(FileFormat Format, Func<FileStart, bool> Fits);

internal sealed record LineSignature(FileFormat Format, Evidence Evidence, Func<ScannedLine, bool> Fits);

/// <summary>Null if the file holds no such table.</summary>
internal delegate DetectedFormat? TableSignature(TableHead head);
