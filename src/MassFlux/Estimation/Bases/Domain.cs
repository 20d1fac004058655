using MassFlux.Observations.Tracks;
using MassFlux.Surface;

namespace MassFlux.Estimation.Bases;

/// <summary>Tiles of one kind share the parameters of the daily prior.</summary>
internal enum TileKind
{
    Land,
    Ocean,
    Surroundings,
}

/// <summary>
/// The unknowns of a daily run: the tiles that it shows, and after them ever coarser ones over the rest of the globe. Those take up the
/// pull of water outside a region, which would otherwise pile up along its edge or tilt all of it.
/// </summary>
/// <param name="FirstFar">Where the coarsest tiles begin.</param>
internal sealed record Domain(Tiling Shown, Tiling All, TileKind[] Kinds, int FirstFar)
{
    private const string Surroundings = "surroundings";
    private const double NearWidth = 1600e3;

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
            throw new BadInputException(null, "The region has no tiles", "Choose a larger --region, or leave out --coast-margin");
        }

        var shown = Tiling.Split(cells, regions ?? new(["all"], Footprint.Globe.Map));
        if (regions is null || region is null || Footprint.Globe.Except(region) is not { Area: > 0 } rest)
        {
            return new(shown, shown, KindsOf(shown, shown.Count), shown.Count);
        }

        // The sea goes on across the edge as one region; the land outside is a region of its own.
        int ocean = regions.Names.ToList().IndexOf(Regions.Ocean);
        int land = regions.Names.Count;
        Tiling Around(Footprint part, string size) => Tiling.Split(TileScheme.Parse(size).Cells(), new(
            [.. regions.Names, Surroundings],
            part.Map.Overlay(Regions.Land.Map, (inside, dry) => inside == ZoneMap.None ? inside : dry == ZoneMap.None ? ocean : land)));
        var reach = region.Grow(NearWidth);
        Tiling near = shown.Followed(Around(rest.Intersect(reach), "equal-area:8"));
        Tiling all = near.Followed(Around(rest.Except(reach), "equal-area:25"));
        return new(shown, all, KindsOf(all, shown.Count), near.Count);
    }

    /// <summary>The domain whose first tiles are shown.</summary>
    public static Domain Of(Tiling all, int shown, int firstFar) => new(
        new(
            all.Map.Renumber(tile => tile < shown ? tile : ZoneMap.None),
            [.. all.Tiles.Take(shown).Select(tile => tile.Region)],
            all.RegionNames),
        all,
        KindsOf(all, shown),
        firstFar);

    /// <summary>Where the tiles that are shown lie; null if there are no surroundings.</summary>
    public Footprint? Region => All.Count > Shown.Count ? Footprint.OfZones(Shown.Map, _ => true) : null;

    /// <summary>Each tile's share of their whole area, if they have the ocean and nearly fill the globe; else null.</summary>
    public double[]? SharesOfGlobe =>
        All.Tiles.Sum(tile => tile.Area) is var area && Kinds.Contains(TileKind.Ocean) && area > 0.9 * Footprint.Globe.Area
            ? [.. All.Tiles.Select(tile => tile.Area / area)]
            : null;

    /// <summary>Metres that the tracks keep clear of a tile, at the least.</summary>
    public double Clearance(int tile) => tile >= FirstFar ? NearWidth - SelectedTracks.Margin : 0;

    private static TileKind[] KindsOf(Tiling all, int shown) => [.. all.Tiles.Select((tile, i) =>
        all.IsOcean(tile.Region) ? TileKind.Ocean : i >= shown ? TileKind.Surroundings : TileKind.Land)];
}
