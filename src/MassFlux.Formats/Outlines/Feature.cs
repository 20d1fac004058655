using MassFlux.Surface.Geometry;

namespace MassFlux.Formats.Outlines;

/// <summary>One shape of an outline file, with the attributes that could name it.</summary>
internal sealed record Feature(IReadOnlyList<Polygon> Polygons, IReadOnlyList<(string Key, string Value)> Attributes)
{
    /// <summary>Whether it lies on the globe, but between the middles of two rows of the <see cref="Raster"/>.</summary>
    public bool IsSpeck => Polygons.All(polygon => polygon.Rings.All(ring => Array.TrueForAll(ring, IsInDegrees)) && !polygon.Runs().Any());

    public static bool IsInDegrees(Place place) => Math.Abs(place.Longitude) <= 720 && Math.Abs(place.Latitude) <= 90.001;
}
