using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MassFlux.Numerics.Kernels;

/// <summary>
/// A list of steps row ← own factor · row + Σ factor · other row, carried out in order on the rows of a matrix.
/// This is substitution with a sparse triangle, for many right-hand sides at once.
/// </summary>
internal sealed unsafe class SparseSweep
{
    private readonly int[] ends;
    private readonly int[] rows;
    private readonly double[] factors;
    private readonly int rowCount;

    /// <summary>The factors in single precision, once they are needed.</summary>
    private Array? rounded;

    /// <param name="ends">For each step, where its terms end in the other two lists.</param>
    /// <param name="rows">The first term of a step names the row that it replaces.</param>
    public SparseSweep(int[] ends, int[] rows, double[] factors)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(rows.Length, ends.LastOrDefault());
        ArgumentOutOfRangeException.ThrowIfNotEqual(factors.Length, rows.Length);
        (this.ends, this.rows, this.factors, rowCount) = (ends, rows, factors, rows.DefaultIfEmpty().Max() + 1);
    }

    public void Run<T>(Matrix<T> matrix)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(matrix.Rows, rowCount);
        if (Avx512F.IsSupported)
        {
            Run<T, Vector512<T>, Simd512<T>>(matrix);
        }
        else if (Avx2.IsSupported)
        {
            Run<T, Vector256<T>, Simd256<T>>(matrix);
        }
        else
        {
            Run<T, Vector128<T>, Simd128<T>>(matrix);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run<T, TVector, TSimd>(Matrix<T> matrix)
        where T : unmanaged, IFloatingPointIeee754<T>
        where TVector : struct
        where TSimd : struct, ISimd<T, TVector>
    {
        nint stride = matrix.RowStride, lanes = TSimd.Lanes, columns = matrix.Row(0).Length;
        fixed (T* origin = matrix.Row(0), factor = factors as T[] ?? (T[])(rounded ??= Array.ConvertAll(factors, T.CreateTruncating)))
        fixed (int* row = rows)
        {
            int first = 0;
            foreach (int end in ends)
            {
                T* target = origin + row[first] * stride;
                nint j = 0;

                // The columns that fill no vector are taken with the ones before them, before those change.
                bool overlaps = columns > lanes && columns % lanes != 0;
                TVector tail = default;
                for (nint k = first; overlaps && k < end; k++)
                {
                    tail = TSimd.MultiplyAdd(TSimd.Load(origin + row[k] * stride + columns - lanes), TSimd.Broadcast(factor[k]), tail);
                }

                for (; j + 3 * lanes <= columns; j += 3 * lanes)
                {
                    TVector s0 = default, s1 = default, s2 = default;
                    for (nint k = first; k < end; k++)
                    {
                        T* source = origin + row[k] * stride + j;
                        var scale = TSimd.Broadcast(factor[k]);
                        s0 = TSimd.MultiplyAdd(TSimd.Load(source), scale, s0);
                        s1 = TSimd.MultiplyAdd(TSimd.Load(source + lanes), scale, s1);
                        s2 = TSimd.MultiplyAdd(TSimd.Load(source + 2 * lanes), scale, s2);
                    }

                    TSimd.Store(s0, target + j);
                    TSimd.Store(s1, target + j + lanes);
                    TSimd.Store(s2, target + j + 2 * lanes);
                }

                for (; j + lanes <= columns; j += lanes)
                {
                    TVector sum = default;
                    for (nint k = first; k < end; k++)
                    {
                        sum = TSimd.MultiplyAdd(TSimd.Load(origin + row[k] * stride + j), TSimd.Broadcast(factor[k]), sum);
                    }

                    TSimd.Store(sum, target + j);
                }

                if (overlaps)
                {
                    TSimd.Store(tail, target + columns - lanes);
                }

                for (; !overlaps && j < columns; j++)
                {
                    var sum = T.Zero;
                    for (nint k = first; k < end; k++)
                    {
                        sum = T.MultiplyAddEstimate(origin[row[k] * stride + j], factor[k], sum);
                    }

                    target[j] = sum;
                }

                first = end;
            }
        }
    }
}
