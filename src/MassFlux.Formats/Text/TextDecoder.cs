using System.Text;
using System.Text.Unicode;

namespace MassFlux.Formats.Text;

/// <summary>Text in the encodings that people's files come in: UTF-8, UTF-16 with or without a mark, and Latin-1.</summary>
internal static class TextDecoder
{
    /// <summary>Latin-1 with the dashes and quotation marks that Windows adds.</summary>
    private static readonly Encoding Windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>
    /// The encoding to split a file into lines with. Eight-bit text is taken as Latin-1, which loses nothing,
    /// and <see cref="Finish"/> then decides for each line.
    /// </summary>
    public static Encoding Detect(ReadOnlySpan<byte> head) => head switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => Encoding.Latin1,
    };

    /// <summary>Rereads Latin-1 as UTF-8 where it is valid as such, and drops byte-order marks.</summary>
    public static string Finish(string text, Encoding encoding)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        if (encoding == Encoding.Latin1)
        {
            byte[] bytes = encoding.GetBytes(text);
            text = (Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows).GetString(bytes);
        }

        return text.Replace("\uFEFF", "").Replace("\u00EF\u00BB\u00BF", "").Replace('\u00A0', ' ').Replace('\u2212', '-');
    }

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var encoding = Detect(bytes);
        return Finish(encoding.GetString(bytes), encoding);
    }
}
