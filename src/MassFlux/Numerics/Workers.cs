using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace MassFlux.Numerics;

/// <summary>Runs independent pieces of work on all cores. Work started from inside a piece stays on its thread.</summary>
internal static class Workers
{
    [ThreadStatic]
    private static bool busy;

    /// <summary>The number of threads that <see cref="For"/> would use from here.</summary>
    public static int Available => busy ? 1 : Environment.ProcessorCount;

    /// <summary>
    /// Calls the body for 0 to count − 1. Pieces are handed out in order, so the longest should come first.
    /// If several fail, the error of the lowest is thrown, as a plain loop would have it.
    /// </summary>
    public static void For(int count, Action<int> body)
    {
        int threads = Math.Min(count, Available);
        if (threads <= 1)
        {
            for (int i = 0; i < count; i++)
            {
                body(i);
            }

            return;
        }

        var job = new Job(count, body);
        for (int i = 1; i < threads; i++)
        {
            ThreadPool.UnsafeQueueUserWorkItem(job, preferLocal: false);
        }

        job.Execute();
        job.Finish();
    }

    /// <summary>For jobs that can use all cores themselves: a job to a thread while there are enough, then the rest in turn.</summary>
    public static void ForWholeJobs(int count, Action<int> body)
    {
        int shared = count / Available * Available;
        For(shared, body);
        for (int i = shared; i < count; i++)
        {
            body(i);
        }
    }

    /// <summary>Calls the body with the start and length of consecutive ranges of at most the given length.</summary>
    public static void ForRanges(int count, int length, Action<int, int> body) =>
        For((count + length - 1) / length, i => body(i * length, Math.Min(length, count - i * length)));

    /// <summary>
    /// Shares out the columns of a tall matrix, in ranges wide enough for fast products and narrow enough for the caches.
    /// </summary>
    public static void ForColumns(int columns, Action<int, int> body)
    {
        const int Unit = 24;
        const int Widest = 6 * Unit;
        ForRanges(columns, Math.Clamp((columns + Unit * Available - 1) / (Unit * Available) * Unit, Unit, Widest), body);
    }

    /// <summary>The same ranges as <see cref="ForRanges"/>, one after the other on this thread.</summary>
    public static void InOrder(int count, int length, Action<int, int> body)
    {
        for (int first = 0; first < count; first += length)
        {
            body(first, Math.Min(length, count - first));
        }
    }

    public static T[] Map<T>(int count, Func<int, T> body)
    {
        var results = new T[count];
        For(count, i => results[i] = body(i));
        return results;
    }

    /// <summary>
    /// Pieces that any thread may take. The caller spins for the last of them before it sleeps, because a factorisation forks
    /// thousands of times and a sleeping thread can take longer to wake than a piece takes to do.
    /// </summary>
    private sealed class Job(int count, Action<int> body) : IThreadPoolWorkItem
    {
        private static readonly TimeSpan LongestSpin = TimeSpan.FromMilliseconds(3);

        private readonly TaskCompletionSource finished = new();
        private readonly SortedList<int, Exception> failures = [];
        private int taken = -1, ended;
        private volatile bool failed;

        public void Execute()
        {
            busy = true;
            for (int piece; (piece = Interlocked.Increment(ref taken)) < count;)
            {
                try
                {
                    if (!failed || HasOnlyLaterFailures(piece))
                    {
                        body(piece);
                    }
                }
                catch (Exception error)
                {
                    lock (failures)
                    {
                        failures.Add(piece, error);
                        failed = true;
                    }
                }

                if (Interlocked.Increment(ref ended) == count)
                {
                    finished.SetResult();
                }
            }

            busy = false;
        }

        public void Finish()
        {
            var spin = default(SpinWait);
            for (long start = Stopwatch.GetTimestamp(); !finished.Task.IsCompleted && Stopwatch.GetElapsedTime(start) < LongestSpin;)
            {
                spin.SpinOnce(sleep1Threshold: -1);
            }

            finished.Task.Wait();
            if (failed)
            {
                ExceptionDispatchInfo.Throw(failures.GetValueAtIndex(0));
            }
        }

        private bool HasOnlyLaterFailures(int piece)
        {
            lock (failures)
            {
                return failures.GetKeyAtIndex(0) > piece;
            }
        }
    }
}
