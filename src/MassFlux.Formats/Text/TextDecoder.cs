using System.Text;

namespace MassFlux.Formats.Text;

/// <summary>Turns bytes into text: UTF-8 or Latin-1, or else what a byte-order mark names.</summary>
internal static class TextDecoder
{
    /// <summary>Bytes. Twice as many would put the reader's characters on the heap of large objects.</summary>
    private const int BufferSize = 1 << 13;

    private static readonly Encoding Utf8OrLatin1 = Encoding.GetEncoding("utf-8", EncoderFallback.ExceptionFallback, new Latin1Fallback());

    /// <param name="head">The first bytes of the stream. Their zeros show UTF-16 that has no mark.</param>
    public static StreamReader Open(Stream stream, ReadOnlySpan<byte> head) => new(
        stream,
        head switch
        {
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8OrLatin1,
        },
        detectEncodingFromByteOrderMarks: true,
        BufferSize);

    public static string Decode(byte[] bytes)
    {
        using var reader = Open(new MemoryStream(bytes), bytes);
        return Plain(reader.ReadToEnd());
    }

    /// <summary>With ordinary spaces and minus signs, and without the byte-order marks that joining files leaves in their middle.</summary>
    public static string Plain(string text) => Ascii.IsValid(text)
        ? text
        : text.Replace("\uFEFF", "").Replace("\u00EF\u00BB\u00BF", "").Replace('\u00A0', ' ').Replace('\u2212', '-');

    /// <summary>
    /// Reads the bytes that are not UTF-8 as Windows-1252. The framework would put a replacement mark into such names, and a
    /// statistical detector takes short tables for other code pages, even when they are valid UTF-8.
    /// </summary>
    private sealed class Latin1Fallback : DecoderFallback
    {
        private static readonly Encoding Windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

        public override int MaxCharCount => 3;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Letters();

        private sealed class Letters : DecoderFallbackBuffer
        {
            private string letters = "";
            private int next;

            public override int Remaining => letters.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (letters, next) = (Windows.GetString(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => Remaining > 0 ? letters[next++] : '\0';

            public override bool MovePrevious()
            {
                bool moves = next > 0;
                next -= moves ? 1 : 0;
                return moves;
            }
        }
    }
}
