using System.Buffers.Binary;
using System.Globalization;
using MassFlux.Formats.Files;
using MassFlux.Surface;

namespace MassFlux.Formats.Outlines;

/// <summary>The features of all layers of an OGC GeoPackage. Points and lines enclose nothing.</summary>
internal static class GeoPackageFormat
{
    private const int PolygonType = 3, MultiPolygonType = 6, CollectionType = 7;

    /// <summary>Bytes, by the code in a geometry's flags.</summary>
    private static readonly int[] Envelopes = [0, 32, 48, 48, 64];

    public static List<Feature> Read(InputFile file) => file.Guard(() =>
    {
        var database = new SqliteFile(file.ReadAllBytes());
        var systems = database.Rows("gpkg_spatial_ref_sys");
        var features = new List<Feature>();
        foreach (var layer in database.Rows("gpkg_geometry_columns"))
        {
            var system = systems.Find(row => Equals(row.GetValueOrDefault("srs_id"), layer.GetValueOrDefault("srs_id")));
            var toDegrees = ProjectionFile.Of(new(Text(system, "definition"), file.Name), file.Name);
            foreach (var row in database.Rows(Text(layer, "table_name")))
            {
                var attributes = row.Where(cell => cell.Value is string or long or double)
                    .OrderBy(cell => cell.Value is not string)
                    .Select(cell => (cell.Key, Convert.ToString(cell.Value, CultureInfo.InvariantCulture)!));
                var shape = row.GetValueOrDefault(Text(layer, "column_name")) is byte[] blob ? Geometry(blob, file) : [];
                features.Add(new(shape.ConvertAll(polygon => new Polygon([.. polygon.Rings.Select(toDegrees)])), [.. attributes]));
            }
        }

        return features;
    });

    private static string Text(OrderedDictionary<string, object?>? row, string column) =>
        row?.GetValueOrDefault(column) as string ?? throw new InvalidDataException();

    /// <summary>A header with an envelope, and then well-known binary.</summary>
    private static List<Polygon> Geometry(byte[] blob, InputFile file)
    {
        if (blob is not [(byte)'G', (byte)'P', _, var flags, ..] || (flags >> 1 & 7) >= Envelopes.Length)
        {
            throw new InvalidDataException();
        }

        using var reader = new BinaryReader(new MemoryStream(blob) { Position = 8 + Envelopes[flags >> 1 & 7] });
        var polygons = new List<Polygon>();
        AddShape(reader, polygons, file, depth: 0);
        return polygons;
    }

    private static void AddShape(BinaryReader reader, List<Polygon> polygons, InputFile file, int depth)
    {
        bool isLittleEndian = reader.ReadByte() == 1;
        uint Whole() => isLittleEndian ? reader.ReadUInt32() : BinaryPrimitives.ReverseEndianness(reader.ReadUInt32());
        double Real() =>
            BitConverter.Int64BitsToDouble(isLittleEndian ? reader.ReadInt64() : BinaryPrimitives.ReverseEndianness(reader.ReadInt64()));
        IEnumerable<int> Items() =>
            Whole() is var count && count <= reader.BaseStream.Length ? Enumerable.Range(0, (int)count) : throw new InvalidDataException();

        // The thousands tell whether a point has a height, a measure or both.
        var (extras, type) = Math.DivRem(Whole(), 1000);
        Place Point()
        {
            var place = new Place(Real(), Real());
            reader.BaseStream.Position += extras switch { 0 => 0, 3 => 16, _ => 8 };
            return place;
        }

        Place[] Ring() => [.. Items().Select(_ => Point())];
        Limits.Require(file.Name, depth, Limits.Nesting, "collections inside one another", "Export the outline as polygons");
        switch (type)
        {
            case 1:
                Point();
                break;
            case 2:
                Ring();
                break;
            case PolygonType:
                polygons.Add(new([.. Items().Select(_ => Ring())]));
                break;
            case 4 or 5 or MultiPolygonType or CollectionType:
                Items().ToList().ForEach(_ => AddShape(reader, polygons, file, depth + 1));
                break;
            default:
                throw new BadInputException(file.Name, "a shape has curves, or is damaged", "Export the outline as plain polygons");
        }
    }
}
