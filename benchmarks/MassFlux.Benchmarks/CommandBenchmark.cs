using System.Diagnostics;
using System.Runtime.InteropServices;

namespace MassFlux.Benchmarks;

/// <summary>The time in G and the peak memory of a whole command, start-up and files included. Linux only.</summary>
internal static unsafe partial class CommandBenchmark
{
    public static int Run(string program, IEnumerable<string> arguments)
    {
        double before = KernelBenchmark.MeasureUnit();
        long begin = Stopwatch.GetTimestamp();
        using var process = Process.Start(program, arguments);
        process.WaitForExit();
        double seconds = Stopwatch.GetElapsedTime(begin).TotalSeconds;
        double unit = Math.Min(before, KernelBenchmark.MeasureUnit());
        Console.WriteLine($"{seconds:F1} s = {seconds / unit:F0} G (G = {unit:F3} s), peak memory {PeakBytesOfChildren() / 1e9:F2} GB");
        return process.ExitCode;
    }

    private static long PeakBytesOfChildren()
    {
        const int Children = -1, PeakKibibytes = 4;
        long* usage = stackalloc long[18];
        return getrusage(Children, usage) == 0 ? usage[PeakKibibytes] * 1024 : throw new InvalidOperationException("getrusage failed.");
    }

    [LibraryImport("libc")]
    private static partial int getrusage(int who, long* usage);
}
