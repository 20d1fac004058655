using MassFlux.Cli;

namespace MassFlux.Benchmarks;

/// <summary>What a command says that it needs, beside the most that it holds. Full collections, many a second, show the latter.</summary>
internal static class MemoryBenchmark
{
    public static int Run(string[] arguments)
    {
        double estimate = 0;
        long held = 0;
        MemoryBudget.Asked += bytes => estimate = Math.Max(estimate, bytes);
        var job = Task.Factory.StartNew(
            () => Application.Run(arguments, new(TextWriter.Null, Console.Error, showsProgress: false)), TaskCreationOptions.LongRunning);
        while (!job.Wait(TimeSpan.FromMilliseconds(40)))
        {
            GC.Collect();
            var heap = GC.GetGCMemoryInfo(GCKind.FullBlocking);
            held = Math.Max(held, heap.HeapSizeBytes - heap.FragmentedBytes);
        }

        Console.WriteLine($"estimate {estimate / 1e9:F2} GB, held {held / 1e9:F2} GB");
        return job.Result;
    }
}
