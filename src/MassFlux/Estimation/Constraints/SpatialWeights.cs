using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;
using MassFlux.Surface;

namespace MassFlux.Estimation;

/// <summary>The matrix S of Sabaka et al. (2010, eq. 28), which has a dense block for each region and nothing between them.</summary>
internal sealed class SpatialWeights
{
    /// <param name="length">D in metres.</param>
    public SpatialWeights(Tiling tiling, double length)
    {
        Blocks = [.. tiling.ByRegion().Select(region =>
            (region.Tiles, Between([.. region.Tiles.Select(tile => tiling.Tiles[tile].Centre.Direction)], length)))];
        Sums = Multiply(Matrix.Of(tiling.Count, 1, (_, _) => 1)).CopyColumn(0);
        double meanArea = tiling.Tiles.Average(tile => tile.Area);
        Areas = [.. tiling.Tiles.Select(tile => tile.Area / meanArea)];
    }

    public IReadOnlyList<(int[] Tiles, Matrix Weights)> Blocks { get; }

    /// <summary>s = S 1.</summary>
    public double[] Sums { get; }

    /// <summary>Relative to the mean. They stand for the paper's vector of ones in the uniform layer, since split tiles differ.</summary>
    public double[] Areas { get; }

    /// <summary>S X, for a row per tile.</summary>
    public Matrix Multiply(Matrix columns)
    {
        var product = columns.Copy();
        ByRegion(product, (region, rows) => rows.CopyFrom(Blocks[region].Weights * rows));
        return product;
    }

    /// <summary>Lets each region's rows be changed as one matrix.</summary>
    public void ByRegion(Matrix columns, Action<int, Matrix> change)
    {
        foreach (var (region, (tiles, _)) in Blocks.Index())
        {
            using var scratch = new Scratch();
            var rows = scratch.Borrow(tiles.Length, columns.Columns);
            for (int i = 0; i < tiles.Length; i++)
            {
                columns.Row(tiles[i]).CopyTo(rows.Row(i));
            }

            change(region, rows);
            for (int i = 0; i < tiles.Length; i++)
            {
                rows.Row(i).CopyTo(columns.Row(tiles[i]));
            }
        }
    }

    private static Matrix Between(Vector3D[] directions, double length)
    {
        var weights = new Matrix(directions.Length, directions.Length);
        Workers.For(directions.Length, i =>
        {
            var row = weights.Row(i);
            for (int j = 0; j <= i; j++)
            {
                double angle = 2 * Math.Asin(Math.Min(1, (directions[i] - directions[j]).Length / 2));
                row[j] = Constraints.Weight(angle * Planet.Radius / length);
            }
        });
        Packing.MirrorLower(weights);
        return weights;
    }
}
