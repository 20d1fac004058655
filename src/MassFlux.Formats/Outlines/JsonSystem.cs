using System.Text.Json;
using MassFlux.Surface.Geometry;

namespace MassFlux.Formats.Outlines;

/// <summary>The reference system that JSON declares: Esri's spatialReference, or the crs of GeoJSON before RFC 7946.</summary>
internal static class JsonSystem
{
    /// <summary>Null if the element declares none.</summary>
    public static Func<Place[], Place[]>? Of(JsonElement element, string source)
    {
        var esri = Member(element, "spatialReference");
        if (Member(esri, "wkt") is { ValueKind: JsonValueKind.String } text)
        {
            return ProjectionFile.Of(new(text.GetString()!, source), source);
        }

        var name = Member(esri, "latestWkid") ?? Member(esri, "wkid") ?? Member(Member(Member(element, "crs"), "properties"), "name");
        if (!int.TryParse(name?.ToString().Split(':')[^1], out int code))
        {
            return null;
        }

        // Hundreds of codes stand for degrees. No basin fits into these few hundred metres about a projection's origin.
        var projected = new Lazy<Func<Place[], Place[]>>(() => SystemCodes.ToDegrees(code, source));
        return ring => Array.TrueForAll(ring, Feature.IsInDegrees) ? ring : projected.Value(ring);
    }

    /// <summary>Null if it is absent or null, or if there is no object to hold it.</summary>
    public static JsonElement? Member(JsonElement? element, string name) =>
        element is { ValueKind: JsonValueKind.Object } holder && holder.TryGetProperty(name, out var member)
        && member.ValueKind != JsonValueKind.Null
            ? member
            : null;
}
