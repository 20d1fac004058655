using System.IO.Hashing;
using System.Text;
using MassFlux.Formats.Files;

namespace MassFlux.Formats.NetCdf;

/// <summary>
/// An attribute with a digest of the whole file, taken while the attribute was still blank. It tells at little cost that no program has
/// changed a byte since.
/// </summary>
internal static class Seal
{
    public const string Attribute = "content_digest", Blank = "xxh3:0000000000000000";

    private const int Length = 16, Chunk = 1 << 20;

    /// <summary>Where the digits start in a header; negative if it has none.</summary>
    public static int PlaceIn(ReadOnlySpan<byte> header) =>
        header.IndexOf("\0\0\0\u0015xxh3:"u8) is >= 0 and var place ? place + 9 : -1;

    public static byte[] Digits(XxHash3 digest) => Encoding.ASCII.GetBytes(Convert.ToHexStringLower(digest.GetCurrentHash()));

    public static bool IsUnbroken(InputFile file) => file.Guard(() =>
    {
        using var stream = file.Open();
        byte[] buffer = new byte[Chunk];
        int count = stream.ReadAtLeast(buffer, Chunk, throwOnEndOfStream: false);
        int place = PlaceIn(buffer.AsSpan(0, Math.Max(0, count - Length)));
        if (place < 0)
        {
            return false;
        }

        byte[] stated = buffer[place..(place + Length)];
        buffer.AsSpan(place, Length).Fill((byte)'0');
        var digest = new XxHash3();
        for (; count > 0; count = stream.Read(buffer))
        {
            digest.Append(buffer.AsSpan(0, count));
        }

        return stated.SequenceEqual(Digits(digest));
    });
}
