using System.Numerics.Tensors;
using MassFlux.Earth;
using MassFlux.Estimation.Priors;
using MassFlux.Numerics;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;

namespace MassFlux.Estimation.Collocation;

/// <summary>What a tile's water is, which sets the first guess of its prior.</summary>
internal enum Cover
{
    Ocean,
    Land,
    Lake,
    Ice,
}

/// <summary>
/// Inside these the prior is correlated: the tiles' regions, with the ice of each apart from its bare ground. Their borders follow the
/// ground, so the bare ground in a window around mountains belongs to its continent, and a lake to the land around it.
/// </summary>
internal sealed class PriorRegions
{
    /// <summary>Metres.</summary>
    private const double WindowLength = 120e3, BesideIce = 150e3;

    private static readonly Dictionary<string, string> Continents = new()
    {
        ["gulf-of-alaska"] = "north-america",
        ["high-mountain-asia"] = "eurasia",
        ["patagonia"] = "south-america",
    };

    private readonly int bareRegions;

    public PriorRegions(Tiling tiling)
    {
        var names = tiling.RegionNames.ToList();
        bareRegions = names.Count;
        var regions = new Regions(names, tiling.Map.Renumber(tile => tiling.Tiles[tile].Region));
        var ice = IceAndLakes.IceIn(regions);

        double[] iceAreas = tiling.AreasInside(ice);
        int Ground(int region) =>
            Continents.TryGetValue(names[region], out string? continent) && names.Contains(continent) ? names.IndexOf(continent) : region;
        int RegionOf(Tile tile, int i) => iceAreas[i] > tile.Area / 2 ? bareRegions + tile.Region : Ground(tile.Region);
        WithLakes = tiling.InRegions([.. tiling.Tiles.Select(RegionOf)], [.. names, .. names.Select(name => $"ice:{name}")]);

        bool IsInLake(Tile tile) => WithLakes.RegionNames[tile.Region].StartsWith(IceAndLakes.LakePrefix, StringComparison.Ordinal);
        Tile[] dry = [.. WithLakes.Tiles.Where(
            tile => tile.Region < bareRegions && !IsInLake(tile) && !tiling.IsOcean(tile.Region) && names[tile.Region] != Regions.Caspian)];
        Lakes =
            [.. WithLakes.ByRegion().Select(region => region.Tiles).Where(tiles => dry.Length > 0 && IsInLake(WithLakes.Tiles[tiles[0]]))];
        int[] regionOfTile = [.. WithLakes.Tiles.Select(tile => tile.Region)];
        foreach (int[] lake in Lakes)
        {
            int shore = dry.MaxBy(tile => tile.Centre.Dot(tiling.Tiles[lake[0]].Centre)).Region;
            Array.ForEach(lake, tile => regionOfTile[tile] = shore);
        }

        Tiling = WithLakes.InRegions(regionOfTile, WithLakes.RegionNames);
        Neighbours = new(Tiling);
        Window = new(Neighbours, _ => WindowLength);
        DistancesFromMargin = DistancesFrom(ice);
    }

    public Tiling Tiling { get; }

    /// <summary>With each lake in a region of its own, as the uniform field has them.</summary>
    public Tiling WithLakes { get; }

    /// <summary>The tiles of each lake but the Caspian Sea, which is a region like the ocean.</summary>
    public int[][] Lakes { get; }

    public TileNeighbours Neighbours { get; }

    /// <summary>Sums over the tiles around each one, about as far as GRACE blurs.</summary>
    public MaternCorrelation Window { get; }

    public Cover CoverOf(int region) =>
        region >= bareRegions ? Cover.Ice
        : Tiling.IsOcean(region) ? Cover.Ocean
        : IceAndLakes.IsLake(Tiling.RegionNames[region]) ? Cover.Lake
        : Cover.Land;

    public Cover CoverOfTile(int tile) => CoverOf(Tiling.Tiles[tile].Region);

    /// <summary>For each tile, the metres from its centre to the nearest edge of the ice.</summary>
    public double[] DistancesFromMargin { get; }

    /// <summary>Whether a tile is bare ground or sea so near to ice that the satellites cannot tell the two apart.</summary>
    public bool IsBesideIce(int tile) => CoverOfTile(tile) is Cover.Land or Cover.Ocean && DistancesFromMargin[tile] < BesideIce;

    private double[] DistancesFrom(Footprint ice)
    {
        Vector3D[] edge =
        [
            .. from item in ice.Map.Runs
               from end in new[] { item.Run.West, item.Run.East }
               where Math.Abs(end) < Raster.East
               select Ellipsoid.Position((double)end / Raster.UnitsPerDegree, Raster.Latitude(item.Row + 0.5)).Direction,
        ];
        var points = Matrix.Of(3, edge.Length, (axis, i) => axis == 0 ? edge[i].X : axis == 1 ? edge[i].Y : edge[i].Z);
        var directions = Matrix.Over(
            [.. Tiling.Tiles.Select(tile => tile.Centre.Direction).SelectMany(to => (double[])[to.X, to.Y, to.Z])], Tiling.Count, 3);
        var distances = new double[Tiling.Count];
        Workers.ForRanges(distances.Length, 16, (first, count) =>
        {
            using var scratch = new Scratch();
            var cosines = scratch.Borrow(count, edge.Length);
            cosines.SetProduct(directions.RowRange(first, count), points);
            for (int i = 0; i < count; i++)
            {
                distances[first + i] = Planet.Radius * Math.Acos(Math.Min(1, TensorPrimitives.MaxNumber<double>(cosines.Row(i))));
            }
        });
        return distances;
    }
}
