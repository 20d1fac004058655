using MassFlux.Earth;
using MassFlux.Reports.Maps;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;

namespace MassFlux.Reports.Pages;

/// <summary>The places that a page has a series for: the tiles in view, or larger cells where those are too many.</summary>
/// <param name="Pixels">For each view, with the numbers of these cells.</param>
/// <param name="Degrees">The size of the larger cells; null for the series' own tiles.</param>
internal sealed record PageCells(Tiling Tiling, ZonePixels[] Pixels, double? Degrees)
{
    /// <summary>More would be only a few pixels each.</summary>
    private const int Most = 70_000;

    /// <summary>Coasts split cells, which makes about this many more.</summary>
    private const double Splitting = 1.15;

    /// <summary>The largest is as fine as the satellites see.</summary>
    private static readonly double[] Sizes = [0.5, 1, 1.5, 2];

    /// <param name="wanted">The count to aim at. It is exceeded where cells would have to be too large.</param>
    public static PageCells Of(Tiling tiles, PageView[] views, int wanted)
    {
        var own = InView(tiles, views, null);
        double area = own.Tiling.Tiles.Sum(tile => tile.Area);
        double CountAt(double degrees) => Splitting * area / Math.Pow(Planet.Radius * double.DegreesToRadians(degrees), 2);
        wanted = Math.Min(wanted, Most);
        double size = Sizes.FirstOrDefault(degrees => CountAt(degrees) <= wanted, Sizes[^1]);
        if (own.Tiling.Count <= Math.Max(wanted, 1.25 * CountAt(Sizes[^1])))
        {
            return own;
        }

        var cells = TileScheme.Parse(FormattableString.Invariant($"equal-area:{size}")).Cells();
        var larger = Tiling.Split(Footprint.OfZones(tiles.Map, _ => true).Clip(cells), Regions.BuiltIn);
        return InView(larger, views, size);
    }

    private static PageCells InView(Tiling tiles, PageView[] views, double? degrees)
    {
        var pixels = Array.ConvertAll(views, view => view.Pixels(tiles.Map, mustShow: view == views[0]));
        int[] seen = [.. pixels.SelectMany(own => own.Visible()).Distinct().Order()];
        int[] numbers = [.. Enumerable.Repeat(ZoneMap.None, tiles.Count)];
        foreach (var (number, tile) in seen.Index())
        {
            numbers[tile] = number;
        }

        return new(
            new(tiles.Map.Renumber(tile => numbers[tile]), [.. seen.Select(tile => tiles.Tiles[tile].Region)], tiles.RegionNames),
            Array.ConvertAll(pixels, own => own with { Zones = Array.ConvertAll(own.Zones, zone => zone < 0 ? zone : numbers[zone]) }),
            degrees);
    }
}
