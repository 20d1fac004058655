using BitMiracle.LibTiff.Classic;
using MassFlux.Formats.Files;

namespace MassFlux.Formats.Outlines;

/// <summary>The numbers in the one band of a TIFF. Strips are read as tiles that are as wide as the image.</summary>
internal sealed class TiffBand
{
    private const string Remedy = "Save one band of whole numbers with gdal_translate -b 1 -ot Int32 -co COMPRESS=DEFLATE";

    private readonly Tiff tiff;
    private readonly int tileColumns, tileRows, bits;
    private readonly Func<byte[], int, int, double> sample;

    public TiffBand(Tiff tiff, InputFile file)
    {
        int Tag(TiffTag tag) => tiff.GetFieldDefaulted(tag)?[0].ToInt() ?? throw new InvalidDataException();
        this.tiff = tiff;
        Columns = Tag(TiffTag.IMAGEWIDTH);
        Rows = Tag(TiffTag.IMAGELENGTH);
        bits = Tag(TiffTag.BITSPERSAMPLE);
        tileColumns = tiff.IsTiled() ? Tag(TiffTag.TILEWIDTH) : Columns;
        tileRows = tiff.IsTiled() ? Tag(TiffTag.TILELENGTH) : (int)Math.Min((uint)Tag(TiffTag.ROWSPERSTRIP), (uint)Rows);
        if (Columns <= 0 || Rows <= 0 || tileColumns <= 0 || tileRows <= 0)
        {
            throw new InvalidDataException();
        }

        const string Coarsen = "Make the mask coarser with gdalwarp -tr 0.05 0.05";
        Limits.Require(file.Name, Math.Max(Columns, Rows), Limits.AxisLength, "pixels along a side", Coarsen);
        Limits.Require(file.Name, (double)Math.Max(Columns, tileColumns) * Math.Max(Rows, tileRows), Limits.Values, "pixels", Coarsen);

        // JPEG is left out because it changes the numbers.
        var packing = (Compression)Tag(TiffTag.COMPRESSION);
        if (!tiff.IsCodecConfigured(packing) || packing is Compression.JPEG or Compression.OJPEG)
        {
            throw new BadInputException(file.Name, "the GeoTIFF is packed by a method that cannot be read", Remedy);
        }

        sample = (Tag(TiffTag.SAMPLESPERPIXEL) == 1 ? Sample((SampleFormat)Tag(TiffTag.SAMPLEFORMAT), bits) : null)
            ?? throw new BadInputException(file.Name, "this GeoTIFF is not a mask, which must be one band of plain numbers", Remedy);
    }

    public int Columns { get; }

    public int Rows { get; }

    /// <summary>In the order of the file. The array is used again for the next row.</summary>
    public IEnumerable<double[]> ReadRows()
    {
        int stride = checked((int)(((long)tileColumns * bits + 7) / 8));
        int across = (Columns - 1) / tileColumns + 1;
        var values = new double[Columns];
        byte[][] tiles = [];
        for (int row = 0; row < Rows; row++)
        {
            var (down, inside) = Math.DivRem(row, tileRows);
            if (inside == 0)
            {
                int length = checked(stride * Math.Min(tileRows, Rows - row));
                tiles = [.. Enumerable.Range(down * across, across).Select(tile => ReadTile(tile, length))];
            }

            for (int column = 0; column < Columns; column++)
            {
                values[column] = sample(tiles[column / tileColumns], inside * stride, column % tileColumns);
            }

            yield return values;
        }
    }

    /// <summary>Reads a pixel from some bytes, given the start of its row and its column. The library has put the bytes in order.</summary>
    private static Func<byte[], int, int, double>? Sample(SampleFormat format, int bits) => (format, bits) switch
    {
        (SampleFormat.UINT, 1 or 2 or 4 or 8) => (bytes, row, i) =>
            (bytes[row + i * bits / 8] >> (8 - bits - i * bits % 8)) & ((1 << bits) - 1),
        (SampleFormat.INT, 8) => (bytes, row, i) => (sbyte)bytes[row + i],
        (SampleFormat.UINT, 16) => (bytes, row, i) => BitConverter.ToUInt16(bytes, row + 2 * i),
        (SampleFormat.INT, 16) => (bytes, row, i) => BitConverter.ToInt16(bytes, row + 2 * i),
        (SampleFormat.UINT, 32) => (bytes, row, i) => BitConverter.ToUInt32(bytes, row + 4 * i),
        (SampleFormat.INT, 32) => (bytes, row, i) => BitConverter.ToInt32(bytes, row + 4 * i),
        (SampleFormat.INT, 64) => (bytes, row, i) => BitConverter.ToInt64(bytes, row + 8 * i),
        (SampleFormat.IEEEFP, 32) => (bytes, row, i) => BitConverter.ToSingle(bytes, row + 4 * i),
        (SampleFormat.IEEEFP, 64) => (bytes, row, i) => BitConverter.ToDouble(bytes, row + 8 * i),
        _ => null,
    };

    /// <summary>GDAL may leave out a tile that holds no data.</summary>
    private byte[] ReadTile(int number, int length)
    {
        var bytes = new byte[length];
        int read = tiff.GetField(TiffTag.STRIPBYTECOUNTS)[0].TolongArray()[number] == 0 ? length
            : tiff.IsTiled() ? tiff.ReadEncodedTile(number, bytes, 0, length)
            : tiff.ReadEncodedStrip(number, bytes, 0, length);
        return read == length ? bytes : throw new InvalidDataException();
    }
}
