using System.Numerics;
using System.Runtime.CompilerServices;

namespace MassFlux.Numerics.Kernels;

/// <summary>
/// The matrix product, blocked for the caches: a panel of A stays in the first level while a block of B streams from the second.
/// Every element is summed in the same order however many threads share the work.
/// </summary>
internal static unsafe class BlockedProduct<T, TVector, TSimd>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TVector : struct
    where TSimd : struct, ISimd<T, TVector>
{
    private const int MaxDepth = 384;
    private const int MaxRows = 4096;
    private const int MaxColumns = 192;

    /// <summary>Below this many multiplications, waking another thread costs more than it saves.</summary>
    private const long ParallelWork = 2_000_000;

    private static int TileRows => Tile<T, TVector, TSimd>.Rows;

    private static int TileColumns => Tile<T, TVector, TSimd>.Columns;

    /// <summary>The target's rows must be contiguous.</summary>
    public static void Multiply(Matrix<T> left, Matrix<T> right, Matrix<T> target, T factor, ProductMode mode)
    {
        fixed (T* a = &left[0, 0], b = &right[0, 0], c = &target[0, 0])
        {
            var whole = new Piece(new(a, left), new(b, right), new(c, target), factor, mode != ProductMode.Overwrite)
            {
                Rows = target.Rows,
                Columns = target.Columns,
                Depth = left.Columns,
                Diagonal = mode == ProductMode.AddLower ? 0 : target.Columns,
            };
            int threads = (long)whole.Rows * whole.Columns * whole.Depth < ParallelWork ? 1 : Workers.Available;
            bool narrow = whole.Columns < 2 * threads * MaxColumns && whole.Rows >= 2 * whole.Columns;
            bool tall = mode != ProductMode.AddLower && whole.Rows >= 400 * threads;
            if (threads > 1 && (narrow || tall))
            {
                // Each thread takes whole slabs of rows and packs B for itself, which is cheaper than waiting for the others.
                int slab = EvenShare(whole.Rows, narrow ? 1024 : MaxRows, TileRows, threads);
                Workers.ForRanges(whole.Rows, slab, (first, count) => Run(whole.RowRange(first, count), 1));
            }
            else if (threads > 1 && whole.Rows >= 400 * threads)
            {
                // The same for a triangle, in slabs of equal area.
                int Border(int slab) =>
                    Math.Min(whole.Rows, RoundUp((int)Math.Ceiling(whole.Rows * Math.Sqrt((double)slab / threads)), TileRows));
                Workers.For(threads, slab => Run(whole.RowRange(Border(slab), Border(slab + 1) - Border(slab)), 1));
            }
            else
            {
                Workers.InOrder(whole.Rows, EvenShare(whole.Rows, MaxRows, TileRows, 1), (first, count) =>
                    Run(whole.RowRange(first, count), threads));
            }
        }
    }

    /// <summary>The length of equal parts, in whole units and no longer than the limit, whose number suits the threads.</summary>
    private static int EvenShare(int total, int limit, int unit, int threads)
    {
        int parts = RoundUp((total + limit - 1) / limit, threads);
        return RoundUp((total + parts - 1) / parts, unit);
    }

    private static int RoundUp(int value, int unit) => (value + unit - 1) / unit * unit;

    private static void Run(Piece piece, int threads)
    {
        Action<int, int, Action<int, int>> share = threads > 1 ? Workers.ForRanges : Workers.InOrder;
        int columns = Math.Min(piece.Columns, piece.Diagonal + piece.Rows);
        int width = EvenShare(columns, MaxColumns, TileColumns, threads);
        int step = EvenShare(piece.Depth, MaxDepth, 4, 1);

        // A narrow product uses each number of A too few times to repay its packing, unless its columns lie pages apart.
        bool direct = columns <= MaxColumns && Math.Abs(piece.Left.ColumnStride) < 512;
        int unpacked = direct ? piece.Rows / TileRows * TileRows : 0;
        T* packedLeft = PanelBuffers.Left<T>(RoundUp(piece.Rows - unpacked, TileRows) * step);
        for (int k = 0; k < piece.Depth; k += step)
        {
            var layer = piece.Layer(k, Math.Min(step, piece.Depth - k));
            share(piece.Rows - unpacked, EvenShare(piece.Rows, 256, TileRows, threads), (first, count) => Packing.Pack(
                layer.Left.From(unpacked + first, 0).Transposed, layer.Depth, count, TileRows, packedLeft + first * layer.Depth));
            share(columns, width, (first, count) => MultiplyBlock(layer, unpacked, packedLeft, first, count));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyBlock(in Piece piece, int unpacked, T* packedLeft, int firstColumn, int columns)
    {
        int depth = piece.Depth;
        nint stride = piece.Target.RowStride;
        T* packedRight = PanelBuffers.Right<T>(RoundUp(columns, TileColumns) * depth);
        T* edge = stackalloc T[TileRows * TileColumns];
        Packing.Pack(piece.Right.From(0, firstColumn), depth, columns, TileColumns, packedRight);
        for (int i = Math.Max(0, firstColumn - piece.Diagonal) / TileRows * TileRows; i < piece.Rows; i += TileRows)
        {
            int rows = Math.Min(TileRows, piece.Rows - i);
            int wanted = piece.Diagonal + i + 1 - firstColumn;
            for (int j = 0; j < Math.Min(columns, wanted + rows - 1); j += TileColumns)
            {
                // A tile that crosses the border or the diagonal is worked in a copy, and only its wanted part goes back.
                bool whole = rows == TileRows && j + TileColumns <= Math.Min(columns, wanted);
                T* b = packedRight + j * depth, c = piece.Target.From(i, firstColumn + j).Origin, work = whole ? c : edge;
                for (int r = 0; r < rows && !whole && piece.Add; r++)
                {
                    CopyRow(c + r * stride, edge + r * TileColumns, Math.Min(columns, wanted + r) - j);
                }

                nint workStride = whole ? stride : TileColumns;
                if (columns - j <= 2 * TSimd.Lanes)
                {
                    var a = i < unpacked ? piece.Left.From(i, 0) : new(packedLeft + (i - unpacked) * depth, 1, TileRows);
                    for (int third = 0; j + third < columns; third += TSimd.Lanes)
                    {
                        Tile<T, TVector, TSimd>.MultiplyThird(depth, a, b + third, work + third, workStride, piece.Factor, piece.Add);
                    }
                }
                else if (i < unpacked)
                {
                    Tile<T, TVector, TSimd>.Multiply(depth, piece.Left.From(i, 0), b, work, workStride, piece.Factor, piece.Add);
                }
                else
                {
                    Tile<T, TVector, TSimd>.Multiply(
                        depth, packedLeft + (i - unpacked) * depth, b, work, workStride, piece.Factor, piece.Add);
                }

                for (int r = 0; r < rows && !whole; r++)
                {
                    CopyRow(edge + r * TileColumns, c + r * stride, Math.Min(columns, wanted + r) - j);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyRow(T* from, T* to, int count)
    {
        int length = Math.Clamp(count, 0, TileColumns);
        new Span<T>(from, length).CopyTo(new Span<T>(to, length));
    }

    /// <summary>Part of a product. Element (i, j) of the target is wanted where j ≤ i + Diagonal.</summary>
    private readonly record struct Piece(Strided<T> Left, Strided<T> Right, Strided<T> Target, T Factor, bool Add)
    {
        public int Rows { get; init; }

        public int Columns { get; init; }

        public int Depth { get; init; }

        public int Diagonal { get; init; }

        public Piece RowRange(int first, int count) =>
            this with { Left = Left.From(first, 0), Target = Target.From(first, 0), Rows = count, Diagonal = Diagonal + first };

        public Piece Layer(int first, int count) =>
            this with { Left = Left.From(0, first), Right = Right.From(first, 0), Depth = count, Add = Add || first > 0 };
    }
}
