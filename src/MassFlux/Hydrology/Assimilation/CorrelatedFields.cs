using System.Buffers;
using MassFlux.Numerics;

namespace MassFlux.Hydrology;

/// <summary>
/// Turns white noise into maps of unit variance with the correlation exp(−d²/2L²), where d counts degrees of longitude and latitude.
/// That is a product of one correlation along the rows and one along the columns, so a map is U W Vᵀ with two thin square roots.
/// </summary>
internal sealed class CorrelatedFields
{
    /// <summary>Modes weaker than this share of the strongest are dropped.</summary>
    private const double Weakest = 2e-3;

    private readonly Matrix northward, eastward;
    private readonly int[] places;

    public CorrelatedFields(LandDomain domain, double degrees)
    {
        var grid = domain.Grid;
        northward = Root(grid.Rows, apart => apart * grid.Step / degrees);

        // The chord keeps the correlation valid all round the globe.
        eastward = Root(grid.Columns, apart => 360 / Math.PI * double.SinPi(apart * grid.Step / 360) / degrees).Transposed.Copy();
        places = [.. domain.Cells.Select(cell => cell.GridCell)];
    }

    public int Cells => places.Length;

    /// <summary>The white numbers that make one map.</summary>
    public int Modes => northward.Columns * eastward.Rows;

    /// <summary>A map over the cells for each row of modes.</summary>
    public void Synthesise(double[] modes, Matrix maps)
    {
        var pool = ArrayPool<double>.Shared;
        double[] halfway = pool.Rent(maps.Rows * northward.Columns * eastward.Columns);
        double[] whole = pool.Rent(northward.Rows * eastward.Columns);
        var alongRows = Matrix.Over(halfway, maps.Rows * northward.Columns, eastward.Columns);
        var grid = Matrix.Over(whole, northward.Rows, eastward.Columns);
        alongRows.SetProduct(Matrix.Over(modes, alongRows.Rows, eastward.Rows), eastward);
        for (int i = 0; i < maps.Rows; i++)
        {
            grid.SetProduct(northward, alongRows.RowRange(i * northward.Columns, northward.Columns));
            var map = maps.Row(i);
            for (int cell = 0; cell < places.Length; cell++)
            {
                map[cell] = whole[places[cell]];
            }
        }

        pool.Return(halfway);
        pool.Return(whole);
    }

    /// <param name="distance">In correlation lengths, between points that are so many steps apart.</param>
    private static Matrix Root(int points, Func<int, double> distance)
    {
        var (values, vectors) = SymmetricEigen.Of(SymmetricMatrix.Of(points, (i, j) => Math.Exp(-0.5 * Math.Pow(distance(i - j), 2))));
        var root =
            Matrix.Of(points, values.Count(value => value > Weakest * values[0]), (i, mode) => vectors[i, mode] * Math.Sqrt(values[mode]));
        root.ScaleRows(Vectors.Of(points, i => 1 / Math.Sqrt(root.Row(i).SumOfSquares())));
        return root;
    }
}
