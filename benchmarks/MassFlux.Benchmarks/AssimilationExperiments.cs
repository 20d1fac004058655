namespace MassFlux.Benchmarks;

internal static class AssimilationExperiments
{
    public static Dictionary<string, Action> All { get; } = [];
}
