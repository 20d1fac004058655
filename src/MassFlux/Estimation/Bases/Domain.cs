using MassFlux.Observations.Tracks;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;

namespace MassFlux.Estimation.Bases;

/// <summary>Tiles of one kind share the parameters of the daily prior.</summary>
internal enum TileKind
{
    Land,
    Ocean,
    Surroundings,
}

/// <summary>
/// The tiles of a run: those that it shows, and after them ever coarser ones over the rest of the globe. Those take up the
/// attraction of water outside a region, which would otherwise pile up along its edge or tilt all of it.
/// </summary>
/// <param name="FirstFar">Where the coarsest tiles begin.</param>
internal sealed record Domain(Tiling Shown, Tiling All, TileKind[] Kinds, int FirstFar)
{
    private const string Surroundings = "surroundings";
    private const double NearWidth = 1600e3;

    /// <summary>Where the tiles that are shown lie; null if there are no surroundings.</summary>
    public Footprint? Region => All.Count > Shown.Count ? Footprint.OfZones(Shown.Map, _ => true) : null;

    /// <summary>Whether the tiles have the ocean and nearly all of the globe.</summary>
    public bool FillsGlobe => Kinds.Contains(TileKind.Ocean) && All.Area > 0.9 * Footprint.Globe.Area;

    /// <summary>With no surroundings.</summary>
    public static Domain Of(Tiling tiling) => new(tiling, tiling, KindsOf(tiling, tiling.Count), tiling.Count);

    /// <param name="region">Null for the globe.</param>
    /// <param name="coastMargin">Metres; if given, only cells that come so near to land are kept.</param>
    /// <param name="regions">Null for the papers' way: whole cells, all alike, and no surroundings.</param>
    public static Domain Of(TileScheme scheme, Footprint? region, double? coastMargin, Regions? regions)
    {
        var cells = region?.Clip(scheme.Cells()) ?? scheme.Cells();
        if (coastMargin is { } margin)
        {
            var coastal = new HashSet<int>();
            cells.ForEachOverlap(Regions.Land.Grow(margin).Map, (cell, _, _) => coastal.Add(cell));
            cells = cells.Renumber(cell => coastal.Contains(cell) ? cell : ZoneMap.None);
        }

        if (!cells.Runs.Any())
        {
            throw new BadInputException(null, "The region has no tiles", $"Widen {Setting.Region}, or leave out {Setting.CoastMargin}");
        }

        var shown = Tiling.Split(cells, regions ?? new(["all"], Footprint.Globe.Map));
        if (regions is null || region is null || Footprint.Globe.Except(region) is not { Area: > 0 } rest)
        {
            return Of(shown);
        }

        var reach = region.Grow(NearWidth);
        var near = shown.Followed(Surrounding(rest.Intersect(reach), TileScheme.EqualArea(8), regions));
        var all = near.Followed(Surrounding(rest.Except(reach), TileScheme.EqualArea(25), regions));
        return new(shown, all, KindsOf(all, shown.Count), near.Count);
    }

    /// <summary>The domain whose first tiles are shown.</summary>
    public static Domain Of(Tiling all, int shown, int firstFar)
    {
        var map = all.Map.Renumber(tile => tile < shown ? tile : ZoneMap.None);
        var first = new Tiling(map, [.. all.Tiles.Take(shown).Select(tile => tile.Region)], all.RegionNames);
        return new(first, all, KindsOf(all, shown), firstFar);
    }

    /// <summary>Metres that the tracks keep clear of a tile, at the least.</summary>
    public double Clearance(int tile) => tile >= FirstFar ? NearWidth - SelectedTracks.Margin : 0;

    public int[] TilesOf(TileKind kind) => [.. Enumerable.Range(0, Kinds.Length).Where(tile => Kinds[tile] == kind)];

    /// <summary>The sea goes on across the edge as one region; the land outside is a region of its own.</summary>
    private static Tiling Surrounding(Footprint part, TileScheme scheme, Regions regions)
    {
        int ocean = regions.Names.ToList().IndexOf(Regions.Ocean);
        int land = regions.Names.Count;
        var kinds = Footprint.Globe.Map.Overlay(Regions.Land.Map, (_, dry) => dry == ZoneMap.None ? ocean : land);
        return Tiling.Split(scheme.Cells(), new([.. regions.Names, Surroundings], part.Clip(kinds)));
    }

    private static TileKind[] KindsOf(Tiling all, int shown) => [.. all.Tiles.Select((tile, i) =>
        all.IsOcean(tile.Region) ? TileKind.Ocean : i >= shown ? TileKind.Surroundings : TileKind.Land)];
}
