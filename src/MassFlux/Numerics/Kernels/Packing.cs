using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MassFlux.Numerics.Kernels;

/// <summary>A pinned matrix. Strides may be negative, which reverses an axis.</summary>
internal readonly unsafe struct Strided(double* origin, nint rowStride, nint columnStride)
{
    public Strided(double* origin, Matrix shape)
        : this(origin, shape.RowStride, shape.ColumnStride)
    {
    }

    public double* Origin => origin;

    public nint RowStride => rowStride;

    public nint ColumnStride => columnStride;

    public Strided Transposed => new(origin, columnStride, rowStride);

    public Strided From(int row, int column) => new(origin + row * rowStride + column * columnStride, rowStride, columnStride);

    public Strided ReverseRows(int rows) => new(From(rows - 1, 0).Origin, -rowStride, columnStride);

    public Strided ReverseColumns(int columns) => Transposed.ReverseRows(columns).Transposed;
}

/// <summary>Moves numbers between layouts, above all into the narrow panels that the tile loops read in order.</summary>
internal static unsafe class Packing
{
    private const int CopyBlock = 64;

    /// <summary>Cuts depth × count numbers into panels of the given width, each stored by rows; the last is padded with zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Pack(Strided source, int depth, int count, int width, double* panels)
    {
        if (count % width != 0)
        {
            new Span<double>(panels + (nint)(count / width * width) * depth, width * depth).Clear();
        }

        // Each pass reads few enough rows of the source for the hardware to prefetch them all.
        int step = source.ColumnStride == 1 ? 8 : depth;
        for (int k = 0; k < depth; k += step)
        {
            for (int j = 0; j < count; j += width)
            {
                var target = new Strided(panels + (nint)j * depth + k * width, width, 1);
                Copy(source.From(k, j), target, Math.Min(step, depth - k), Math.Min(width, count - j));
            }
        }
    }

    public static void Copy(Matrix source, Matrix target)
    {
        if (source.Rows == 0 || source.Columns == 0)
        {
            return;
        }

        int step = source.ColumnStride == 1 && target.ColumnStride == 1 ? source.Columns : CopyBlock;
        fixed (double* from = &source[0, 0], to = &target[0, 0])
        {
            for (int i = 0; i < source.Rows; i += CopyBlock)
            {
                for (int j = 0; j < source.Columns; j += step)
                {
                    int rows = Math.Min(CopyBlock, source.Rows - i), columns = Math.Min(step, source.Columns - j);
                    Copy(new Strided(from, source).From(i, j), new Strided(to, target).From(i, j), rows, columns);
                }
            }
        }
    }

    /// <summary>Overwrites the upper triangle with the transpose of the lower.</summary>
    public static void MirrorLower(Matrix square) => Workers.ForRanges(square.Rows, CopyBlock, (first, count) =>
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
    public static void Copy(Strided source, Strided target, int rows, int columns)
    {
        if (target.ColumnStride != 1)
        {
            (source, target, rows, columns) = (source.Transposed, target.Transposed, columns, rows);
        }

        int doneRows = 0, doneColumns = 0;
        if (target.ColumnStride == 1 && source.ColumnStride == 1)
        {
            (doneRows, doneColumns) = (rows, columns & ~3);
            CopyRows(source.Origin, source.RowStride, target.Origin, target.RowStride, rows, doneColumns);
        }
        else if (target.ColumnStride == 1 && source.RowStride == 1 && Avx.IsSupported)
        {
            (doneRows, doneColumns) = (rows & ~3, columns & ~3);
            TransposeFours(source.Origin, source.ColumnStride, target.Origin, target.RowStride, doneRows, doneColumns);
        }

        for (int i = doneColumns == columns ? doneRows : 0; i < rows; i++)
        {
            double* from = source.From(i, 0).Origin, to = target.From(i, 0).Origin;
            for (int j = i < doneRows ? doneColumns : 0; j < columns; j++)
            {
                to[j * target.ColumnStride] = from[j * source.ColumnStride];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyRows(double* from, nint fromStride, double* to, nint toStride, int rows, nint columns)
    {
        for (; rows > 0; rows--, from += fromStride, to += toStride)
        {
            for (nint j = 0; j < columns; j += 4)
            {
                Vector256.Load(from + j).Store(to + j);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TransposeFours(double* source, nint fromStride, double* target, nint toStride, nint rows, nint columns)
    {
        for (nint i = 0; i < rows; i += 4)
        {
            double* from = source + i, to = target + i * toStride;
            for (nint j = 0; j < columns; j += 4, from += 4 * fromStride, to += 4)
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
        }
    }
}
