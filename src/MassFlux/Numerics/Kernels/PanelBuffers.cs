using System.Runtime.CompilerServices;

namespace MassFlux.Numerics.Kernels;

/// <summary>Each thread's scratch space for packed panels, aligned to a cache line. A request voids the one before it.</summary>
internal static unsafe class PanelBuffers
{
    private const int CacheLine = 64;

    [ThreadStatic]
    private static double[]? left, right;

    public static double* Left(int length) => Reserve(ref left, length);

    public static double* Right(int length) => Reserve(ref right, length);

    private static double* Reserve(ref double[]? buffer, int length)
    {
        int padded = length + CacheLine / sizeof(double);
        if (buffer is null || buffer.Length < padded)
        {
            buffer = GC.AllocateUninitializedArray<double>(Math.Max(padded, 2 * (buffer?.Length ?? 0)), pinned: true);
        }

        return (double*)(((nint)Unsafe.AsPointer(ref buffer[0]) + CacheLine - 1) & -CacheLine);
    }
}
