using System.Numerics;
using System.Runtime.CompilerServices;

namespace MassFlux.Numerics.Kernels;

/// <summary>A diagonal matrix times a tall, narrow one, whose rows are too short for a call each.</summary>
internal static unsafe class RowScaling
{
    /// <summary>target = diag(scales) · source.</summary>
    public static void Set(Matrix target, Matrix source, double[] scales) => Combine(target, source, scales, 1, add: false);

    /// <summary>target += factor · diag(scales) · source.</summary>
    public static void Add(Matrix target, Matrix source, double[] scales, double factor) =>
        Combine(target, source, scales, factor, add: true);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Combine(Matrix target, Matrix source, double[] scales, double factor, bool add)
    {
        source.RequireShape(scales.Length, target.Columns);
        target.RequireShape(scales.Length, source.Columns);
        nint columns = source.Columns, lanes = Vector<double>.Count;
        fixed (double* first = source.Row(0), firstTarget = target.Row(0))
        {
            double* from = first, to = firstTarget;
            for (int i = 0; i < scales.Length; i++, from += source.RowStride, to += target.RowStride)
            {
                double scale = factor * scales[i];
                nint j = 0;
                for (; j + lanes <= columns; j += lanes)
                {
                    (Vector.Load(from + j) * scale + (add ? Vector.Load(to + j) : Vector<double>.Zero)).Store(to + j);
                }

                for (; j < columns; j++)
                {
                    to[j] = from[j] * scale + (add ? to[j] : 0);
                }
            }
        }
    }
}
