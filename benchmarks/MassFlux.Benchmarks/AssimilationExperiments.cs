using MassFlux.Simulation;
using MassFlux.Surface;

namespace MassFlux.Benchmarks;

/// <summary>The closed loop of docs/assimilate.md.</summary>
internal static class AssimilationExperiments
{
    private static readonly double[] Biases = [1.4, 0.7];

    public static Dictionary<string, Action> All { get; } = new() { ["twin"] = Twin };

    private static void Twin()
    {
        static string Cell(TwinError error) => $"{error.OpenLoop:F1} → {error.Assimilated:F1} ({-error.Reduction:+0 %;−0 %})";
        Console.WriteLine("| precipitation | seed | storage anomaly, mm | SWE, mm | storage with its mean, mm |\n|---|---|---|---|---|");
        foreach (var (bias, seed) in Biases.SelectMany(bias => Enumerable.Range(1, 3).Select(seed => (bias, (ulong)seed))))
        {
            var twin = TwinExperiment.Run(new("twin", Footprint.Box(-126, -118, 57, 62)), years: 5, bias, new() { Seed = seed });
            Console.WriteLine($"| × {bias} | {seed} | {Cell(twin.StorageAnomaly)} | {Cell(twin.Snow)} | {Cell(twin.Storage)} |");
        }
    }
}
