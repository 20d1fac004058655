using System.Runtime.InteropServices;
using System.Text;

namespace MassFlux;

/// <summary>
/// The processes that share a job. Every rank must make the same calls in the same order, from one thread at a time.
/// A call throws once another rank has failed, so no rank waits for one that will never come.
/// </summary>
public interface ICommunicator
{
    /// <summary>From 0. The first rank writes and prints.</summary>
    int Rank { get; }

    /// <summary>The number of ranks.</summary>
    int Count { get; }

    /// <summary>Replaces the values, on every rank, by their sums over the ranks.</summary>
    void Sum(Span<double> values);

    /// <summary>Replaces the bytes, on every rank, by those of one rank.</summary>
    void Broadcast(Span<byte> bytes, int sender);
}

/// <summary>The usual ways to share work and its results.</summary>
internal static class Communicator
{
    /// <summary>A job that has one process.</summary>
    public static ICommunicator Alone { get; } = new OneProcess();

    /// <summary>The consecutive items that fall to a rank. Shares differ by at most one item, and may be empty.</summary>
    public static (int First, int Count) ShareOf(this ICommunicator ranks, int items, int rank)
    {
        int Start(int r) => (int)(((long)items * r + ranks.Count - 1) / ranks.Count);
        return (Start(rank), Start(rank + 1) - Start(rank));
    }

    /// <summary>The items that fall to this rank.</summary>
    public static (int First, int Count) ShareOf(this ICommunicator ranks, int items) => ranks.ShareOf(items, ranks.Rank);

    /// <summary>Returns when every rank has come this far.</summary>
    public static void Wait(this ICommunicator ranks) => ranks.Sum([]);

    /// <summary>Every rank's values, in the order of the ranks. They may differ in length.</summary>
    public static T[][] Gather<T>(this ICommunicator ranks, T[] own)
        where T : unmanaged
    {
        var lengths = new double[ranks.Count];
        lengths[ranks.Rank] = own.Length;
        ranks.Sum(lengths);
        T[][] all = [.. lengths.Select((length, rank) => rank == ranks.Rank ? own : new T[(int)length])];
        for (int rank = 0; rank < all.Length; rank++)
        {
            ranks.Broadcast(MemoryMarshal.AsBytes(all[rank].AsSpan()), rank);
        }

        return all;
    }

    /// <summary>Every rank's text, in the order of the ranks.</summary>
    public static string[] Gather(this ICommunicator ranks, string own) =>
        Array.ConvertAll(ranks.Gather(Encoding.UTF8.GetBytes(own)), Encoding.UTF8.GetString);

    private sealed class OneProcess : ICommunicator
    {
        public int Rank => 0;

        public int Count => 1;

        public void Sum(Span<double> values)
        {
        }

        public void Broadcast(Span<byte> bytes, int sender) => ArgumentOutOfRangeException.ThrowIfNotEqual(sender, 0);
    }
}
