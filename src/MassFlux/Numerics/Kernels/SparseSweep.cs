using System.Numerics;
using System.Runtime.CompilerServices;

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

    /// <param name="ends">For each step, where its terms end in the other two lists.</param>
    /// <param name="rows">The first term of a step names the row that it replaces.</param>
    public SparseSweep(int[] ends, int[] rows, double[] factors)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(rows.Length, ends.LastOrDefault());
        ArgumentOutOfRangeException.ThrowIfNotEqual(factors.Length, rows.Length);
        (this.ends, this.rows, this.factors, rowCount) = (ends, rows, factors, rows.DefaultIfEmpty().Max() + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Matrix matrix)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(matrix.Rows, rowCount);
        nint stride = matrix.RowStride, lanes = Vector<double>.Count, columns = matrix.Row(0).Length;
        fixed (double* origin = matrix.Row(0), factor = factors)
        fixed (int* row = rows)
        {
            int first = 0;
            foreach (int end in ends)
            {
                double* target = origin + row[first] * stride;
                nint j = 0;
                for (; j + 6 * lanes <= columns; j += 6 * lanes)
                {
                    Vector<double> s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default;
                    for (nint k = first; k < end; k++)
                    {
                        double* source = origin + row[k] * stride + j;
                        var scale = new Vector<double>(factor[k]);
                        s0 = Vector.MultiplyAddEstimate(Vector.Load(source), scale, s0);
                        s1 = Vector.MultiplyAddEstimate(Vector.Load(source + lanes), scale, s1);
                        s2 = Vector.MultiplyAddEstimate(Vector.Load(source + 2 * lanes), scale, s2);
                        s3 = Vector.MultiplyAddEstimate(Vector.Load(source + 3 * lanes), scale, s3);
                        s4 = Vector.MultiplyAddEstimate(Vector.Load(source + 4 * lanes), scale, s4);
                        s5 = Vector.MultiplyAddEstimate(Vector.Load(source + 5 * lanes), scale, s5);
                    }

                    s0.Store(target + j);
                    s1.Store(target + j + lanes);
                    s2.Store(target + j + 2 * lanes);
                    s3.Store(target + j + 3 * lanes);
                    s4.Store(target + j + 4 * lanes);
                    s5.Store(target + j + 5 * lanes);
                }

                for (; j + lanes <= columns; j += lanes)
                {
                    Vector<double> sum = default;
                    for (nint k = first; k < end; k++)
                    {
                        sum = Vector.MultiplyAddEstimate(Vector.Load(origin + row[k] * stride + j), new Vector<double>(factor[k]), sum);
                    }

                    sum.Store(target + j);
                }

                for (; j < columns; j++)
                {
                    double sum = 0;
                    for (nint k = first; k < end; k++)
                    {
                        sum = double.MultiplyAddEstimate(origin[row[k] * stride + j], factor[k], sum);
                    }

                    target[j] = sum;
                }

                first = end;
            }
        }
    }
}
