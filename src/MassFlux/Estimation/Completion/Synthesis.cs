using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;

namespace MassFlux.Estimation.Completion;

/// <summary>Turns gravity fields into water on the tiles of a series, and water on its tiles into its own unknowns.</summary>
internal sealed class Synthesis(MassSeries series)
{
    private readonly Grid grid = series.Harmonic?.Cells ?? Grid.Global(1);

    private Regridding ToTiles => field ??= new(grid.ToMap(), series.Tiling.Map, series.Tiling.Count);

    /// <summary>Metres on the tiles, from Stokes coefficients. Both have a row for each field.</summary>
    public Matrix OnTiles(Harmonics harmonics, IRows fields, bool onSphere = false)
    {
        var onGrid = new HarmonicGrid(harmonics, series.Love, grid, onSphere);
        var toTiles = ToTiles;
        var heights = new Matrix(fields.Rows, series.Tiling.Count);
        Workers.For(fields.Rows, k =>
        {
            using var scratch = new Scratch();
            var cells = scratch.Borrow(1, grid.Count).Row(0);
            onGrid.Heights(fields.RowRange(k, 1).Row(0), cells);
            toTiles.Apply(cells, heights.Row(k));
        });
        return heights;
    }

    /// <summary>The series' own unknowns, from Stokes coefficients. Both have a row for each field.</summary>
    public Matrix FromFields(Harmonics harmonics, Matrix fields)
    {
        if (series.Harmonic is not { Harmonics: var own })
        {
            return OnTiles(harmonics, fields);
        }

        int[] places = [.. own.Terms.Select(term => term.Degree < harmonics.MinDegree || term.Degree > harmonics.MaxDegree
            ? -1
            : harmonics.IndexOf(term.Degree, term.Order, term.IsSine))];
        return Matrix.Of(fields.Rows, places.Length, (k, i) => places[i] < 0 ? 0 : fields[k, places[i]]);
    }

    /// <summary>The series' own unknowns, from metres on its tiles. Both have a row for each map.</summary>
    public Matrix FromTiles(Matrix heights)
    {
        if (series.Harmonic is not { } solution)
        {
            return heights;
        }

        // The harmonics are orthonormal, so a coefficient is the mean over the globe of the heights times its function.
        double[] shares = series.Tiling.AreaShares;
        var onCells = solution.OnCells;
        var coefficients = new Matrix(heights.Rows, solution.Harmonics.Count);
        Workers.For(heights.Rows, k =>
            onCells.WeightsFor(shares.Select((share, cell) => (cell, share * heights[k, cell]))).CopyTo(coefficients.Row(k)));
        coefficients.ScaleColumns([.. solution.Harmonics.Terms.Select(term => Math.Pow(series.Love.StokesPerMetre(term.Degree), 2))]);
        return coefficients;
    }
}
