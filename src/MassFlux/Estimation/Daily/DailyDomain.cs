using MassFlux.Surface;

namespace MassFlux.Estimation;

/// <summary>Tiles of one kind share the parameters of the daily prior.</summary>
internal enum TileKind
{
    Land,
    Ocean,
    Surroundings,
}

/// <summary>
/// The unknowns of a daily run: the tiles that it shows, and after them coarse ones on the land around a region. Those take up the pull
/// of water outside, which would otherwise pile up along the region's edge.
/// </summary>
internal sealed record DailyDomain(Tiling Shown, Tiling All, TileKind[] Kinds)
{
    private const string Surroundings = "surroundings";
    private const double SurroundingsWidth = 2000e3;

    /// <param name="region">Null for the globe.</param>
    /// <param name="coastMargin">Metres; if given, only cells that come so near to land are kept.</param>
    /// <param name="regions">Null for the papers' way: whole cells, all alike, and no surroundings.</param>
    public static DailyDomain Of(TileScheme scheme, Footprint? region, double? coastMargin, Regions? regions)
    {
        var cells = scheme.Cells();
        cells = region is null ? cells : cells.Overlay(region.Map, (cell, inside) => inside == ZoneMap.None ? inside : cell);
        if (coastMargin is { } margin)
        {
            var near = new HashSet<int>();
            cells.ForEachOverlap(Regions.Land.Grow(margin).Map, (cell, _, _) => near.Add(cell));
            cells = cells.Renumber(cell => near.Contains(cell) ? cell : ZoneMap.None);
        }

        if (!cells.Runs.Any())
        {
            throw new BadInputException(null, "The region has no tiles", "Choose a larger --region, or leave out --coast-margin");
        }

        var shown = Tiling.Split(cells, regions ?? new(["all"], Footprint.Globe.Map));
        var all = shown;
        if (regions is not null && region?.Grow(SurroundingsWidth).Except(region).Intersect(Regions.Land) is { Area: > 0 } around)
        {
            var outside = Tiling.Split(TileScheme.Parse("equal-area:6").Cells(), new([Surroundings], around.Map));
            all = new(
                shown.Map.Overlay(outside.Map, (inner, outer) => outer == ZoneMap.None ? inner : shown.Count + outer),
                [.. shown.Tiles.Select(tile => tile.Region), .. outside.Tiles.Select(_ => shown.RegionNames.Count)],
                [.. shown.RegionNames, Surroundings]);
        }

        return new(shown, all, [.. all.Tiles.Select((tile, i) =>
            i >= shown.Count ? TileKind.Surroundings : all.IsOcean(tile.Region) ? TileKind.Ocean : TileKind.Land)]);
    }
}
