using MassFlux.Numerics;

namespace MassFlux.Tests.Support;

/// <summary>Slow, literal arithmetic that shares nothing with the code under test.</summary>
internal static class Plain
{
    public static Matrix Product(Matrix a, Matrix b) => Matrix.Of(a.Rows, b.Columns, (i, j) =>
    {
        double sum = 0;
        for (int k = 0; k < a.Columns; k++)
        {
            sum += a[i, k] * b[k, j];
        }

        return sum;
    });

    /// <summary>A⁻¹B, by Math.NET's LU decomposition.</summary>
    public static Matrix Solve(Matrix a, Matrix b)
    {
        var build = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build;
        var solution = build.Dense(a.Rows, a.Columns, (i, j) => a[i, j]).LU().Solve(build.Dense(b.Rows, b.Columns, (i, j) => b[i, j]));
        return Matrix.Of(b.Rows, b.Columns, (i, j) => solution[i, j]);
    }

    /// <summary>The 4π-normalised Legendre function, by the textbook's recursion of the unnormalised one.</summary>
    public static double Legendre(int n, int m, double x)
    {
        double previous = 0, current = 1, norm = (m == 0 ? 1 : 2) * (2 * n + 1);
        for (int i = 1; i <= m; i++)
        {
            current *= (2 * i - 1) * Math.Sqrt(1 - x * x);
        }

        for (int l = m + 1; l <= n; l++)
        {
            (previous, current) = (current, ((2 * l - 1) * x * current - (l + m - 1) * previous) / (l - m));
        }

        return current * Enumerable.Range(n - m + 1, 2 * m).Aggregate(Math.Sqrt(norm), (factor, i) => factor / Math.Sqrt(i));
    }

    /// <summary>Yₙₘ in the direction of a point.</summary>
    public static double Harmonic((int Degree, int Order, bool IsSine) term, Vector3D point)
    {
        double angle = term.Order * Math.Atan2(point.Y, point.X);
        return Legendre(term.Degree, term.Order, point.Z / point.Length) * (term.IsSine ? Math.Sin(angle) : Math.Cos(angle));
    }

    /// <summary>No element differs by more than the tolerance times the largest expected one.</summary>
    public static void AssertClose(Matrix expected, Matrix actual, double tolerance)
    {
        Assert.Equal((expected.Rows, expected.Columns), (actual.Rows, actual.Columns));
        double largest = 0, worst = 0;
        for (int i = 0; i < expected.Rows; i++)
        {
            for (int j = 0; j < expected.Columns; j++)
            {
                (largest, worst) = (Math.Max(largest, Math.Abs(expected[i, j])), Math.Max(worst, Math.Abs(expected[i, j] - actual[i, j])));
            }
        }

        Assert.True(
            worst <= tolerance * largest, $"{expected.Rows}×{expected.Columns}: off by {worst:G3} where the largest is {largest:G3}.");
    }

    public static void AssertClose(double expected, double actual, double tolerance) =>
        Assert.Equal(expected, actual, Math.Abs(expected) * tolerance);
}
