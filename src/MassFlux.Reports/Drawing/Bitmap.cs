using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace MassFlux.Reports.Drawing;

/// <summary>Opaque pixels, row by row from the top; white at first.</summary>
internal sealed class Bitmap
{
    private const int Channels = 3;

    private static readonly uint[] CrcOfByte = [.. Enumerable.Range(0, 256).Select(value =>
        Enumerable.Range(0, 8).Aggregate((uint)value, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xedb88320)))];

    private readonly byte[] pixels;

    public Bitmap(int width, int height)
    {
        Width = width;
        Height = height;
        pixels = new byte[Channels * width * height];
        Array.Fill(pixels, byte.MaxValue);
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>Red, green and blue of each pixel.</summary>
    public ReadOnlySpan<byte> Bytes => pixels;

    public Colour this[int x, int y]
    {
        get
        {
            int at = Channels * (y * Width + x);
            return new(pixels[at], pixels[at + 1], pixels[at + 2]);
        }

        set
        {
            int at = Channels * (y * Width + x);
            pixels[at] = value.Red;
            pixels[at + 1] = value.Green;
            pixels[at + 2] = value.Blue;
        }
    }

    /// <summary>PNG (ISO/IEC 15948), in true colour with no filter, which suits flat areas.</summary>
    public void WritePng(Stream stream, double pixelsPerInch)
    {
        using var rows = new MemoryStream();
        using (var packer = new ZLibStream(rows, CompressionLevel.Optimal, leaveOpen: true))
        {
            for (int y = 0; y < Height; y++)
            {
                packer.WriteByte(0);
                packer.Write(pixels, Channels * y * Width, Channels * Width);
            }
        }

        byte[] perMetre = BigEndian((uint)Math.Round(pixelsPerInch / 0.0254));
        stream.Write([0x89, .. "PNG\r\n\x1a\n"u8]);
        WriteChunk(stream, "IHDR", [.. BigEndian((uint)Width), .. BigEndian((uint)Height), 8, 2, 0, 0, 0]);
        WriteChunk(stream, "pHYs", [.. perMetre, .. perMetre, 1]);
        WriteChunk(stream, "IDAT", rows.ToArray());
        WriteChunk(stream, "IEND", []);
    }

    private static void WriteChunk(Stream stream, string type, byte[] data)
    {
        byte[] body = [.. Encoding.ASCII.GetBytes(type), .. data];
        uint crc = body.Aggregate(uint.MaxValue, (sum, next) => CrcOfByte[(sum ^ next) & 0xff] ^ (sum >> 8));
        stream.Write([.. BigEndian((uint)data.Length), .. body, .. BigEndian(~crc)]);
    }

    private static byte[] BigEndian(uint value)
    {
        var bytes = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
