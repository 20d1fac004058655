using System.Diagnostics;
using System.Globalization;
using MassFlux.Cli;

namespace MassFlux.Benchmarks;

/// <summary>What a command says that it needs, beside the least limit of the heap under which it finishes.</summary>
internal static class MemoryBenchmark
{
    /// <summary>The first word of a run under one limit, which is a process of its own.</summary>
    public const string Trial = "memory-trial";

    /// <summary>Between one limit and the next.</summary>
    private const double Step = 1.12;

    private const double Ample = 8e9;

    public static int Run(string[] arguments)
    {
        if (EstimateIfFinished(Ample, arguments) is not { } estimate)
        {
            Console.Error.WriteLine($"The command fails even with {Ample / 1e9} GB.");
            return 1;
        }

        double need = estimate;
        while (EstimateIfFinished(need, arguments) is null)
        {
            need *= Step;
        }

        while (need <= estimate && EstimateIfFinished(need / Step, arguments) is not null)
        {
            need /= Step;
        }

        Console.WriteLine($"estimate {estimate / 1e9:F2} GB, finishes in {need / 1e9:F2} GB and not in {need / Step / 1e9:F2}");
        return 0;
    }

    /// <summary>Runs the command without its refusals, and prints its greatest estimate.</summary>
    public static int RunTrial(string[] arguments)
    {
        double estimate = 0;
        MemoryBudget.Listener = bytes => estimate = Math.Max(estimate, bytes);
        int code = Application.Run(arguments, new(TextWriter.Null, TextWriter.Null, showsProgress: false));
        Console.WriteLine(estimate.ToString(CultureInfo.InvariantCulture));
        return code;
    }

    private static double? EstimateIfFinished(double limit, string[] arguments)
    {
        var start = new ProcessStartInfo(Environment.ProcessPath!, [Trial, .. arguments]) { RedirectStandardOutput = true };
        start.Environment["DOTNET_GCHeapHardLimit"] = $"0x{(long)limit:x}";
        using var process = Process.Start(start)!;
        string printed = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? double.Parse(printed, CultureInfo.InvariantCulture) : null;
    }
}
