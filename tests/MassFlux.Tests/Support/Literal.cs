using MassFlux.Earth;
using MassFlux.Surface.Geometry;

namespace MassFlux.Tests.Support;

/// <summary>The equations of Sabaka et al. (2010) as dense matrices over all tiles of all epochs, which stand epoch after epoch.</summary>
internal static class Literal
{
    public static Matrix Kronecker(Matrix a, Matrix b) =>
        Matrix.Of(a.Rows * b.Rows, a.Columns * b.Columns, (i, j) => a[i / b.Rows, j / b.Columns] * b[i % b.Rows, j % b.Columns]);

    public static Matrix Diagonal(IReadOnlyList<Matrix> blocks)
    {
        var whole = new Matrix(blocks.Sum(block => block.Rows), blocks.Sum(block => block.Columns));
        for (int k = 0, row = 0, column = 0; k < blocks.Count; row += blocks[k].Rows, column += blocks[k++].Columns)
        {
            whole.Block(row, column, blocks[k].Rows, blocks[k].Columns).CopyFrom(blocks[k]);
        }

        return whole;
    }

    public static Matrix Stacked(IEnumerable<Matrix> columns) => Matrix.Column([.. columns.SelectMany(column => column.CopyColumn(0))]);

    /// <summary>One long column as a row for each epoch.</summary>
    public static Matrix ByEpoch(Matrix column, int epochs) => Matrix.Over(column.CopyColumn(0), epochs, column.Rows / epochs);

    public static double Distance(Tile a, Tile b) =>
        a == b ? 0 : Planet.Radius * Math.Acos(Math.Clamp(a.Centre.Direction.Dot(b.Centre.Direction), -1, 1));

    /// <summary>DᵀW D, pair by pair (eq. 18, 23 and 24), and the uniform layer of each epoch, weighted by area.</summary>
    public static Matrix Regularisation(Tiling tiling, IReadOnlyList<Epoch> epochs, double length, double days, bool withinMonth = false)
    {
        int n = tiling.Count;
        double meanArea = tiling.Tiles.Average(tile => tile.Area);
        var sum = Matrix.Of(n * epochs.Count, n * epochs.Count, (i, j) =>
            i / n == j / n ? tiling.Tiles[i % n].Area * tiling.Tiles[j % n].Area / (meanArea * meanArea) : 0);
        for (int i = 0; i < sum.Rows; i++)
        {
            for (int j = 0; j < i; j++)
            {
                var (a, b, then, now) = (tiling.Tiles[i % n], tiling.Tiles[j % n], epochs[j / n].Middle, epochs[i / n].Middle);
                if (a.Region == b.Region && (!withinMonth || (then.Year, then.Month) == (now.Year, now.Month)))
                {
                    double weight = Math.Exp(2 - Distance(a, b) / length - (now - then).TotalDays / days);
                    (sum[i, i], sum[j, j]) = (sum[i, i] + weight, sum[j, j] + weight);
                    (sum[i, j], sum[j, i]) = (sum[i, j] - weight, sum[j, i] - weight);
                }
            }
        }

        return sum;
    }
}
