using System.Runtime.InteropServices;

namespace MassFlux.Numerics.Kernels;

/// <summary>
/// Arrays on huge pages, where Linux gives those only on request. They take a five-hundredth of the page faults,
/// which in a virtual machine can cost more than the arithmetic.
/// </summary>
internal static unsafe partial class LargeArrays
{
    private const int HugePage = 2 << 20, AdviseHugePages = 14;

    public static T[] Zeros<T>(int length)
        where T : unmanaged
    {
        if (!IsLarge<T>(length))
        {
            return new T[length];
        }

        var values = Uninitialised<T>(length);
        Workers.ForRanges(length, 1 << 20, (first, count) => Array.Clear(values, first, count));
        return values;
    }

    public static T[] Uninitialised<T>(int length)
        where T : unmanaged
    {
        var values = Allocate<T>(length);
        if (IsLarge<T>(length))
        {
            fixed (T* start = values)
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
    private static T[] Allocate<T>(int length)
        where T : unmanaged
    {
        try
        {
            return GC.AllocateUninitializedArray<T>(length);
        }
        catch (OutOfMemoryException)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            return GC.AllocateUninitializedArray<T>(length);
        }
    }

    private static bool IsLarge<T>(int length)
        where T : unmanaged => OperatingSystem.IsLinux() && length >= HugePage / sizeof(T);

    [LibraryImport("libc")]
    private static partial int madvise(nint address, nint length, int advice);
}
