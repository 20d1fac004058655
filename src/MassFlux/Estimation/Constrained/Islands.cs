using MassFlux.Surface.Geometry;

namespace MassFlux.Estimation.Constrained;

/// <summary>
/// Sabaka's constraints tie a tile only to others of its region, and say nothing of its mean over time. A small island far from its
/// continent would be free to take up the noise around it, as metres of water. The paper's whole cells count such islands as ocean.
/// </summary>
internal static class Islands
{
    /// <summary>In widths of a cell: tiles that are nearer to each other belong to one island.</summary>
    private const double Strait = 2;

    /// <summary>The same tiles, with each outlying part of a region that is smaller than a cell given to the region around it.</summary>
    public static Tiling Absorbed(Tiling tiling)
    {
        var tiles = tiling.Tiles;
        double cell = tiles.Max(tile => tile.Area);
        double Distance(int a, int b) => (tiles[a].Centre - tiles[b].Centre).Length;
        int[] regions = [.. tiles.Select(tile => tile.Region)];
        foreach (var (region, members) in tiling.ByRegion().Where(region => !tiling.IsOcean(region.Number)))
        {
            bool IsOutlying(int tile)
            {
                List<int> island = [tile];
                for (int i = 0; i < island.Count && island.Sum(part => tiles[part].Area) < cell; i++)
                {
                    island.AddRange([.. members.Where(other => Distance(island[i], other) < Strait * Math.Sqrt(cell)).Except(island)]);
                }

                return island.Sum(part => tiles[part].Area) < cell;
            }

            // A region that is all small islands, such as a user's lake, was asked for and stays.
            int[] outlying = [.. members.Where(IsOutlying)];
            foreach (int tile in outlying.Length < members.Length ? outlying : [])
            {
                regions[tile] = tiles[Enumerable.Range(0, tiles.Count).Except(members).MinBy(other => Distance(tile, other))].Region;
            }
        }

        return new(tiling.Map, regions, tiling.RegionNames);
    }
}
