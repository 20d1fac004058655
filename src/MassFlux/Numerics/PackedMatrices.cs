using MassFlux.Numerics.Kernels;

namespace MassFlux.Numerics;

/// <summary>
/// Symmetric matrices of one order, each as the rows of its lower triangle, one after the other. As many as fit stay in memory;
/// the others are streamed from disk for every product. Threads may work on different matrices at once.
/// </summary>
internal sealed class PackedMatrices
{
    /// <summary>So many numbers are read from disk at a time. They stay in the cache until they are used.</summary>
    private const int Chunk = 1 << 16;

    private readonly int order;
    private readonly double[][] held;
    private readonly IScratchSpace? disk;

    public PackedMatrices(int count, int order, double memoryBytes, IScratchSpace? disk)
    {
        this.order = order;
        this.disk = disk;
        Length = Start(order);
        held = new double[disk is null ? count : (int)Math.Clamp(memoryBytes / sizeof(double) / Length, 0, count)][];
        OnDisk = count - held.Length;
        if (OnDisk > 0)
        {
            disk!.Reserve((long)OnDisk * Length);
        }
    }

    /// <summary>The numbers in one matrix.</summary>
    public int Length { get; }

    /// <summary>How many of the matrices do not fit in memory.</summary>
    public int OnDisk { get; }

    /// <summary>Where a row begins in a packed matrix.</summary>
    public static int Start(int row) => checked((int)((long)row * (row + 1) / 2));

    public void Store(int number, SymmetricMatrix matrix)
    {
        matrix.Lower.RequireShape(order, order);
        void Pack(int first, int end, Span<double> target)
        {
            for (int row = first; row < end; row++)
            {
                matrix.Lower.Row(row)[..(row + 1)].CopyTo(target[(Start(row) - Start(first))..]);
            }
        }

        if (number < held.Length)
        {
            Pack(0, order, held[number] = LargeArrays.Uninitialised<double>(Length));
            return;
        }

        ForChunks(number, (first, end, place, buffer) =>
        {
            Pack(first, end, buffer);
            disk!.Write(place, buffer);
        });
    }

    /// <summary>y += A x.</summary>
    public void AddProduct(int number, double[] x, double[] y)
    {
        void Multiply(int first, int end, ReadOnlySpan<double> packed)
        {
            for (int row = first; row < end; row++)
            {
                SymmetricRow.AddProduct(packed.Slice(Start(row) - Start(first), row + 1), x, y);
            }
        }

        if (number < held.Length)
        {
            Multiply(0, order, held[number]);
            return;
        }

        ForChunks(number, (first, end, place, buffer) =>
        {
            disk!.Read(place, buffer);
            Multiply(first, end, buffer);
        });
    }

    /// <summary>Gives ranges of whole rows, each with its place on the disk and a buffer of its size.</summary>
    private void ForChunks(int number, Action<int, int, long, Span<double>> work)
    {
        using var scratch = new Scratch();
        var buffer = scratch.Borrow(1, Math.Max(Chunk, order)).Row(0);
        for (int first = 0, end = 0; first < order; first = end)
        {
            while (end < order && Start(end + 1) - Start(first) <= buffer.Length)
            {
                end++;
            }

            work(first, end, (long)(number - held.Length) * Length + Start(first), buffer[..(Start(end) - Start(first))]);
        }
    }
}
