using System.Text.Json;
using MassFlux.Formats.Files;
using MassFlux.Surface.Geometry;
using static MassFlux.Formats.Outlines.JsonSystem;

namespace MassFlux.Formats.Outlines;

/// <summary>
/// GeoJSON (RFC 7946) or Esri's JSON, which often goes by the same extension: a collection of features, one feature, or a bare geometry.
/// Points and lines enclose nothing.
/// </summary>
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
            var toDegrees = JsonSystem.Of(root, file.Name) ?? (ring => ring);
            return Member(root, "features") is { } features
                ? [.. features.EnumerateArray().Select(feature => ToFeature(feature, toDegrees, file))]
                : [ToFeature(root, toDegrees, file)];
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
            throw new BadInputException(
                file.Name, "the JSON is not laid out as GeoJSON or as Esri's JSON", "Export the outline as GeoJSON polygons", error);
        }
    }

    private static Feature ToFeature(JsonElement element, Func<Place[], Place[]> toDegrees, InputFile file)
    {
        var properties = (Member(element, "properties") ?? Member(element, "attributes")) is { ValueKind: JsonValueKind.Object } found
            ? found.EnumerateObject().ToList()
            : [];
        var geometry = element.TryGetProperty("geometry", out var inner) ? inner : element;
        toDegrees = JsonSystem.Of(geometry, file.Name) ?? toDegrees;
        Polygon ToPolygon(JsonElement rings) => new([.. rings.EnumerateArray().Select(ToRing).Select(toDegrees).Select(WithStraightEdges)]);
        return new(
            [.. Polygons(geometry, file).Select(ToPolygon)],
            [
                .. properties.Concat(element.EnumerateObject().Where(member => member.Name == "id"))
                    .Where(property => property.Value.ValueKind is JsonValueKind.String or JsonValueKind.Number)
                    .Select(property => (property.Name, property.Value.ToString())),
            ]);
    }

    /// <summary>The array of rings of each polygon.</summary>
    private static IEnumerable<JsonElement> Polygons(JsonElement geometry, InputFile file)
    {
        if (Member(geometry, "curveRings") is not null)
        {
            throw new BadInputException(file.Name, "a shape of Esri's JSON has curves", "Export the outline as plain polygons");
        }

        if (Member(geometry, "rings") is { } rings)
        {
            return rings.GetArrayLength() == 0 ? [] : [rings];
        }

        bool isEsrisWithoutArea = ((string[])["x", "points", "paths", "attributes"]).Any(name => Member(geometry, name) is not null);
        return geometry.ValueKind == JsonValueKind.Null || isEsrisWithoutArea ? [] : geometry.GetProperty("type").GetString() switch
        {
            "Polygon" => [geometry.GetProperty("coordinates")],
            "MultiPolygon" => geometry.GetProperty("coordinates").EnumerateArray(),
            "GeometryCollection" => geometry.GetProperty("geometries").EnumerateArray().SelectMany(part => Polygons(part, file)),
            _ => [],
        };
    }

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
