using System.Numerics;
using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;

namespace MassFlux.Estimation.Collocation;

/// <summary>
/// The water's part of the covariance times the unknowns, Σ S α M over the components, in the precision of the factors. S = L Σ Lᵀ is
/// a component's covariance in space, and M that between the time modes. Only the coefficients that each mode uses are worked out.
/// </summary>
/// <remarks>
/// The few early modes use most coefficients, and take S by way of the tiles. The later ones take it from the
/// <see cref="ProcessCovariances{T}"/>, so the product with the tiles is needed only where an early mode is on either side of M.
/// </remarks>
internal sealed class RoughSignal(Matrix unknowns) : ITileWork<Matrix>
{
    public Matrix Run<T>(ModeFactors<T> factors)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        using var scratch = new Scratch();
        var (modes, components) = (factors.Modes, factors.Model.Prior.Components);
        int early = factors.Processes?.FirstMode ?? modes.Count;
        int later = modes.Count - early;
        var alpha = scratch.Borrow<T>(unknowns.Rows, modes.Count);
        alpha.ConvertFrom(unknowns, 1 / factors.Scale);

        // A pattern needs S α F. A process needs S α M for the early modes, and S α of the early modes for the later ones.
        Matrix<T> Between(int c, int first, int count) => (modes.Factors[c] * modes.Factors[c].RowRange(first, count).Transposed).As<T>();
        var onTiles = OverTiles(factors, scratch, [.. components.Select((component, c) => component.IsPattern
            ? alpha * modes.Factors[c].As<T>()
            : Matrix<T>.SideBySide([alpha * Between(c, 0, early), alpha.ColumnRange(0, later > 0 ? early : 0)]))]);

        var image = scratch.Zeros<T>(unknowns.Rows, modes.Count);
        foreach (var (c, component) in components.Index())
        {
            if (component.IsPattern)
            {
                image.ColumnRange(0, early).AddProduct(onTiles[c], modes.Factors[c].RowRange(0, early).As<T>().Transposed);
            }
            else
            {
                image.ColumnRange(0, early).Add(onTiles[c].ColumnRange(0, early));
            }
        }

        if (factors.Processes is var (_, places, matrices))
        {
            var used = scratch.Borrow<T>(places.Length, later);
            used.GatherRows(alpha.ColumnRange(early, later), places);
            var product = scratch.Borrow<T>(places.Length, modes.Count);
            var sum = scratch.Zeros<T>(places.Length, later);
            foreach (var (p, matrix) in matrices.Index())
            {
                int c = factors.Model.Prior.Patterns + p;
                product.ColumnRange(0, early).GatherRows(onTiles[c].ColumnRange(early, early), places);
                product.ColumnRange(early, later).SetProduct(matrix, used);
                sum.AddProduct(product, Between(c, early, later));
            }

            foreach (var (i, place) in places.Index())
            {
                sum.Row(i).CopyTo(image.Row(place)[early..]);
            }
        }

        var result = Matrix.Over(LargeArrays.Uninitialised<double>(image.Rows * image.Columns), image.Rows, image.Columns);
        result.ConvertFrom(image, 1 / factors.Scale);
        return result;
    }

    /// <summary>S X for each component and its own columns X.</summary>
    private static Matrix<T>[] OverTiles<T>(ModeFactors<T> factors, Scratch scratch, Matrix<T>[] columns)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var all = Matrix<T>.SideBySide(columns);
        Matrix<T> Own(Matrix<T> whole, int c) => whole.ColumnRange(columns.Take(c).Sum(part => part.Columns), columns[c].Columns);
        var onTiles = scratch.Borrow<T>(factors.Scaled.TileCount, all.Columns);
        var heights = scratch.Zeros<T>(onTiles.Rows, all.Columns);
        factors.Scaled.ApplyTransposed(all, onTiles);
        Workers.For(columns.Length, last =>
        {
            int c = columns.Length - 1 - last;
            Workers.InOrder(columns[c].Columns, KernelSet<T>.Unit, (first, count) => factors.Model.Prior.Components[c]
                .AddProduct(Own(onTiles, c).ColumnRange(first, count), 1, Own(heights, c).ColumnRange(first, count)));
        });
        var stokes = factors.Scaled.Apply(heights);
        return [.. columns.Select((_, c) => Own(stokes, c))];
    }
}
