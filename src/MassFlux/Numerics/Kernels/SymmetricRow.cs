using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MassFlux.Numerics.Kernels;

/// <summary>The product of a symmetric matrix and a vector, which reads each number of the lower triangle once.</summary>
internal static class SymmetricRow
{
    /// <summary>A x.</summary>
    public static double[] Times(this SymmetricMatrix matrix, ReadOnlySpan<double> vector)
    {
        var product = new double[matrix.Order];
        for (int i = 0; i < product.Length; i++)
        {
            AddProduct(matrix.Row(i), vector, product);
        }

        return product;
    }

    /// <summary>Adds to y = A x what comes from one row, given up to its diagonal, and from its mirror image.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddProduct(ReadOnlySpan<double> row, ReadOnlySpan<double> x, Span<double> y)
    {
        int last = row.Length - 1, j = 0;
        var rows = MemoryMarshal.Cast<double, Vector<double>>(row[..last]);
        var xs = MemoryMarshal.Cast<double, Vector<double>>(x)[..rows.Length];
        var ys = MemoryMarshal.Cast<double, Vector<double>>(y)[..rows.Length];
        Vector<double> own = new(x[last]), even = default, odd = default;
        for (; j + 1 < rows.Length; j += 2)
        {
            Vector<double> a = rows[j], b = rows[j + 1];
            (even, odd) = (Vector.MultiplyAddEstimate(a, xs[j], even), Vector.MultiplyAddEstimate(b, xs[j + 1], odd));
            ys[j] = Vector.MultiplyAddEstimate(a, own, ys[j]);
            ys[j + 1] = Vector.MultiplyAddEstimate(b, own, ys[j + 1]);
        }

        double sum = Vector.Sum(even + odd) + row[last] * x[last];
        for (j *= Vector<double>.Count; j < last; j++)
        {
            sum += row[j] * x[j];
            y[j] += row[j] * x[last];
        }

        y[last] += sum;
    }
}
