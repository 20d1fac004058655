using System.Runtime.InteropServices;
using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;

namespace MassFlux.Surface;

/// <summary>
/// A series of maps on a regular grid of longitude and latitude. A cell has the mean height of water over it, in metres, and NaN where
/// the series has no tile. The errors of neighbouring cells are correlated, so take the sigma of a basin from
/// <see cref="MassSeries.MeanOver"/>.
/// </summary>
public sealed class GriddedSeries
{
    private readonly MassSeries series;
    private readonly Regridding toGrid;
    private readonly int[] uncovered;

    /// <summary>Null for a series on tiles.</summary>
    private readonly HarmonicGrid? synthesis;

    private readonly Lazy<Regridding> fromTiles;
    private readonly Lazy<Func<int, double[]>> sigmas;

    internal GriddedSeries(MassSeries series, Grid grid)
    {
        this.series = series;
        Grid = grid;
        Longitudes = grid.Longitudes;
        Latitudes = grid.Latitudes;
        toGrid = new(series.Harmonic is null ? series.Tiling.Map : Footprint.Globe.Map, grid.ToMap(), grid.Count);
        uncovered = [.. Enumerable.Range(0, grid.Count).Where(cell => !toGrid.Covers(cell))];
        fromTiles = new(() => series.Harmonic is null ? toGrid : new(series.Tiling.Map, grid.ToMap(), grid.Count));
        if (series.Harmonic is { } solution)
        {
            synthesis = new(solution.Harmonics, series.Love, grid);
            sigmas = new(() => BasinDetail.AddedTo(solution.Errors.Through(synthesis.Heights), series, () => fromTiles.Value));
        }
        else
        {
            sigmas = new(() => BasinDetail.AddedTo(series.Errors.ThroughAverages(toGrid.Apply), series, () => toGrid));
        }
    }

    /// <summary>One for each map.</summary>
    public IReadOnlyList<Epoch> Epochs => series.Epochs;

    /// <summary>The centres of the columns in degrees, from west to east.</summary>
    public IReadOnlyList<double> Longitudes { get; }

    /// <summary>The centres of the rows in degrees, from south to north.</summary>
    public IReadOnlyList<double> Latitudes { get; }

    internal Grid Grid { get; }

    /// <summary>Square metres.</summary>
    internal double[] CellAreas => toGrid.TargetAreas;

    /// <summary>One epoch's map, by row and column.</summary>
    /// <param name="epoch">Its place in <see cref="Epochs"/>.</param>
    public double[,] Heights(int epoch) => Map(epoch, FillHeights);

    /// <summary>One sigma of each of the <see cref="Heights"/>; NaN where the series states none.</summary>
    /// <param name="epoch">Its place in <see cref="Epochs"/>.</param>
    public double[,] Sigmas(int epoch) => Map(epoch, FillSigmas);

    /// <summary>The cell that a place lies in. The longitude may count from any turn.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The place lies outside the grid.</exception>
    public (int Row, int Column) CellAt(double longitude, double latitude)
    {
        double east = ((longitude - Grid.West) % 360 + 360) % 360;
        double north = latitude - Grid.South;
        if (!(east <= Grid.Columns * Grid.Step && north >= 0 && north <= Grid.Rows * Grid.Step))
        {
            throw new ArgumentOutOfRangeException(null, FormattableString.Invariant($"{longitude}, {latitude} is not in {Grid.Bounds}."));
        }

        return (Math.Min((int)(north / Grid.Step), Grid.Rows - 1), Math.Min((int)(east / Grid.Step), Grid.Columns - 1));
    }

    /// <summary>From the south-west, row by row.</summary>
    internal void FillHeights(int epoch, Span<double> cells)
    {
        if (synthesis is null)
        {
            toGrid.Apply(series.Heights.RowRange(epoch, 1).Row(0), cells);
        }
        else
        {
            synthesis.Heights(series.Harmonic!.Coefficients.RowRange(epoch, 1).Row(0), cells);
            if (series.OceanModel?.Heights is { } layer)
            {
                cells.AddScaled(fromTiles.Value.Apply(layer.RowRange(epoch, 1)).Row(0), 1);
            }
        }

        MarkUncovered(cells);
    }

    internal void FillSigmas(int epoch, Span<double> cells)
    {
        sigmas.Value(epoch).CopyTo(cells);
        MarkUncovered(cells);
    }

    private void MarkUncovered(Span<double> cells)
    {
        foreach (int cell in uncovered)
        {
            cells[cell] = double.NaN;
        }
    }

    private double[,] Map(int epoch, Action<int, Span<double>> fill)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(epoch);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(epoch, Epochs.Count);
        var map = new double[Grid.Rows, Grid.Columns];
        fill(epoch, MemoryMarshal.CreateSpan(ref map[0, 0], map.Length));
        return map;
    }
}
