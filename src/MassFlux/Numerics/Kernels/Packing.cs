using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MassFlux.Numerics.Kernels;

/// <summary>A pinned matrix. Strides may be negative, which reverses an axis.</summary>
internal readonly unsafe struct Strided<T>(T* origin, nint rowStride, nint columnStride)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public Strided(T* origin, Matrix<T> shape)
        : this(origin, shape.RowStride, shape.ColumnStride)
    {
    }

    public T* Origin => origin;

    public nint RowStride => rowStride;

    public nint ColumnStride => columnStride;

    public Strided<T> Transposed => new(origin, columnStride, rowStride);

    public Strided<T> From(int row, int column) => new(origin + row * rowStride + column * columnStride, rowStride, columnStride);

    public Strided<T> ReverseRows(int rows) => new(From(rows - 1, 0).Origin, -rowStride, columnStride);

    public Strided<T> ReverseColumns(int columns) => Transposed.ReverseRows(columns).Transposed;
}

/// <summary>Moves numbers between layouts, above all into the narrow panels that the tile loops read in order.</summary>
internal static unsafe class Packing
{
    private const int CopyBlock = 64;

    /// <summary>Cuts depth × count numbers into panels of the given width, each stored by rows; the last is padded with zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Pack<T>(Strided<T> source, int depth, int count, int width, T* panels)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        if (count % width != 0)
        {
            new Span<T>(panels + (nint)(count / width * width) * depth, width * depth).Clear();
        }

        // Each pass reads few enough rows of the source for the hardware to prefetch them all.
        int step = source.ColumnStride == 1 ? 8 : depth;
        for (int k = 0; k < depth; k += step)
        {
            for (int j = 0; j < count; j += width)
            {
                var target = new Strided<T>(panels + (nint)j * depth + k * width, width, 1);
                Copy(source.From(k, j), target, Math.Min(step, depth - k), Math.Min(width, count - j));
            }
        }
    }

    public static void Copy<T>(Matrix<T> source, Matrix<T> target)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        if (source.Rows == 0 || source.Columns == 0)
        {
            return;
        }

        int step = source.ColumnStride == 1 && target.ColumnStride == 1 ? source.Columns : CopyBlock;
        fixed (T* from = &source[0, 0], to = &target[0, 0])
        {
            for (int i = 0; i < source.Rows; i += CopyBlock)
            {
                for (int j = 0; j < source.Columns; j += step)
                {
                    int rows = Math.Min(CopyBlock, source.Rows - i), columns = Math.Min(step, source.Columns - j);
                    Copy(new Strided<T>(from, source).From(i, j), new Strided<T>(to, target).From(i, j), rows, columns);
                }
            }
        }
    }

    /// <summary>Overwrites the upper triangle with the transpose of the lower.</summary>
    public static void MirrorLower<T>(Matrix<T> square)
        where T : unmanaged, IFloatingPointIeee754<T> => Workers.ForRanges(square.Rows, CopyBlock, (first, count) =>
    {
        Copy(square.Block(first, 0, count, first).Transposed, square.Block(0, first, first, count));
        for (int i = first; i < first + count; i++)
        {
            for (int j = first; j < i; j++)
            {
                square[j, i] = square[i, j];
            }
        }
    });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Copy<T>(Strided<T> source, Strided<T> target, int rows, int columns)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        if (target.ColumnStride != 1)
        {
            (source, target, rows, columns) = (source.Transposed, target.Transposed, columns, rows);
        }

        int doneRows = 0, doneColumns = 0;
        if (target.ColumnStride == 1 && source.ColumnStride == 1)
        {
            (doneRows, doneColumns) = (rows, columns & -Vector256<T>.Count);
            CopyRows(source.Origin, source.RowStride, target.Origin, target.RowStride, rows, doneColumns);
        }
        else if (target.ColumnStride == 1 && source.RowStride == 1 && Avx.IsSupported)
        {
            (doneRows, doneColumns) = (rows & ~3, columns & ~3);
            TransposeFours(source.Origin, source.ColumnStride, target.Origin, target.RowStride, doneRows, doneColumns);
        }

        for (int i = doneColumns == columns ? doneRows : 0; i < rows; i++)
        {
            T* from = source.From(i, 0).Origin, to = target.From(i, 0).Origin;
            for (int j = i < doneRows ? doneColumns : 0; j < columns; j++)
            {
                to[j * target.ColumnStride] = from[j * source.ColumnStride];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyRows<T>(T* from, nint fromStride, T* to, nint toStride, int rows, nint columns)
        where T : unmanaged
    {
        for (; rows > 0; rows--, from += fromStride, to += toStride)
        {
            for (nint j = 0; j < columns; j += Vector256<T>.Count)
            {
                Vector256.Load(from + j).Store(to + j);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TransposeFours<T>(T* source, nint fromStride, T* target, nint toStride, nint rows, nint columns)
        where T : unmanaged
    {
        for (nint i = 0; i < rows; i += 4)
        {
            T* from = source + i, to = target + i * toStride;
            for (nint j = 0; j < columns; j += 4, from += 4 * fromStride, to += 4)
            {
                if (typeof(T) == typeof(float))
                {
                    TransposeFour((float*)from, fromStride, (float*)to, toStride);
                }
                else
                {
                    TransposeFour((double*)from, fromStride, (double*)to, toStride);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TransposeFour(double* from, nint fromStride, double* to, nint toStride)
    {
        Vector256<double> a = Avx.LoadVector256(from), b = Avx.LoadVector256(from + fromStride);
        Vector256<double> c = Avx.LoadVector256(from + 2 * fromStride), d = Avx.LoadVector256(from + 3 * fromStride);
        Vector256<double> evenTop = Avx.UnpackLow(a, b), oddTop = Avx.UnpackHigh(a, b);
        Vector256<double> evenBottom = Avx.UnpackLow(c, d), oddBottom = Avx.UnpackHigh(c, d);
        Avx.Permute2x128(evenTop, evenBottom, 0x20).Store(to);
        Avx.Permute2x128(oddTop, oddBottom, 0x20).Store(to + toStride);
        Avx.Permute2x128(evenTop, evenBottom, 0x31).Store(to + 2 * toStride);
        Avx.Permute2x128(oddTop, oddBottom, 0x31).Store(to + 3 * toStride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TransposeFour(float* from, nint fromStride, float* to, nint toStride)
    {
        Vector128<float> a = Sse.LoadVector128(from), b = Sse.LoadVector128(from + fromStride);
        Vector128<float> c = Sse.LoadVector128(from + 2 * fromStride), d = Sse.LoadVector128(from + 3 * fromStride);
        Vector128<float> leftTop = Sse.UnpackLow(a, b), rightTop = Sse.UnpackHigh(a, b);
        Vector128<float> leftBottom = Sse.UnpackLow(c, d), rightBottom = Sse.UnpackHigh(c, d);
        Sse.MoveLowToHigh(leftTop, leftBottom).Store(to);
        Sse.MoveHighToLow(leftBottom, leftTop).Store(to + toStride);
        Sse.MoveLowToHigh(rightTop, rightBottom).Store(to + 2 * toStride);
        Sse.MoveHighToLow(rightBottom, rightTop).Store(to + 3 * toStride);
    }
}
