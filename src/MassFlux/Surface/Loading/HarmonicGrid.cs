using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface.Geometry;

namespace MassFlux.Surface.Loading;

/// <summary>
/// The water that has some Stokes coefficients, as its mean height over each cell of a grid. It lies on the ellipsoid, as tiles do:
/// degree n of the layer on the sphere is multiplied by (R/r)ⁿ⁺², which undoes the loading to first order in the flattening.
/// </summary>
internal sealed class HarmonicGrid
{
    private readonly Harmonics harmonics;
    private readonly Grid grid;

    /// <summary>
    /// A row for each coefficient and a column for each row of the grid; a row for each block and a column for each column.
    /// </summary>
    private readonly Matrix legendre, fourier;

    /// <param name="onSphere">Whether the water lies on the sphere instead, as that of the centres' ocean model does.</param>
    public HarmonicGrid(Harmonics harmonics, LoveNumbers love, Grid grid, bool onSphere = false)
    {
        this.harmonics = harmonics;
        this.grid = grid;
        legendre = new(harmonics.Count, grid.Rows);
        var solid = new SolidHarmonics(harmonics);
        var rule = new MathNet.Numerics.Integration.GaussLegendreRule(-0.5, 0.5, 3 + (int)(harmonics.MaxDegree * grid.Step / 60));
        var totals = new double[grid.Rows];
        foreach (var (offset, weight) in rule.Abscissas.Zip(rule.Weights))
        {
            double[] latitudes = [.. grid.Latitudes.Select(latitude => latitude + offset * grid.Step)];
            Vector3D[] points = [.. latitudes.Select(latitude => onSphere
                ? new Vector3D(double.CosPi(latitude / 180), 0, double.SinPi(latitude / 180)) * Planet.Radius
                : Ellipsoid.Position(0, latitude))];
            double[] areas = [.. latitudes.Select(latitude => weight * double.CosPi(latitude / 180))];
            var values = solid.At(points);
            values.ScaleColumns([.. areas.Zip(points, (area, point) => area * Planet.Radius / point.Length)]);
            legendre.Add(values);
            totals.AsSpan().AddScaled(areas, 1);
        }

        // On the meridian of Greenwich a sine's functions vanish, and its cosine's stand for them.
        foreach (var block in harmonics.Blocks.Where(block => block.IsSine))
        {
            legendre.RowRange(block.Start, block.Count).CopyFrom(legendre.RowRange(block.Start - block.Count, block.Count));
        }

        legendre.ScaleColumns([.. totals.Select(total => 1 / total)]);
        legendre.ScaleRows([.. harmonics.Terms.Select(term => 1 / love.StokesPerMetre(term.Degree))]);
        double[] longitudes = grid.Longitudes;
        fourier = Matrix.Of(harmonics.Blocks.Count, grid.Columns, (w, column) =>
        {
            var block = harmonics.Blocks[w];
            double half = block.Order * grid.Step / 360;
            double angle = block.Order * longitudes[column] / 180;
            return (block.IsSine ? double.SinPi(angle) : double.CosPi(angle)) * (half == 0 ? 1 : double.SinPi(half) / (Math.PI * half));
        });
    }

    /// <summary>Metres, from one set of coefficients.</summary>
    public void Heights(ReadOnlySpan<double> coefficients, Span<double> cells)
    {
        using var scratch = new Scratch();
        Matrix spectra = scratch.Zeros(fourier.Rows, grid.Rows);
        Matrix map = scratch.Borrow(grid.Rows, grid.Columns);
        foreach (var (w, block) in harmonics.Blocks.Index())
        {
            for (int i = block.Start; i < block.Start + block.Count; i++)
            {
                spectra.Row(w).AddScaled(legendre.Row(i), coefficients[i]);
            }
        }

        map.SetProduct(spectra.Transposed, fourier);
        map.CopyTo(cells);
    }

    /// <summary>The same for each row.</summary>
    public Matrix Heights(Matrix coefficients)
    {
        var heights = new Matrix(coefficients.Rows, grid.Count);
        Workers.For(coefficients.Rows, k => Heights(coefficients.Row(k), heights.Row(k)));
        return heights;
    }

    /// <summary>The weights on the coefficients that give a weighted sum of the cells' heights.</summary>
    public double[] WeightsFor(IEnumerable<(int Cell, double Weight)> cells)
    {
        var cellWeights = new double[grid.Count];
        foreach (var (cell, weight) in cells)
        {
            cellWeights[cell] = weight;
        }

        var spectra = fourier * Matrix.Over(cellWeights, grid.Rows, grid.Columns).Transposed;
        return [.. harmonics.Blocks.Index().SelectMany(block =>
            Enumerable.Range(block.Item.Start, block.Item.Count).Select(i => legendre.Row(i).Dot(spectra.Row(block.Index))))];
    }
}
