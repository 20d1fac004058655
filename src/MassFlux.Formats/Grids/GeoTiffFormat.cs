using System.Runtime.InteropServices;
using System.Xml.Linq;
using BitMiracle.LibTiff.Classic;

namespace MassFlux.Formats.Grids;

/// <summary>One band of single-precision numbers in longitude and latitude on WGS 84 (OGC GeoTIFF 1.1).</summary>
internal static class GeoTiffFormat
{
    private const TiffTag PixelScale = (TiffTag)33550, TiePoint = (TiffTag)33922, KeyDirectory = (TiffTag)34735;
    private const TiffTag GdalMetadata = (TiffTag)42112, GdalNoData = (TiffTag)42113;

    /// <summary>A header, and then three keys: the model is geographic, a pixel is an area, and the system is EPSG:4326.</summary>
    private static readonly short[] Keys = [1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 1, 2048, 0, 1, 4326];

    public static void Write(Stream stream, SingleMap map)
    {
        var grid = map.Grid;
        var bytes = new MemoryStream();
        using (var tiff = Tiff.ClientOpen(map.Name, "w", bytes, new TiffStream()))
        {
            TiffFieldInfo[] fields =
            [
                Declared(PixelScale, TiffType.DOUBLE), Declared(TiePoint, TiffType.DOUBLE), Declared(KeyDirectory, TiffType.SHORT),
                Declared(GdalMetadata, TiffType.ASCII), Declared(GdalNoData, TiffType.ASCII),
            ];
            tiff.MergeFieldInfo(fields, fields.Length);
            tiff.SetField(TiffTag.IMAGEWIDTH, grid.Columns);
            tiff.SetField(TiffTag.IMAGELENGTH, grid.Rows);
            tiff.SetField(TiffTag.SAMPLESPERPIXEL, 1);
            tiff.SetField(TiffTag.BITSPERSAMPLE, 32);
            tiff.SetField(TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP);
            tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.MINISBLACK);
            tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
            tiff.SetField(TiffTag.ROWSPERSTRIP, 1);
            tiff.SetField(PixelScale, 3, new[] { grid.Step, grid.Step, 0 });
            tiff.SetField(TiePoint, 6, new[] { 0, 0, 0, grid.West, grid.South + grid.Rows * grid.Step, 0 });
            tiff.SetField(KeyDirectory, Keys.Length, Keys);
            tiff.SetField(GdalMetadata, Metadata(map));
            tiff.SetField(GdalNoData, "nan");
            for (int line = 0; line < grid.Rows; line++)
            {
                int first = (grid.Rows - 1 - line) * grid.Columns;
                float[] row = Array.ConvertAll(map.Values[first..(first + grid.Columns)], value => (float)value);
                if (!tiff.WriteScanline(MemoryMarshal.AsBytes(row.AsSpan()).ToArray(), line))
                {
                    throw new IOException($"Row {line} of the GeoTIFF cannot be written.");
                }
            }
        }

        stream.Write(bytes.ToArray());
    }

    private static TiffFieldInfo Declared(TiffTag tag, TiffType type) =>
        new(tag, -1, -1, type, FieldBit.Custom, okToChange: true, passCount: type != TiffType.ASCII, $"{(int)tag}");

    /// <summary>The band's description and unit, as GDAL and QGIS show them.</summary>
    private static string Metadata(SingleMap map)
    {
        static XElement Item(string role, string text) => new(
            "Item", new XAttribute("name", role.ToUpperInvariant()), new XAttribute("sample", 0), new XAttribute("role", role), text);
        return new XElement("GDALMetadata", Item("description", map.Description), Item("unittype", map.Unit)).ToString();
    }
}
