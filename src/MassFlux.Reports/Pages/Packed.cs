using System.Buffers.Text;
using System.IO.Compression;
using System.Text;

namespace MassFlux.Reports.Pages;

/// <summary>Bulky data for the page's script: deflated, and spelt in URL-safe base 64. unpack.js reads them.</summary>
internal static class Packed
{
    /// <summary>Measurements repeat nothing but runs, so looking for runs alone packs them tighter, and several times as fast.</summary>
    private static readonly ZLibCompressionOptions Runs = new() { CompressionStrategy = ZLibCompressionStrategy.RunLengthEncoding };

    public static string Text(string text) => Bytes([Encoding.UTF8.GetBytes(text)], Runs);

    public static string Integers(params IEnumerable<int[]> rows) => Bytes(rows.Select(Varying), Runs);

    /// <summary>For numbers that do repeat, as the rows of a picture do.</summary>
    public static string Pattern(int[] numbers) => Bytes([Varying(numbers)], new());

    /// <summary>Seven bits to a byte, the lowest first, with the sign as the lowest bit. So a small number takes one byte.</summary>
    private static byte[] Varying(int[] numbers)
    {
        var bytes = new byte[5 * numbers.Length];
        int length = 0;
        foreach (int number in numbers)
        {
            uint rest = (uint)((number << 1) ^ (number >> 31));
            for (; rest >= 128; rest >>= 7)
            {
                bytes[length++] = (byte)(rest | 128);
            }

            bytes[length++] = (byte)rest;
        }

        return bytes[..length];
    }

    private static string Bytes(IEnumerable<byte[]> pieces, ZLibCompressionOptions options)
    {
        using var packed = new MemoryStream();
        using (var deflating = new ZLibStream(packed, options))
        {
            foreach (byte[] piece in pieces)
            {
                deflating.Write(piece);
            }
        }

        return Base64Url.EncodeToString(packed.ToArray());
    }
}
