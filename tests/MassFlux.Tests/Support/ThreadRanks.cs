namespace MassFlux.Tests.Support;

/// <summary>A rank that is a thread of the test's process, for testing shared work without MPI.</summary>
internal sealed class ThreadRanks(int rank, Barrier barrier, Array[] posted, CancellationToken failed) : ICommunicator
{
    public int Rank => rank;

    public int Count => posted.Length;

    /// <summary>What each rank returned. The first error of any is thrown.</summary>
    public static T[] Run<T>(int count, Func<ICommunicator, T> body)
    {
        using var barrier = new Barrier(count);
        using var failure = new CancellationTokenSource();
        var posted = new Array[count];
        T RunRank(int rank)
        {
            try
            {
                return body(new ThreadRanks(rank, barrier, posted, failure.Token));
            }
            catch
            {
                failure.Cancel();
                throw;
            }
        }

        var threads = Enumerable.Range(0, count).Select(rank =>
            Task.Factory.StartNew(() => RunRank(rank), failure.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        return Task.WhenAll(threads).GetAwaiter().GetResult();
    }

    public void Sum(Span<double> values)
    {
        var all = Exchange(values.ToArray());
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = all.Sum(own => own[i]);
        }
    }

    public void Broadcast(Span<byte> bytes, int sender) => Exchange(bytes.ToArray())[sender].CopyTo(bytes);

    private T[][] Exchange<T>(T[] own)
    {
        posted[rank] = own;
        barrier.SignalAndWait(failed);
        T[][] all = [.. posted.Cast<T[]>()];
        barrier.SignalAndWait(failed);
        Assert.All(all, other => Assert.Equal(own.Length, other.Length));
        return all;
    }
}
