namespace MassFlux.Benchmarks;

internal static class SabakaExperiments
{
    public static Dictionary<string, Action> All { get; } = [];
}
