using System.Text.Json;
using MassFlux.Formats.Files;
using MassFlux.Surface;

namespace MassFlux.Formats.Outlines;

/// <summary>GeoJSON (RFC 7946): a collection of features, one feature, or a bare geometry. Points and lines enclose nothing.</summary>
internal static class GeoJsonFormat
{
    public static List<Feature> Read(InputFile file)
    {
        try
        {
            var options = new JsonDocumentOptions
            {
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
                MaxDepth = Limits.Nesting,
            };
            using var document = JsonDocument.Parse(file.ReadAllText(), options);
            var root = document.RootElement;
            return root.TryGetProperty("features", out var features) ? [.. features.EnumerateArray().Select(ToFeature)] : [ToFeature(root)];
        }
        catch (JsonException error)
        {
            throw new BadInputException(
                $"{file.Name}, line {error.LineNumber + 1}",
                $"the JSON is malformed, cut off, or more than {Limits.Nesting} levels deep",
                "Export the outline again",
                error);
        }
        catch (Exception error)
            when (error is InvalidOperationException or KeyNotFoundException or IndexOutOfRangeException or FormatException)
        {
            throw new BadInputException(file.Name, "the JSON is not laid out as GeoJSON", "Export the outline as GeoJSON polygons", error);
        }
    }

    private static Feature ToFeature(JsonElement element)
    {
        var properties = element.TryGetProperty("properties", out var found) && found.ValueKind == JsonValueKind.Object
            ? found.EnumerateObject().ToList()
            : [];
        return new(
            [.. Polygons(element.TryGetProperty("geometry", out var geometry) ? geometry : element)],
            [
                .. properties.Concat(element.EnumerateObject().Where(member => member.Name == "id"))
                    .Where(property => property.Value.ValueKind is JsonValueKind.String or JsonValueKind.Number)
                    .Select(property => (property.Name, property.Value.ToString())),
            ]);
    }

    private static IEnumerable<Polygon> Polygons(JsonElement geometry) =>
        geometry.ValueKind == JsonValueKind.Null ? [] : geometry.GetProperty("type").GetString() switch
        {
            "Polygon" => [ToPolygon(geometry.GetProperty("coordinates"))],
            "MultiPolygon" => geometry.GetProperty("coordinates").EnumerateArray().Select(ToPolygon),
            "GeometryCollection" => geometry.GetProperty("geometries").EnumerateArray().SelectMany(Polygons),
            _ => [],
        };

    private static Polygon ToPolygon(JsonElement rings) => new([.. rings.EnumerateArray().Select(ToRing)]);

    private static Place[] ToRing(JsonElement ring) =>
        [.. ring.EnumerateArray().Select(point => new Place(point[0].GetDouble(), point[1].GetDouble()))];
}
