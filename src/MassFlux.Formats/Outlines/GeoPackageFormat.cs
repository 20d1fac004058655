using System.Globalization;
using System.Runtime.CompilerServices;
using MassFlux.Formats.Files;
using MassFlux.Surface.Geometry;
using Microsoft.Data.Sqlite;
using NetTopologySuite.IO;

namespace MassFlux.Formats.Outlines;

/// <summary>The features of all layers of an OGC GeoPackage. Points and lines enclose nothing.</summary>
internal static class GeoPackageFormat
{
    public static bool IsOne(ReadOnlySpan<byte> head) => head.StartsWith("SQLite format 3\0"u8);

    public static List<Feature> Read(InputFile file)
    {
        try
        {
            using var database = new DatabaseCopy(file);
            var layers = database.Rows("SELECT * FROM gpkg_geometry_columns JOIN gpkg_spatial_ref_sys USING (srs_id)").ToList();
            return [.. layers.SelectMany(layer => FeaturesOf(layer, database, file))];
        }
        catch (Exception error) when (error is SqliteException or InvalidDataException)
        {
            throw new BadInputException(
                file.Name, "the file is cut off or damaged, or is a database but not a GeoPackage", "Copy or export it again", error);
        }
    }

    private static IEnumerable<Feature> FeaturesOf(OrderedDictionary<string, object> layer, DatabaseCopy database, InputFile file)
    {
        string Text(string column) => layer.GetValueOrDefault(column) as string ?? throw new InvalidDataException();

        // A system that the first version of well-known text cannot express stands in a column of its own, in the second version.
        string system = Text("definition") == "undefined" && layer.ContainsKey("definition_12_063") ? "definition_12_063" : "definition";
        var toDegrees = new Lazy<Func<Place[], Place[]>>(() => ProjectionFile.Of(new(Text(system), file.Name), file.Name));
        foreach (var row in database.Rows($"SELECT * FROM \"{Text("table_name").Replace("\"", "\"\"")}\""))
        {
            var attributes = row.Where(cell => cell.Value is string or long or double)
                .OrderBy(cell => cell.Value is not string)
                .Select(cell => (cell.Key, Convert.ToString(cell.Value, CultureInfo.InvariantCulture)!));
            var shape = row.GetValueOrDefault(Text("column_name")) is byte[] blob ? Shape(blob, file) : [];
            yield return new(shape.ConvertAll(rings => new Polygon([.. rings.Select(toDegrees.Value)])), [.. attributes]);
        }
    }

    private static List<Place[][]> Shape(byte[] blob, InputFile file)
    {
        try
        {
            using var stream = new ShallowStream(blob);
            return [.. Geometries.RingsOf(new GeoPackageGeoReader { RepairRings = true }.Read(stream))];
        }
        catch (Exception error) when (error is ParseException or ArgumentException or IOException or InvalidCastException
            or InvalidOperationException or InsufficientExecutionStackException)
        {
            throw new BadInputException(file.Name, "a shape has curves, or is damaged", "Export the outline as plain polygons", error);
        }
    }

    /// <summary>The library follows collections inside collections without a limit. Each begins with a single byte.</summary>
    private sealed class ShallowStream(byte[] bytes) : MemoryStream(bytes)
    {
        public override int ReadByte()
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return base.ReadByte();
        }
    }
}
