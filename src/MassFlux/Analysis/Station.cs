using MassFlux.Surface;
using MassFlux.Surface.Geometry;

namespace MassFlux.Analysis;

/// <summary>A named place, in geodetic degrees.</summary>
/// <param name="Name">The label of its series.</param>
/// <param name="Longitude">Degrees east.</param>
/// <param name="Latitude">Degrees north.</param>
public sealed record Station(string Name, double Longitude, double Latitude)
{
    /// <summary>The tile that it lies in, under the station's name.</summary>
    /// <exception cref="BadInputException">No tile is there.</exception>
    internal Basin TileIn(Tiling tiling)
    {
        int tile = tiling.Map.ZoneAt(Longitude, Latitude);
        if (tile == ZoneMap.None)
        {
            throw new BadInputException(
                null, $"The point {Name} lies outside the result's tiles", "Give its longitude first, then its latitude");
        }

        return new(Name, Footprint.OfZones(tiling.Map, zone => zone == tile)) { IsPoint = true };
    }
}
