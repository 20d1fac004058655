using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using SkiaSharp;

namespace MassFlux.Reports.Drawing;

/// <summary>Opaque pixels, row by row from the top; white at first.</summary>
internal sealed class Bitmap
{
    private const int Channels = 4;

    /// <summary>Red, green, blue and full opacity. Skia works on them in place, so they never move.</summary>
    private readonly byte[] pixels;

    public Bitmap(int width, int height)
    {
        Width = width;
        Height = height;
        pixels = GC.AllocateUninitializedArray<byte>(Channels * width * height, pinned: true);
        Array.Fill(pixels, byte.MaxValue);
    }

    public int Width { get; }

    public int Height { get; }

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

    /// <summary>Lets Skia read and write the pixels for the length of one call.</summary>
    public void Lend(Action<SKPixmap> use)
    {
        var layout = new SKImageInfo(Width, Height, SKColorType.Rgba8888, SKAlphaType.Opaque);
        using var pixmap = new SKPixmap(layout, Marshal.UnsafeAddrOfPinnedArrayElement(pixels, 0));
        use(pixmap);
        GC.KeepAlive(pixels);
    }

    /// <summary>With no filter, which suits flat areas.</summary>
    public void WritePng(Stream stream, double pixelsPerInch) => Lend(pixmap =>
    {
        const int EndOfHeader = 33;
        using var png = pixmap.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.NoFilters, zLibLevel: 6))!;
        stream.Write(png.AsSpan()[..EndOfHeader]);
        stream.Write(ResolutionChunk(pixelsPerInch));
        stream.Write(png.AsSpan()[EndOfHeader..]);
    });

    /// <summary>Skia's encoder cannot state a resolution, which journals ask for (ISO/IEC 15948, chunk pHYs).</summary>
    private static byte[] ResolutionChunk(double pixelsPerInch)
    {
        byte[] perMetre = BigEndian((uint)Math.Round(pixelsPerInch / 0.0254));
        byte[] body = [.. "pHYs"u8, .. perMetre, .. perMetre, 1];
        return [.. BigEndian(9), .. body, .. BigEndian(Crc32.HashToUInt32(body))];
    }

    private static byte[] BigEndian(uint value)
    {
        var bytes = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
