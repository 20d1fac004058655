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

    private static Polygon ToPolygon(JsonElement rings) =>
        new([.. rings.EnumerateArray().Select(ToRing).Select(WithStraightEdges)]);

    /// <summary>
    /// An edge is straight in the plane of longitude and latitude, however long, so such edges get corners along their way. But many
    /// files just step across the date line, or go round a pole: short steps are taken so, unless a box's winding says otherwise.
    /// </summary>
    private static Place[] WithStraightEdges(Place[] ring)
    {
        const double ShortStep = 45;
        var edges = ring.Select((start, i) => (Start: start, End: ring[(i + 1) % ring.Length])).ToList();
        var jumps = edges.ConvertAll(edge => edge.End.Longitude - edge.Start.Longitude).FindAll(step => Math.Abs(step) is > 180 and <= 360);
        bool isAnticlockwiseBox = ring.Length <= 5
            && edges.Sum(edge => (edge.Start.Longitude - edge.End.Longitude) * (edge.Start.Latitude + edge.End.Latitude)) > 0;
        bool goesRoundPole = jumps.Sum(Math.Sign) != 0;
        if (goesRoundPole || !(isAnticlockwiseBox || jumps.Exists(step => 360 - Math.Abs(step) > ShortStep)))
        {
            return ring;
        }

        return [.. edges.SelectMany(
            edge => edge.Start.Toward(edge.End, Math.Abs(edge.End.Longitude - edge.Start.Longitude) > 180 ? 3 : 1))];
    }

    private static Place[] ToRing(JsonElement ring) =>
        [.. ring.EnumerateArray().Select(point => new Place(point[0].GetDouble(), point[1].GetDouble()))];
}
