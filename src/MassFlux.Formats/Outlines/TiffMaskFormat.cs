using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Outlines;

/// <summary>A mask as one band of a GeoTIFF (OGC GeoTIFF 1.1), in strips or tiles.</summary>
internal static class TiffMaskFormat
{
    private const TiffTag PixelScale = (TiffTag)33550, TiePoint = (TiffTag)33922, Transformation = (TiffTag)34264;
    private const TiffTag KeyDirectory = (TiffTag)34735, GdalNoData = (TiffTag)42113;
    private const int ModelKey = 1024, RasterKey = 1025, ProjectionKey = 3072;
    private const int Projected = 1, PixelIsPoint = 2, UserDefined = 32767;

    static TiffMaskFormat() => Tiff.SetErrorHandler(new Silence());

    public static bool IsOne(ReadOnlySpan<byte> head) =>
        head is [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..];

    public static List<Feature> Read(InputFile file) => file.Guard(() =>
    {
        try
        {
            using var stream = new MemoryStream(file.ReadAllBytes());
            using var tiff = Tiff.ClientOpen(file.Name, "r", stream, new TiffStream()) ?? throw new InvalidDataException();
            return Read(tiff, file);
        }
        catch (Exception error) when (error is ArgumentException or IndexOutOfRangeException or ArithmeticException
            or InvalidCastException or NullReferenceException or OutOfMemoryException)
        {
            // The library does not check all that it reads.
            throw new InvalidDataException(error.Message, error);
        }
    });

    private static List<Feature> Read(Tiff tiff, InputFile file)
    {
        var band = new TiffBand(tiff, file);
        var keys = Keys(tiff);
        var (left, width, top, height) = Placement(tiff) ?? throw new BadInputException(
            file.Name, "this TIFF does not say where it lies, or is rotated", "Save it as a GeoTIFF with north up, as gdalwarp does");
        double shift = keys.GetValueOrDefault(RasterKey) == PixelIsPoint ? -0.5 : 0;
        double[] edges = [.. Enumerable.Range(0, band.Columns + 1).Select(column => left + (column + shift) * width)];
        double Edge(int row) => top + (row + shift) * height;

        // Cells of a global grid may reach half a cell past a pole, but not further.
        bool fitsGlobe = Math.Max(Math.Abs(Edge(0)), Math.Abs(Edge(band.Rows))) <= 90 + Math.Abs(height);
        var toDegrees = keys.GetValueOrDefault(ModelKey) != Projected && fitsGlobe ? MaskCells.WithinPoles
            : keys.GetValueOrDefault(ProjectionKey, UserDefined) is not UserDefined and var code ? SystemCodes.ToDegrees(code, file.Name)
            : throw new BadInputException(
                file.Name,
                "the GeoTIFF is in a projection that has no EPSG number",
                "Convert it to longitude and latitude with gdalwarp -t_srs EPSG:4326");

        var cells = new MaskCells(file, "the GeoTIFF", toDegrees);
        double missing = NumberSpellings.OrNaN(tiff.GetField(GdalNoData)?[^1].ToString().Trim('\0', ' '));
        foreach (var (row, values) in band.ReadRows().Index())
        {
            values.AsSpan().Replace(missing, 0);
            values.AsSpan().Replace((float)missing, 0);
            cells.AddRow(values, edges, Edge(row), Edge(row + 1));
        }

        return cells.AsFeatures();
    }

    /// <summary>The corner of the first pixel and the steps to the next column and row; null if they are absent or turned.</summary>
    private static (double Left, double Width, double Top, double Height)? Placement(Tiff tiff) =>
        (Numbers<double>(tiff, PixelScale), Numbers<double>(tiff, TiePoint), Numbers<double>(tiff, Transformation)) switch
        {
            ([var dx, var dy, ..], [var column, var row, _, var x, var y, _], _) => (x - column * dx, dx, y + row * dy, -dy),
            (_, _, [var dx, 0, _, var x, 0, var dy, _, var y, ..]) => (x, dx, y, dy),
            _ => null,
        };

    /// <summary>After a header, each key has four numbers. Where the second is zero, the last is its value.</summary>
    private static Dictionary<int, int> Keys(Tiff tiff) => Numbers<ushort>(tiff, KeyDirectory).Chunk(4).Skip(1)
        .Where(key => key is [_, 0, _, _])
        .DistinctBy(key => key[0])
        .ToDictionary(key => (int)key[0], key => (int)key[3]);

    private static T[] Numbers<T>(Tiff tiff, TiffTag tag)
        where T : struct => MemoryMarshal.Cast<byte, T>(tiff.GetField(tag)?[^1].GetBytes()).ToArray();

    /// <summary>The library would write to the console, if only that it does not know GeoTIFF's tags.</summary>
    private sealed class Silence : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args)
        {
        }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
        {
        }
    }
}
