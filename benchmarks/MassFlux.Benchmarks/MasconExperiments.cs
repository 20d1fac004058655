using MassFlux.Simulation;
using MassFlux.Surface;

namespace MassFlux.Benchmarks;

/// <summary>The closed loop of the monthly mascons, with the default prior.</summary>
internal static class MasconExperiments
{
    public static IReadOnlyDictionary<string, Action> All { get; } = new Dictionary<string, Action>
    {
        ["mascons"] = Monthly,
    };

    private static void Monthly()
    {
        Console.WriteLine("| months | error on land, cm | ocean | basins | within one sigma: land | ocean | basins |");
        foreach (int months in new[] { 12, 120 })
        {
            var epochs = Level2Simulation.Months(new(2005, 3, 1, 0, 0, 0, DateTimeKind.Utc), months);
            var (land, ocean, basins) = MasconExperiment.Run(epochs, 60, TileScheme.Default, seed: 7).Score;
            Console.WriteLine($"| {months} | {100 * land.Error:F2} | {100 * ocean.Error:F2} | {100 * basins.Error:F2} "
                + $"| {land.WithinOneSigma:0 %} | {ocean.WithinOneSigma:0 %} | {basins.WithinOneSigma:0 %} |");
        }
    }
}
