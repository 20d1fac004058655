using MassFlux.Surface.Geometry;
using NetTopologySuite.Geometries.Utilities;
using Planar = NetTopologySuite.Geometries;

namespace MassFlux.Formats.Outlines;

/// <summary>Takes the rings out of NetTopologySuite's shapes. Its geometry is planar, so nothing else of it holds on the globe.</summary>
internal static class Geometries
{
    /// <summary>The rings of each polygon. Points and lines enclose nothing.</summary>
    public static IEnumerable<Place[][]> RingsOf(Planar.Geometry shape) =>
        from polygon in Extracter.GetPolygons(shape).Cast<Planar.Polygon>()
        where !polygon.IsEmpty
        select polygon.Holes.Prepend(polygon.Shell)
            .Select(ring => Array.ConvertAll(ring.Coordinates, point => new Place(point.X, point.Y)))
            .ToArray();

    /// <summary>Whether the line through some places crosses or touches itself.</summary>
    public static bool IsTangled(Place[] line) =>
        !new Planar.LineString(Array.ConvertAll(line, place => new Planar.Coordinate(place.Longitude, place.Latitude))).IsSimple;
}
