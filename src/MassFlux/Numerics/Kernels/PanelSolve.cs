using System.Numerics;
using System.Runtime.CompilerServices;

namespace MassFlux.Numerics.Kernels;

/// <summary>Solves with a triangle that fits in the cache, one packed panel of right-hand sides at a time.</summary>
internal static unsafe class PanelSolve<T, TVector, TSimd>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TVector : struct
    where TSimd : struct, ISimd<T, TVector>
{
    private static int TileRows => Tile<T, TVector, TSimd>.Rows;

    private static int TileColumns => Tile<T, TVector, TSimd>.Columns;

    public static void Solve(Matrix<T> triangle, Triangle half, Matrix<T> columns)
    {
        int order = triangle.Rows, padded = (order + TileRows - 1) / TileRows * TileRows;
        T* packed = PanelBuffers.Left<T>(padded * (padded + TileRows) / 2);
        fixed (T* t = &triangle[0, 0], b = &columns[0, 0])
        {
            // An upper triangle is a lower one with the equations and the unknowns in reverse order.
            Strided<T> lower = new(t, triangle), sides = new(b, columns);
            PackTriangle(half == Triangle.Upper ? lower.ReverseRows(order).ReverseColumns(order) : lower, order, packed);

            int share = (long)order * order * columns.Columns < 2_000_000 ? columns.Columns : 2 * TileColumns;
            Workers.ForRanges(columns.Columns, share, (first, count) =>
            {
                T* panel = PanelBuffers.Right<T>((padded + TileRows) * TileColumns);
                for (int j = first; j < first + count; j += TileColumns)
                {
                    SolvePanel(packed, order, half, sides.From(0, j), Math.Min(TileColumns, first + count - j), panel);
                }
            });
        }
    }

    /// <summary>Packs each band of rows up to its diagonal, and puts reciprocals on the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PackTriangle(Strided<T> lower, int order, T* packed)
    {
        for (int i = 0; i < order; packed += (i + TileRows) * TileRows, i += TileRows)
        {
            int rows = Math.Min(TileRows, order - i);
            Packing.Pack(lower.From(i, 0).Transposed, i + rows, rows, TileRows, packed);
            for (int r = 0; r < rows; r++)
            {
                packed[(i + r) * TileRows + r] = T.One / packed[(i + r) * TileRows + r];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SolvePanel(T* packed, int order, Triangle half, Strided<T> sides, int width, T* panel)
    {
        var layout = new Strided<T>(panel, TileColumns, 1);
        layout = half == Triangle.Upper ? layout.ReverseRows(order) : layout;
        int clearFrom = width < TileColumns ? 0 : order;
        new Span<T>(panel + clearFrom * TileColumns, (order + TileRows - clearFrom) * TileColumns).Clear();
        Packing.Copy(sides, layout, order, width);
        for (int i = 0; i < order; packed += (i + TileRows) * TileRows, i += TileRows)
        {
            T* unknowns = panel + i * TileColumns;
            Tile<T, TVector, TSimd>.Multiply(i, packed, panel, unknowns, TileColumns, -T.One, add: true);
            Tile<T, TVector, TSimd>.Substitute(packed + i * TileRows, unknowns, Math.Min(TileRows, order - i));
        }

        Packing.Copy(layout, sides, order, width);
    }
}
