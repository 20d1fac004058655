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

        int taken = -1;
        var failures = new SortedList<int, Exception>();
        Parallel.For(0, threads, _ =>
        {
            busy = true;
            int piece = 0;
            try
            {
                while ((piece = Interlocked.Increment(ref taken)) < count)
                {
                    body(piece);
                }
            }
            catch (Exception error)
            {
                Interlocked.Exchange(ref taken, count);
                lock (failures)
                {
                    failures.Add(piece, error);
                }
            }
            finally
            {
                busy = false;
            }
        });
        if (failures.Count > 0)
        {
            ExceptionDispatchInfo.Throw(failures.GetValueAtIndex(0));
        }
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
        const int Unit = 24, Widest = 5 * Unit;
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
}
