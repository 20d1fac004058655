using System.Runtime.CompilerServices;

namespace MassFlux.Numerics.Kernels;

/// <summary>Each thread's scratch space for packed panels, aligned to a cache line. A request voids the one before it.</summary>
internal static unsafe class PanelBuffers
{
    private const int CacheLine = 64;

    [ThreadStatic]
    private static byte[]? left, right;

    public static T* Left<T>(int length)
        where T : unmanaged => (T*)Reserve(ref left, length * sizeof(T));

    public static T* Right<T>(int length)
        where T : unmanaged => (T*)Reserve(ref right, length * sizeof(T));

    private static nint Reserve(ref byte[]? buffer, int bytes)
    {
        int padded = bytes + CacheLine;
        if (buffer is null || buffer.Length < padded)
        {
            buffer = GC.AllocateUninitializedArray<byte>(Math.Max(padded, 2 * (buffer?.Length ?? 0)), pinned: true);
        }

        return ((nint)Unsafe.AsPointer(ref buffer[0]) + CacheLine - 1) & -CacheLine;
    }
}
