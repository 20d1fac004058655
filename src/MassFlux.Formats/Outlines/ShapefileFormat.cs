using System.Buffers.Binary;
using MassFlux.Formats.Files;
using MassFlux.Surface.Geometry;

namespace MassFlux.Formats.Outlines;

/// <summary>
/// Esri's shapefile of polygons, with the names in its .dbf and the projection in its .prj. Rings are taken as they stand: open, in either
/// direction, or invalid in the plane. NetTopologySuite's reader loses one of those kinds in each of its modes.
/// </summary>
internal static class ShapefileFormat
{
    private const int HeaderLength = 100;

    public static List<Feature> Read(InputFile file)
    {
        var toDegrees = file.Sibling(".prj") is { } projection ? ProjectionFile.Read(projection) : ring => ring;
        var shapes = file.Guard(() => ReadShapes(file, file.ReadAllBytes()));
        var table = file.Sibling(".dbf");
        var rows = table is null ? null : DbaseFormat.Read(table);
        if (rows is not null && rows.Count != shapes.Count)
        {
            throw new BadInputException(
                table!.Name, $"it has {rows.Count} rows for {shapes.Count} shapes", "Copy the shapefile's parts together again");
        }

        var features = new List<Feature>();
        foreach (var (i, rings) in shapes.Index())
        {
            bool isDeleted = rows is not null && rows[i] is null;
            if (!isDeleted)
            {
                Polygon[] polygons = rings.Count == 0 ? [] : [new([.. rings.Select(toDegrees)])];
                features.Add(new(polygons, rows?[i] ?? []));
            }
        }

        return features;
    }

    private static List<List<Place[]>> ReadShapes(InputFile file, byte[] bytes)
    {
        long length = bytes.Length < HeaderLength ? 0 : 2L * BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(24));
        if (length < HeaderLength || length > bytes.Length)
        {
            throw new EndOfStreamException();
        }

        using var reader = new BinaryReader(new MemoryStream(bytes));
        var shapes = new List<List<Place[]>>();
        for (long start = HeaderLength, end; start < length; start = end)
        {
            reader.BaseStream.Position = start + 4;
            end = start + 8 + 2L * BinaryPrimitives.ReverseEndianness(reader.ReadUInt32());
            shapes.Add(reader.ReadInt32() switch
            {
                0 => [],
                5 or 15 or 25 => ReadRings(reader, Math.Min(end, length)),
                _ => throw new BadInputException(
                    file.Name, "the shapefile holds points or lines, which enclose no area", "Export the outline as polygons"),
            });
        }

        return shapes;
    }

    private static List<Place[]> ReadRings(BinaryReader reader, long end)
    {
        const int BoundingBox = 32;
        reader.BaseStream.Position += BoundingBox;
        int parts = reader.ReadInt32();
        int count = reader.ReadInt32();
        if (parts < 0 || count < 0 || reader.BaseStream.Position + 4L * parts + 16L * count > end)
        {
            throw new InvalidDataException();
        }

        int[] starts = [.. Enumerable.Range(0, parts).Select(_ => reader.ReadInt32()), count];
        Place[] points = [.. Enumerable.Range(0, count).Select(_ => new Place(reader.ReadDouble(), reader.ReadDouble()))];
        return [.. starts.Zip(starts.Skip(1), (first, next) =>
            first >= 0 && first <= next && next <= count ? points[first..next] : throw new InvalidDataException())];
    }
}
