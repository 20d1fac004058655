using System.Runtime.InteropServices;

namespace MassFlux.Numerics.Kernels;

/// <summary>
/// Arrays on huge pages, where Linux gives those only on request. They take a five-hundredth of the page faults,
/// which in a virtual machine can cost more than the arithmetic.
/// </summary>
internal static unsafe partial class LargeArrays
{
    private const int HugePage = 2 << 20, AdviseHugePages = 14;

    public static double[] Zeros(int length)
    {
        if (!IsLarge(length))
        {
            return new double[length];
        }

        double[] values = Uninitialised(length);
        Workers.ForRanges(length, 1 << 20, (first, count) => Array.Clear(values, first, count));
        return values;
    }

    public static double[] Uninitialised(int length)
    {
        double[] values = GC.AllocateUninitializedArray<double>(length);
        if (IsLarge(length))
        {
            fixed (double* start = values)
            {
                // Only advice: without it the array works as well.
                nint first = (nint)start & -Environment.SystemPageSize;
                _ = madvise(first, (nint)(start + length) - first, AdviseHugePages);
            }
        }

        return values;
    }

    private static bool IsLarge(int length) => OperatingSystem.IsLinux() && length >= HugePage / sizeof(double);

    [LibraryImport("libc")]
    private static partial int madvise(nint address, nint length, int advice);
}
