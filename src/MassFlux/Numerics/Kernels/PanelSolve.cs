using System.Runtime.CompilerServices;

namespace MassFlux.Numerics.Kernels;

/// <summary>Solves with a triangle that fits in the cache, one packed panel of right-hand sides at a time.</summary>
internal static unsafe class PanelSolve<TVector, TSimd>
    where TVector : struct
    where TSimd : struct, ISimd<TVector>
{
    private static int TileRows => Tile<TVector, TSimd>.Rows;

    private static int TileColumns => Tile<TVector, TSimd>.Columns;

    public static void Solve(Matrix triangle, Triangle half, Matrix columns)
    {
        int order = triangle.Rows, padded = (order + TileRows - 1) / TileRows * TileRows;
        double* packed = PanelBuffers.Left(padded * (padded + TileRows) / 2);
        fixed (double* t = &triangle[0, 0], b = &columns[0, 0])
        {
            // An upper triangle is a lower one with the equations and the unknowns in reverse order.
            Strided lower = new(t, triangle), sides = new(b, columns);
            PackTriangle(half == Triangle.Upper ? lower.ReverseRows(order).ReverseColumns(order) : lower, order, packed);

            int share = (long)order * order * columns.Columns < 2_000_000 ? columns.Columns : 2 * TileColumns;
            Workers.ForRanges(columns.Columns, share, (first, count) =>
            {
                double* panel = PanelBuffers.Right((padded + TileRows) * TileColumns);
                for (int j = first; j < first + count; j += TileColumns)
                {
                    SolvePanel(packed, order, half, sides.From(0, j), Math.Min(TileColumns, first + count - j), panel);
                }
            });
        }
    }

    /// <summary>Packs each band of rows up to its diagonal, and puts reciprocals on the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PackTriangle(Strided lower, int order, double* packed)
    {
        for (int i = 0; i < order; packed += (i + TileRows) * TileRows, i += TileRows)
        {
            int rows = Math.Min(TileRows, order - i);
            Packing.Pack(lower.From(i, 0).Transposed, i + rows, rows, TileRows, packed);
            for (int r = 0; r < rows; r++)
            {
                packed[(i + r) * TileRows + r] = 1 / packed[(i + r) * TileRows + r];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SolvePanel(double* packed, int order, Triangle half, Strided sides, int width, double* panel)
    {
        var layout = new Strided(panel, TileColumns, 1);
        layout = half == Triangle.Upper ? layout.ReverseRows(order) : layout;
        int clearFrom = width < TileColumns ? 0 : order;
        new Span<double>(panel + clearFrom * TileColumns, (order + TileRows - clearFrom) * TileColumns).Clear();
        Packing.Copy(sides, layout, order, width);
        for (int i = 0; i < order; packed += (i + TileRows) * TileRows, i += TileRows)
        {
            double* unknowns = panel + i * TileColumns;
            Tile<TVector, TSimd>.Multiply(i, packed, panel, unknowns, TileColumns, -1, add: true);
            Tile<TVector, TSimd>.Substitute(packed + i * TileRows, unknowns, Math.Min(TileRows, order - i));
        }

        Packing.Copy(layout, sides, order, width);
    }
}
