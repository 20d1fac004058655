using System.Numerics;
using System.Runtime.CompilerServices;

namespace MassFlux.Numerics.Kernels;

/// <summary>A diagonal matrix times a tall, narrow one, whose rows are too short for a call each.</summary>
internal static unsafe class RowScaling
{
    /// <summary>target = diag(scales) · source.</summary>
    public static void Set<T>(Matrix<T> target, Matrix<T> source, double[] scales)
        where T : unmanaged, IFloatingPointIeee754<T> => Combine(target, source, scales, 1, add: false);

    /// <summary>target += factor · diag(scales) · source.</summary>
    public static void Add<T>(Matrix<T> target, Matrix<T> source, double[] scales, double factor)
        where T : unmanaged, IFloatingPointIeee754<T> => Combine(target, source, scales, factor, add: true);

    /// <summary>target = Σ diag(scales) · source over three terms, in one pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sum<T>(
        Matrix<T> target,
        (Matrix<T> Source, double[] Scales) a,
        (Matrix<T> Source, double[] Scales) b,
        (Matrix<T> Source, double[] Scales) c)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        for (int i = 0; i < target.Rows; i++)
        {
            Span<T> to = target.Row(i), x = a.Source.Row(i), y = b.Source.Row(i), z = c.Source.Row(i);
            T p = T.CreateTruncating(a.Scales[i]), q = T.CreateTruncating(b.Scales[i]), r = T.CreateTruncating(c.Scales[i]);
            int j = 0;
            for (; j + Vector<T>.Count <= to.Length; j += Vector<T>.Count)
            {
                (new Vector<T>(x[j..]) * p + new Vector<T>(y[j..]) * q + new Vector<T>(z[j..]) * r).CopyTo(to[j..]);
            }

            for (; j < to.Length; j++)
            {
                to[j] = x[j] * p + y[j] * q + z[j] * r;
            }
        }
    }

    /// <summary>Adds to each row's sum the weighted products of its elements in two matrices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddDots<T>(double[] sums, Matrix<T> left, Matrix<T> right, ReadOnlySpan<T> weights)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        left.RequireShape(sums.Length, weights.Length);
        right.RequireShape(sums.Length, weights.Length);
        fixed (T* firstLeft = left.Row(0), firstRight = right.Row(0), weight = weights)
        {
            T* x = firstLeft, y = firstRight;
            for (int i = 0; i < sums.Length; i++, x += left.RowStride, y += right.RowStride)
            {
                var parts = Vector<T>.Zero;
                int j = 0;
                for (; j + Vector<T>.Count <= weights.Length; j += Vector<T>.Count)
                {
                    parts += Vector.Load(x + j) * Vector.Load(y + j) * Vector.Load(weight + j);
                }

                var sum = Vector.Sum(parts);
                for (; j < weights.Length; j++)
                {
                    sum += x[j] * y[j] * weight[j];
                }

                sums[i] += double.CreateTruncating(sum);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Combine<T>(Matrix<T> target, Matrix<T> source, double[] scales, double factor, bool add)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        source.RequireShape(scales.Length, target.Columns);
        target.RequireShape(scales.Length, source.Columns);
        nint columns = source.Columns, lanes = Vector<T>.Count;
        fixed (T* first = source.Row(0), firstTarget = target.Row(0))
        {
            T* from = first, to = firstTarget;
            for (int i = 0; i < scales.Length; i++, from += source.RowStride, to += target.RowStride)
            {
                var scale = T.CreateTruncating(factor * scales[i]);
                nint j = 0;
                for (; j + lanes <= columns; j += lanes)
                {
                    (Vector.Load(from + j) * scale + (add ? Vector.Load(to + j) : Vector<T>.Zero)).Store(to + j);
                }

                for (; j < columns; j++)
                {
                    to[j] = from[j] * scale + (add ? to[j] : T.Zero);
                }
            }
        }
    }
}
