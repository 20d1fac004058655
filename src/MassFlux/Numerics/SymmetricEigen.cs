using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MassFlux.Numerics.Kernels;

namespace MassFlux.Numerics;

/// <summary>
/// A = V diag(λ) Vᵀ with the largest eigenvalue first, by reflections to tridiagonal form and shifted QR steps (Golub and Van Loan,
/// section 8.3). All work runs along rows and in strips that fit the cache, so an order of thousands takes seconds.
/// </summary>
internal sealed record SymmetricEigen(double[] Values, Matrix Vectors)
{
    private const int Strip = 64, RotationsAtOnce = 1 << 16;

    /// <summary>The gap between one and the next number.</summary>
    private const double Precision = 2.2e-16;

    public static SymmetricEigen Of(SymmetricMatrix matrix)
    {
        int order = matrix.Order;
        var reflectors = matrix.Lower.Copy();
        var (diagonal, beside) = Tridiagonalise(reflectors);
        var rows = Basis(reflectors);
        foreach (var rotations in Diagonalise(diagonal, beside).Chunk(RotationsAtOnce))
        {
            Workers.ForRanges(order, Strip, (first, count) => Rotate(rows.ColumnRange(first, count), rotations));
        }

        int[] descending = [.. Enumerable.Range(0, order).OrderByDescending(i => diagonal[i])];
        return new([.. descending.Select(i => diagonal[i])], Matrix.Of(order, order, (i, j) => rows[descending[j], i]));
    }

    /// <summary>From the last row up. Left of its diagonal, row i is left holding the u of its reflection I − u uᵀ.</summary>
    /// <returns>The diagonal, and for each i the element between i and i + 1.</returns>
    private static (double[] Diagonal, double[] Beside) Tridiagonalise(Matrix lower)
    {
        double[] beside = new double[lower.Rows];
        double[] work = new double[lower.Rows];
        for (int i = lower.Rows - 1; i > 0; i--)
        {
            Span<double> u = lower.Row(i)[..i];
            Span<double> p = work.AsSpan(0, i);
            double length = Math.CopySign(Math.Sqrt(u.SumOfSquares()), u[^1]);
            if (length == 0)
            {
                continue;
            }

            beside[i - 1] = -length;
            u[^1] += length;
            lower.Block(i, 0, 1, i).Scale(1 / Math.Sqrt(length * u[^1]));

            // With p = A u − (uᵀA u / 2) u, the reflected matrix is A − u pᵀ − p uᵀ.
            p.Clear();
            for (int j = 0; j < i; j++)
            {
                SymmetricRow.AddProduct(lower.Row(j)[..(j + 1)], u, p);
            }

            p.AddScaled(u, -u.Dot(p) / 2);
            for (int j = 0; j < i; j++)
            {
                var row = lower.Row(j)[..(j + 1)];
                row.AddScaled(p[..(j + 1)], -u[j]);
                row.AddScaled(u[..(j + 1)], -p[j]);
            }
        }

        return (Numerics.Vectors.Of(lower.Rows, i => lower[i, i]), beside);
    }

    /// <summary>The vectors, one to a row, on which the matrix is tridiagonal.</summary>
    private static Matrix Basis(Matrix reflectors)
    {
        var rows = Matrix.Identity(reflectors.Rows);
        Workers.ForRanges(rows.Rows, Strip / 2, (first, count) =>
        {
            for (int i = first + 1; i < rows.Rows; i++)
            {
                var u = reflectors.Row(i)[..i];
                for (int j = first; j < Math.Min(i, first + count); j++)
                {
                    rows.Row(j)[..i].AddScaled(u, -u.Dot(rows.Row(j)[..i]));
                }
            }
        });
        return rows;
    }

    /// <summary>Turns the diagonal into the eigenvalues, and gives each rotation on the way.</summary>
    private static IEnumerable<Givens> Diagonalise(double[] diagonal, double[] beside)
    {
        double negligible = Precision * diagonal.Concat(beside).Select(Math.Abs).DefaultIfEmpty().Max();
        for (int last = diagonal.Length - 1; last > 0;)
        {
            int first = last;
            while (first > 0 && Math.Abs(beside[first - 1]) > negligible)
            {
                first--;
            }

            if (first == last)
            {
                last--;
                continue;
            }

            // Wilkinson's shift is the eigenvalue of the last 2 × 2 block that is nearer to its corner.
            double half = (diagonal[last - 1] - diagonal[last]) / 2;
            double corner = beside[last - 1];
            double shift = diagonal[last] - corner * corner / (half + Math.CopySign(double.Hypot(half, corner), half));
            double x = diagonal[first] - shift;
            double bulge = beside[first];
            for (int i = first; i < last; i++)
            {
                double length = double.Hypot(x, bulge);
                double cos = length > 0 ? x / length : 1;
                double sin = length > 0 ? bulge / length : 0;
                double a = diagonal[i];
                double b = beside[i];
                double c = diagonal[i + 1];
                double moved = sin * (sin * (c - a) + 2 * cos * b);
                if (i > first)
                {
                    beside[i - 1] = length;
                }

                diagonal[i] = a + moved;
                diagonal[i + 1] = c - moved;
                x = beside[i] = cos * sin * (c - a) + (cos * cos - sin * sin) * b;
                if (i + 1 < last)
                {
                    bulge = sin * beside[i + 1];
                    beside[i + 1] = cos * beside[i + 1];
                }

                yield return new(i, cos, sin);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Rotate(Matrix strip, Givens[] rotations)
    {
        foreach (var (row, cos, sin) in rotations)
        {
            Span<double> upper = strip.Row(row);
            Span<double> lower = strip.Row(row + 1);
            var a = MemoryMarshal.Cast<double, Vector<double>>(upper);
            var b = MemoryMarshal.Cast<double, Vector<double>>(lower);
            for (int j = 0; j < a.Length; j++)
            {
                (a[j], b[j]) = (cos * a[j] + sin * b[j], cos * b[j] - sin * a[j]);
            }

            for (int j = a.Length * Vector<double>.Count; j < upper.Length; j++)
            {
                (upper[j], lower[j]) = (cos * upper[j] + sin * lower[j], cos * lower[j] - sin * upper[j]);
            }
        }
    }

    /// <summary>A rotation of a row and the next.</summary>
    private readonly record struct Givens(int Row, double Cos, double Sin);
}
