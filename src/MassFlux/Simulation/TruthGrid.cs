using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;

namespace MassFlux.Simulation;

/// <summary>A simulation's water as means over the cells of a grid.</summary>
internal sealed class TruthGrid
{
    private readonly Regridding fromTiles;

    public TruthGrid(Tiling tiling, Grid grid)
    {
        var cells = grid.ToMap();
        fromTiles = new(tiling.Map, cells, grid.Count);
        LandShares = new double[grid.Count];
        new Regridding(Regions.Land.Map, cells, grid.Count).Apply([1], LandShares);
    }

    /// <summary>For each cell, the share of it that is land.</summary>
    public double[] LandShares { get; }

    /// <summary>There is no water where there is no tile.</summary>
    public void Apply(ReadOnlySpan<double> tiles, Span<double> cells) => fromTiles.Apply(tiles, cells);
}
