using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace MassFlux.Numerics.Kernels;

/// <summary>The innermost loops: one tile of a product or of a triangular solve, held in registers.</summary>
internal static unsafe class Tile<T, TVector, TSimd>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TVector : struct
    where TSimd : struct, ISimd<T, TVector>
{
    public static int Rows => TSimd.TileRows;

    public static int Columns => 3 * TSimd.Lanes;

    /// <summary>C = factor · A B, plus C itself if asked. A and B are packed panels of the given depth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Multiply(nint depth, T* a, T* b, T* c, nint stride, T factor, bool add) =>
        Multiply(depth, a, 1, Rows, b, c, stride, factor, add);

    /// <summary>The same with A read where it lies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Multiply(nint depth, in Strided<T> a, T* b, T* c, nint stride, T factor, bool add) =>
        Multiply(depth, a.Origin, a.RowStride, a.ColumnStride, b, c, stride, factor, add);

    /// <summary>The same for the first third of the tile's columns, where a narrow product has no more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void MultiplyThird(nint depth, in Strided<T> left, T* b, T* c, nint stride, T factor, bool add)
    {
        TVector c0 = default, c1 = default, c2 = default, c3 = default, c4 = default, c5 = default, c6 = default, c7 = default;
        T* a = left.Origin;
        for (nint down = left.RowStride, along = left.ColumnStride; depth > 0; depth--, a += along, b += Columns)
        {
            var row = TSimd.Load(b);
            c0 = TSimd.MultiplyAdd(row, TSimd.Broadcast(a[0]), c0);
            c1 = TSimd.MultiplyAdd(row, TSimd.Broadcast(a[down]), c1);
            c2 = TSimd.MultiplyAdd(row, TSimd.Broadcast(a[2 * down]), c2);
            c3 = TSimd.MultiplyAdd(row, TSimd.Broadcast(a[3 * down]), c3);
            if (TSimd.TileRows == 8)
            {
                T* lower = a + 4 * down;
                c4 = TSimd.MultiplyAdd(row, TSimd.Broadcast(lower[0]), c4);
                c5 = TSimd.MultiplyAdd(row, TSimd.Broadcast(lower[down]), c5);
                c6 = TSimd.MultiplyAdd(row, TSimd.Broadcast(lower[2 * down]), c6);
                c7 = TSimd.MultiplyAdd(row, TSimd.Broadcast(lower[3 * down]), c7);
            }
        }

        foreach (var sum in ((ReadOnlySpan<TVector>)[c0, c1, c2, c3, c4, c5, c6, c7])[..Rows])
        {
            TSimd.Store(TSimd.MultiplyAdd(sum, TSimd.Broadcast(factor), add ? TSimd.Load(c) : default), c);
            c += stride;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Multiply(nint depth, T* a, nint down, nint along, T* b, T* c, nint stride, T factor, bool add)
    {
        TripleVector c0 = default, c1 = default, c2 = default, c3 = default, c4 = default, c5 = default, c6 = default, c7 = default;
        if (Sse.IsSupported)
        {
            for (T* row = c; row != c + Rows * stride; row += stride)
            {
                Sse.Prefetch0(row);
                Sse.Prefetch0(row + TSimd.Lanes);
                Sse.Prefetch0(row + 2 * TSimd.Lanes);
                Sse.Prefetch0(row + Columns - 1);
            }
        }

        for (nint two = 2 * down, three = 3 * down, four = 4 * down; depth > 0; depth--, a += along, b += Columns)
        {
            var row = TripleVector.Load(b);
            c0.Add(row, a[0]);
            c1.Add(row, a[down]);
            c2.Add(row, a[two]);
            c3.Add(row, a[three]);
            if (TSimd.TileRows == 8)
            {
                T* lower = a + four;
                c4.Add(row, lower[0]);
                c5.Add(row, lower[down]);
                c6.Add(row, lower[two]);
                c7.Add(row, lower[three]);
            }
        }

        c0.Store(c, factor, add);
        c1.Store(c + stride, factor, add);
        c2.Store(c + 2 * stride, factor, add);
        c3.Store(c + 3 * stride, factor, add);
        if (TSimd.TileRows == 8)
        {
            c4.Store(c + 4 * stride, factor, add);
            c5.Store(c + 5 * stride, factor, add);
            c6.Store(c + 6 * stride, factor, add);
            c7.Store(c + 7 * stride, factor, add);
        }
    }

    /// <summary>Forward substitution in packed rows. The packed triangle holds the reciprocals of its diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Substitute(T* triangle, T* x, int rows)
    {
        for (int i = 0; i < rows; i++)
        {
            var row = TripleVector.Load(x + i * Columns);
            for (int k = 0; k < i; k++)
            {
                row.Add(TripleVector.Load(x + k * Columns), -triangle[k * Rows + i]);
            }

            row.Store(x + i * Columns, triangle[i * Rows + i], add: false);
        }
    }

    /// <summary>One row of a tile.</summary>
    private struct TripleVector
    {
        private TVector first, second, third;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static TripleVector Load(T* source) => new()
        {
            first = TSimd.Load(source),
            second = TSimd.Load(source + TSimd.Lanes),
            third = TSimd.Load(source + 2 * TSimd.Lanes),
        };

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(in TripleVector other, T factor)
        {
            var scale = TSimd.Broadcast(factor);
            first = TSimd.MultiplyAdd(other.first, scale, first);
            second = TSimd.MultiplyAdd(other.second, scale, second);
            third = TSimd.MultiplyAdd(other.third, scale, third);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(T* target, T factor, bool add)
        {
            var sum = add ? Load(target) : default;
            sum.Add(this, factor);
            TSimd.Store(sum.first, target);
            TSimd.Store(sum.second, target + TSimd.Lanes);
            TSimd.Store(sum.third, target + 2 * TSimd.Lanes);
        }
    }
}
