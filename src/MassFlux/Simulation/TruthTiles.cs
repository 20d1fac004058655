using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;

namespace MassFlux.Simulation;

/// <summary>The tiles that a simulation's water lies on.</summary>
internal static class TruthTiles
{
    /// <summary>Cut at coasts, and finer than a solution's tiles, so that a closed loop has the error of representing the water.</summary>
    public static Tiling Fine() => Tiling.Split(TileScheme.Parse("equal-area:1").Cells(), Regions.BuiltIn);

    /// <summary>The same land, with larger tiles for the ocean, which has most of the globe's tiles and little of its signal.</summary>
    public static Tiling CoarseAtSea(Tiling tiling)
    {
        int ocean = tiling.RegionNames.ToList().IndexOf(Regions.Ocean);
        var map = tiling.Map.Overlay(
            TileScheme.Parse("equal-area:2.5").Cells(), (tile, cell) => tiling.Tiles[tile].Region == ocean ? tiling.Count + cell : tile);
        return Tiling.Renumbered(map, zone => zone < tiling.Count ? tiling.Tiles[zone].Region : ocean, tiling.RegionNames);
    }

    /// <summary>What lies inside a footprint of each tile.</summary>
    public static Tiling Clipped(Tiling tiling, Footprint footprint) =>
        Tiling.Renumbered(footprint.Clip(tiling.Map), tile => tiling.Tiles[tile].Region, tiling.RegionNames);
}
