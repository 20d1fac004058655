namespace MassFlux.Benchmarks;

internal static class Level1BExperiments
{
    public static Dictionary<string, Action> All { get; } = [];
}
