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

/// <summary>Inside these the prior is correlated: the tiles' regions, with the ice of each apart from its bare ground.</summary>
internal sealed class PriorRegions
{
    /// <summary>Metres.</summary>
    private const double WindowLength = 120e3, BesideIce = 150e3;

    private readonly int bareRegions;

    public PriorRegions(Tiling tiling)
    {
        var names = tiling.RegionNames;
        bareRegions = names.Count;
        var regions = new Regions(names, tiling.Map.Renumber(tile => tiling.Tiles[tile].Region));
        var ice = IceAndLakes.IceIn(regions);

        double[] iceAreas = tiling.AreasInside(ice);
        int RegionOf(Tile tile, int i) => tile.Region + (iceAreas[i] > tile.Area / 2 ? bareRegions : 0);
        Tiling = tiling.InRegions([.. tiling.Tiles.Select(RegionOf)], [.. names, .. names.Select(name => $"ice:{name}")]);
        Neighbours = new(Tiling);
        Window = new(Neighbours, _ => WindowLength);
        DistancesFromMargin = DistancesFrom(ice);
    }

    public Tiling Tiling { get; }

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
        double Distance(Vector3D direction)
        {
            using var scratch = new Scratch();
            var cosines = scratch.Zeros(1, edge.Length).Row(0);
            cosines.AddScaled(points.Row(0), direction.X);
            cosines.AddScaled(points.Row(1), direction.Y);
            cosines.AddScaled(points.Row(2), direction.Z);
            return Planet.Radius * Math.Acos(Math.Min(1, TensorPrimitives.Max<double>(cosines)));
        }

        return Workers.Map(Tiling.Count, tile => Distance(Tiling.Tiles[tile].Centre.Direction));
    }
}
