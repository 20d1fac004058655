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
        double[] values = Allocate(length);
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

    /// <summary>
    /// Under a limit the collector may give up while it holds much free memory in pieces of the wrong size. Only its aggressive mode
    /// returns those, so a failure counts after that.
    /// </summary>
    private static double[] Allocate(int length)
    {
        try
        {
            return GC.AllocateUninitializedArray<double>(length);
        }
        catch (OutOfMemoryException)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            return GC.AllocateUninitializedArray<double>(length);
        }
    }

    private static bool IsLarge(int length) => OperatingSystem.IsLinux() && length >= HugePage / sizeof(double);

    [LibraryImport("libc")]
    private static partial int madvise(nint address, nint length, int advice);
}
