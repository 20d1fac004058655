using MassFlux.Earth;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;

namespace MassFlux.Reports.Maps;

/// <summary>
/// Groups of tiles that a map paints in the one colour of their mean. A tile of scattered glaciers or of a narrow lake holds much water on
/// little area, and would show as speckle. It is painted together with the neighbour on land that it shares the most border with.
/// </summary>
/// <param name="OfTile">The group of each tile; <see cref="ZoneMap.None"/> for a tile that is painted by itself.</param>
internal sealed record Blends(Tiling Tiling, int[] OfTile, int Count)
{
    /// <summary>Metres. A tile is narrow if twice its area over its perimeter, which is the width of a strip, is less.</summary>
    private const double LeastWidth = 25e3, LeastLakeWidth = 36e3;

    private static readonly double RowHeight = Planet.Radius * double.DegreesToRadians(1.0 / Raster.RowsPerDegree);

    /// <summary>With the groups as its zones.</summary>
    public ZoneMap Map => Tiling.Map.Renumber(tile => OfTile[tile]);

    public static Blends Of(Tiling tiling)
    {
        int[] leaders = [.. Enumerable.Range(0, tiling.Count)];
        int LeaderOf(int tile) => leaders[tile] == tile ? tile : leaders[tile] = LeaderOf(leaders[tile]);
        foreach (var (tile, host) in Hosts(tiling))
        {
            leaders[LeaderOf(tile)] = LeaderOf(host);
        }

        int[] groups = [.. Enumerable.Range(0, tiling.Count).Where(tile => LeaderOf(tile) != tile).Select(LeaderOf).Distinct().Order()];
        int GroupOf(int tile) => Math.Max(ZoneMap.None, Array.BinarySearch(groups, LeaderOf(tile)));
        return new(tiling, [.. Enumerable.Range(0, tiling.Count).Select(GroupOf)], groups.Length);
    }

    /// <summary>All that a map paints, the groups and then the other tiles, and the way from a series to its means over them.</summary>
    public (ZoneMap Map, Func<MassSeries, MapSeries> Means) Painted()
    {
        if (Count == 0)
        {
            return (Tiling.Map, MapSeries.Of);
        }

        int zones = Count;
        int[] numbers = Array.ConvertAll(OfTile, group => group == ZoneMap.None ? zones++ : group);
        var map = Tiling.Map.Renumber(tile => numbers[tile]);
        return (map, series => MapSeries.On(map, zones, series));
    }

    private static IEnumerable<(int Tile, int Host)> Hosts(Tiling tiling)
    {
        bool[] isRagged = Ragged(tiling);
        if (!isRagged.Contains(true))
        {
            return [];
        }

        bool[] isOcean = tiling.MostlyOcean();
        double[] ice = tiling.AreasInside(IceAndLakes.Ice);
        bool IsLake(int tile) => IceAndLakes.IsLake(tiling.RegionNames[tiling.Tiles[tile].Region]);
        bool IsIceOrLake(int tile) => ice[tile] > tiling.Tiles[tile].Area / 2 || IsLake(tile);
        return
            from borders in Borders(tiling.Map).GroupBy(border => border.Key.Tile)
            let tile = borders.Key
            let width = 2 * tiling.Tiles[tile].Area / borders.Sum(border => border.Value)
            where isRagged[tile] && !isOcean[tile] && width < (IsLake(tile) ? LeastLakeWidth : LeastWidth)
            from longest in borders
                .Where(border => !isOcean[border.Key.Other] && (IsIceOrLake(tile) || IsIceOrLake(border.Key.Other)))
                .OrderByDescending(border => border.Value)
                .Take(1)
            select (tile, longest.Key.Other);
    }

    /// <summary>Which tiles are no boxes. The cells of a grid are never blended, however fine they are.</summary>
    private static bool[] Ragged(Tiling tiling)
    {
        var widths = new int[tiling.Count];
        var isRagged = new bool[tiling.Count];
        foreach (var (_, run) in tiling.Map.Runs.Where(item => item.Run.West > Raster.West && item.Run.East < Raster.East))
        {
            isRagged[run.Zone] |= widths[run.Zone] > 0 && widths[run.Zone] != run.East - run.West;
            widths[run.Zone] = run.East - run.West;
        }

        return isRagged;
    }

    /// <summary>The metres of border between each two zones, in both orders.</summary>
    private static Dictionary<(int Tile, int Other), double> Borders(ZoneMap map)
    {
        var lengths = new Dictionary<(int, int), double>();
        void Add(int one, int other, double length)
        {
            if (one != other)
            {
                lengths[(one, other)] = lengths[(other, one)] = lengths.GetValueOrDefault((one, other)) + length;
            }
        }

        map.ForEachOverlap(new(row => row > 0 ? map[row - 1] : []), (north, south, area) => Add(north, south, area / RowHeight));
        for (int row = 0; row < Raster.Rows; row++)
        {
            foreach (var (west, east) in map[row].Zip(map[row].Skip(1)).Where(pair => pair.First.East == pair.Second.West))
            {
                Add(west.Zone, east.Zone, RowHeight);
            }
        }

        return lengths;
    }
}
