using System.Runtime.InteropServices;
using MassFlux.Numerics;

namespace MassFlux.Benchmarks;

/// <summary>The peer, from Debian's libopenblas0-pthread. It sees a square matrix stored by rows as its transpose.</summary>
internal static unsafe partial class OpenBlas
{
    private const string Library = "libopenblas.so.0";
    private const int RowMajor = 101, Plain = 111, Lower = 122, NonUnit = 131, Left = 141;

    public static string Description => Marshal.PtrToStringAnsi(openblas_get_config()) ?? "";

    public static void UseThreads(int count) => openblas_set_num_threads(count);

    public static void Multiply(Matrix a, Matrix b, Matrix c) =>
        cblas_dgemm(RowMajor, Plain, Plain, a.Rows, a.Rows, a.Rows, 1, ref a[0, 0], a.Rows, ref b[0, 0], a.Rows, 1, ref c[0, 0], a.Rows);

    public static void Multiply(Matrix<float> a, Matrix<float> b, Matrix<float> c) =>
        cblas_sgemm(RowMajor, Plain, Plain, a.Rows, a.Rows, a.Rows, 1, ref a[0, 0], a.Rows, ref b[0, 0], a.Rows, 1, ref c[0, 0], a.Rows);

    public static void RankUpdate(Matrix a, Matrix c) =>
        cblas_dsyrk(RowMajor, Lower, Plain, a.Rows, a.Rows, 1, ref a[0, 0], a.Rows, 1, ref c[0, 0], a.Rows);

    public static void Solve(Matrix lower, Matrix b) =>
        cblas_dtrsm(RowMajor, Left, Lower, Plain, NonUnit, b.Rows, b.Rows, 1, ref lower[0, 0], b.Rows, ref b[0, 0], b.Rows);

    /// <param name="half">LAPACK's 'U' or 'L'. They differ in speed.</param>
    public static void Factor(Matrix a, char half)
    {
        dpotrf_((byte)half, a.Rows, ref a[0, 0], a.Rows, out int info, 1);
        ArgumentOutOfRangeException.ThrowIfNotEqual(info, 0);
    }

    public static void Invert(Matrix a, char half)
    {
        dpotri_((byte)half, a.Rows, ref a[0, 0], a.Rows, out int info, 1);
        ArgumentOutOfRangeException.ThrowIfNotEqual(info, 0);
    }

    [LibraryImport(Library)]
    private static partial nint openblas_get_config();

    [LibraryImport(Library)]
    private static partial void openblas_set_num_threads(int count);

    [LibraryImport(Library)]
    private static partial void cblas_dgemm(
        int layout, int opA, int opB, int m, int n, int k,
        double alpha, ref double a, int lda, ref double b, int ldb, double beta, ref double c, int ldc);

    [LibraryImport(Library)]
    private static partial void cblas_sgemm(
        int layout, int opA, int opB, int m, int n, int k,
        float alpha, ref float a, int lda, ref float b, int ldb, float beta, ref float c, int ldc);

    [LibraryImport(Library)]
    private static partial void cblas_dsyrk(
        int layout, int half, int op, int n, int k, double alpha, ref double a, int lda, double beta, ref double c, int ldc);

    [LibraryImport(Library)]
    private static partial void cblas_dtrsm(
        int layout, int side, int half, int op, int diagonal, int m, int n, double alpha, ref double a, int lda, ref double b, int ldb);

    [LibraryImport(Library)]
    private static partial void dpotrf_(in byte half, in int n, ref double a, in int lda, out int info, nint halfLength);

    [LibraryImport(Library)]
    private static partial void dpotri_(in byte half, in int n, ref double a, in int lda, out int info, nint halfLength);
}
