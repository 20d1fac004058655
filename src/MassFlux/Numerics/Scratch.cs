using System.Numerics;
using System.Runtime.CompilerServices;
using MassFlux.Numerics.Kernels;

namespace MassFlux.Numerics;

/// <summary>Lends matrices for a scope. Fresh memory has to be faulted in and cleared, which hot loops cannot afford.</summary>
internal sealed class Scratch : IDisposable
{
    /// <summary>Held weakly, so that the memory goes back at the next full collection once a job is over.</summary>
    private static readonly List<WeakReference<Array>> Idle = [];

    /// <summary>The scopes that keep whatever has been lent out from being collected.</summary>
    private static readonly List<Keeper> Keepers = [];

    private readonly List<Array> borrowed = [];

    /// <summary>
    /// Until this is disposed no idle memory is collected, unless memory runs short. It suits a loop that borrows the same sizes again and
    /// again.
    /// </summary>
    public static IDisposable KeepIdle()
    {
        lock (Idle)
        {
            Keepers.Add(new());
            return Keepers[^1];
        }
    }

    /// <summary>A matrix with arbitrary contents, valid until this object is disposed.</summary>
    public Matrix Borrow(int rows, int columns) => Borrow<double>(rows, columns);

    /// <inheritdoc cref="Borrow(int, int)"/>
    public Matrix<T> Borrow<T>(int rows, int columns)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        int length = checked(rows * columns);
        var array = TakeIdle<T>(length) ?? Fresh<T>(length);
        borrowed.Add(array);
        return Matrix<T>.Over(array, rows, columns);
    }

    public Matrix Zeros(int rows, int columns) => Zeros<double>(rows, columns);

    public Matrix<T> Zeros<T>(int rows, int columns)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var matrix = Borrow<T>(rows, columns);
        matrix.Clear();
        return matrix;
    }

    public Matrix<T> CopyOf<T>(Matrix<T> source)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var copy = Borrow<T>(source.Rows, source.Columns);
        copy.CopyFrom(source);
        return copy;
    }

    public void Dispose()
    {
        lock (Idle)
        {
            Keepers.ForEach(keeper => keeper.Arrays.UnionWith(borrowed));
            StopKeepingIfTight();
            Idle.AddRange(borrowed.Select(array => new WeakReference<Array>(array)));
        }

        borrowed.Clear();
    }

    private static T[] Fresh<T>(int length)
        where T : unmanaged
    {
        // A margin on a large array would cost more memory than the estimates allow for.
        bool isLarge = Unsafe.SizeOf<T>() * (double)length > MemoryBudget.Available / 50;
        return LargeArrays.Uninitialised<T>(isLarge ? length : WithMargin(length));
    }

    private static void StopKeepingIfTight()
    {
        if (Keepers.Count > 0 && MemoryBudget.IsTight)
        {
            Keepers.ForEach(keeper => keeper.Arrays.Clear());
        }
    }

    /// <summary>Rounded up by at most a quarter, so that sizes which vary a little share one array.</summary>
    private static int WithMargin(int length) =>
        (int)Math.Min(Array.MaxLength, (long)length | ((1L << Math.Max(0, int.Log2(length) - 2)) - 1));

    /// <summary>The shortest that is long enough, and of those the one that was used last.</summary>
    private static T[]? TakeIdle<T>(int length)
    {
        lock (Idle)
        {
            Idle.RemoveAll(entry => !entry.TryGetTarget(out _));
            (T[]? Array, int Place) best = (null, -1);
            for (int i = 0; i < Idle.Count; i++)
            {
                if (Idle[i].TryGetTarget(out var idle) && idle is T[] array && array.Length >= length
                    && !(array.Length > best.Array?.Length))
                {
                    best = (array, i);
                }
            }

            if (best.Array is not null)
            {
                Idle.RemoveAt(best.Place);
            }

            return best.Array;
        }
    }

    private sealed class Keeper : IDisposable
    {
        public HashSet<Array> Arrays { get; } = [];

        public void Dispose()
        {
            lock (Idle)
            {
                Keepers.Remove(this);
                Arrays.Clear();
            }
        }
    }
}
