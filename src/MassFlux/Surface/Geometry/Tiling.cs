using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface.Atlas;

namespace MassFlux.Surface.Geometry;

/// <param name="Area">Square metres, on the ellipsoid.</param>
/// <param name="Centre">The direction of the centroid, scaled to the Earth's radius.</param>
internal readonly record struct Tile(double Area, Vector3D Centre, int Region);

/// <summary>Tiles of any shape, each in one region and each with a uniform height of water.</summary>
internal sealed class Tiling
{
    /// <summary>A part of a cell smaller than this share goes to the cell's largest part: it would cost a tile and hold nothing.</summary>
    private const double Sliver = 0.02;

    private readonly Tile[] tiles;

    /// <param name="regionOfTile">Places in the list of names.</param>
    public Tiling(ZoneMap map, IReadOnlyList<int> regionOfTile, IReadOnlyList<string> regionNames)
    {
        Map = map;
        RegionNames = regionNames;
        var moments = new Vector3D[regionOfTile.Count];
        for (int row = 0; row < Raster.Rows; row++)
        {
            var parallel = Ellipsoid.Position(0, Raster.Latitude(row + 0.5));
            foreach (var run in map[row])
            {
                // The centroid of an arc lies inside its circle.
                double half = Math.PI * (run.East - run.West) / Raster.FullCircle;
                double radius = parallel.X * Math.Sin(half) / half;
                var (sine, cosine) = double.SinCosPi((run.West + (double)run.East) / Raster.FullCircle);
                moments[run.Zone] += new Vector3D(radius * cosine, radius * sine, parallel.Z) * Raster.Area(row, run.West, run.East);
            }
        }

        tiles = [.. map.Areas(moments.Length).Select((area, i) => new Tile(area, moments[i].Direction * Planet.Radius, regionOfTile[i]))];
    }

    private Tiling(ZoneMap map, Tile[] tiles, IReadOnlyList<string> regionNames)
    {
        Map = map;
        this.tiles = tiles;
        RegionNames = regionNames;
    }

    public ZoneMap Map { get; }

    public IReadOnlyList<string> RegionNames { get; }

    public IReadOnlyList<Tile> Tiles => tiles;

    public int Count => tiles.Length;

    /// <summary>Square metres.</summary>
    public double Area => tiles.Sum(tile => tile.Area);

    /// <summary>Each tile's share of the area of all.</summary>
    public double[] AreaShares
    {
        get
        {
            double area = Area;
            return Array.ConvertAll(tiles, tile => tile.Area / area);
        }
    }

    /// <summary>Cuts cells at the borders of regions. The tiles keep the order of their cells.</summary>
    public static Tiling Split(ZoneMap cells, Regions regions)
    {
        Dictionary<(int Cell, int Region), double> areas = cells.SharedAreas(regions.Map);
        var largestOfRegion = areas.GroupBy(part => part.Key.Region).Select(parts => parts.MaxBy(part => part.Value).Key).ToHashSet();

        var tileOfPart = new Dictionary<(int Cell, int Region), int>();
        var regionOfTile = new List<int>();
        foreach (var parts in areas.GroupBy(part => part.Key.Cell).OrderBy(parts => parts.Key))
        {
            int largest = regionOfTile.Count;
            double least = Sliver * parts.Sum(part => part.Value);
            foreach (var (part, area) in parts.OrderByDescending(part => part.Value))
            {
                bool keep = regionOfTile.Count == largest || area >= least || largestOfRegion.Contains(part);
                tileOfPart[part] = keep ? regionOfTile.Count : largest;
                if (keep)
                {
                    regionOfTile.Add(part.Region);
                }
            }
        }

        var map = cells.Overlay(regions.Map, (cell, region) => tileOfPart.GetValueOrDefault((cell, region), ZoneMap.None));
        return new(map, regionOfTile, regions.Names);
    }

    /// <summary>Cells that keep their shapes and their order, each in the built-in region that has most of it.</summary>
    public static Tiling Whole(ZoneMap cells)
    {
        Dictionary<(int Cell, int Region), double> areas = cells.SharedAreas(Regions.BuiltIn.Map);
        var regionOfCell = areas.GroupBy(part => part.Key.Cell)
            .ToDictionary(parts => parts.Key, parts => parts.MaxBy(part => part.Value).Key.Region);
        return Renumbered(cells, cell => regionOfCell[cell], Regions.BuiltIn.Names);
    }

    /// <summary>The whole cells that have more than a share of their area inside a footprint.</summary>
    public static Tiling Whole(ZoneMap cells, Footprint footprint, double leastShare)
    {
        double[] areas = cells.Areas(cells.ZoneCount);
        var inside = new double[areas.Length];
        cells.ForEachOverlap(footprint.Map, (cell, _, area) => inside[cell] += area);
        return Whole(cells.Renumber(cell => inside[cell] > leastShare * areas[cell] ? cell : ZoneMap.None));
    }

    /// <summary>The zones that a map has, in their order.</summary>
    public static Tiling Renumbered(ZoneMap map, Func<int, int> regionOfZone, IReadOnlyList<string> regionNames)
    {
        int[] zones = [.. map.Runs.Select(item => item.Run.Zone).Distinct().Order()];
        return new(map.Renumber(zone => Array.BinarySearch(zones, zone)), [.. zones.Select(regionOfZone)], regionNames);
    }

    /// <summary>These tiles and then others, which lie elsewhere and whose list of regions begins with this one's.</summary>
    public Tiling Followed(Tiling others) => new(
        Map.Overlay(others.Map, (mine, theirs) => theirs == ZoneMap.None ? mine : Count + theirs),
        [.. tiles.Concat(others.tiles).Select(tile => tile.Region)],
        others.RegionNames);

    /// <summary>The same tiles, in other regions.</summary>
    public Tiling InRegions(IReadOnlyList<int> regionOfTile, IReadOnlyList<string> regionNames) =>
        new(Map, [.. tiles.Select((tile, i) => tile with { Region = regionOfTile[i] })], regionNames);

    public bool IsOcean(int region) => RegionNames[region] == Regions.Ocean;

    /// <summary>For each tile, the area that it has inside a footprint.</summary>
    public double[] AreasInside(Footprint footprint)
    {
        var areas = new double[Count];
        Map.ForEachOverlap(footprint.Map, (tile, _, area) => areas[tile] += area);
        return areas;
    }

    /// <summary>Which tiles lie mostly in the ocean, whatever regions a user has drawn over it.</summary>
    public bool[] MostlyOcean() => [.. AreasInside(Regions.Land).Zip(tiles, (land, tile) => land < tile.Area / 2)];

    /// <summary>The tiles of each region that has any.</summary>
    public IEnumerable<(int Number, int[] Tiles)> ByRegion() => Enumerable.Range(0, Count)
        .GroupBy(tile => tiles[tile].Region)
        .OrderBy(group => group.Key)
        .Select(group => (group.Key, group.ToArray()));
}
