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
