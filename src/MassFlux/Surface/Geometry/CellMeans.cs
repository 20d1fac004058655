namespace MassFlux.Surface.Geometry;

/// <summary>The way from tiles to the cells of a grid whose longitudes run from −180°, for maps that go to a GIS.</summary>
internal sealed class CellMeans
{
    /// <summary>A cell with less of its area on the tiles has no value.</summary>
    private const double LeastCover = 0.25;

    private readonly Regridding toGrid;
    private readonly double[] factors;

    /// <param name="area">What the grid must hold.</param>
    public CellMeans(Tiling tiling, Footprint area, double step)
    {
        var grid = Grid.Showing(area.Map, step);
        Grid = grid.Columns * step > 270 ? grid with { West = -180, Columns = (int)(360 / step) } : grid;
        toGrid = new(tiling.Map, Grid.ToMap(), Grid.Count);
        factors = [.. toGrid.Cover.Select(cover => cover >= LeastCover ? 1 / cover : 0)];
    }

    public Grid Grid { get; }

    /// <summary>Each cell has the mean over its part on the tiles.</summary>
    public MapSeries Of(MassSeries series) => MapSeries.Through(series, Grid.Count, Averages, () => toGrid);

    /// <summary>With NaN in the cells that have no value.</summary>
    public double[] Masked(double[] cells) => [.. cells.Zip(factors, (value, factor) => factor > 0 ? value : double.NaN)];

    private Matrix Averages(Matrix tiles)
    {
        var cells = toGrid.Apply(tiles);
        cells.ScaleColumns(factors);
        return cells;
    }
}
