using MassFlux.Simulation;
using MassFlux.Surface.Geometry;

namespace MassFlux.Validation;

/// <summary>The closed loop of docs/assimilate.md.</summary>
internal static class AssimilationExperiments
{
    private static readonly double[] Biases = [1.4, 0.7];

    public static IReadOnlyList<Experiment> All { get; } =
        [new("twin", Twin, "daily storage anomaly by {min} to {min} %", "that of snow by {min} to {min} %")];

    private static IEnumerable<double[]> Twin()
    {
        List<double> storage = [], snow = [];
        foreach (var (bias, seed) in Biases.SelectMany(bias => Enumerable.Range(1, 3).Select(seed => (bias, (ulong)seed))))
        {
            var twin = TwinExperiment.Run(new("twin", Footprint.Box(-126, -118, 57, 62)), years: 5, bias, new() { Seed = seed });
            storage.Add(100 * twin.StorageAnomaly.Reduction);
            snow.Add(100 * twin.Snow.Reduction);
        }

        return [[storage.Min(), storage.Max()], [snow.Min(), snow.Max()]];
    }
}
