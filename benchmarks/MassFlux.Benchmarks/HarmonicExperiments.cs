using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Processes;
using MassFlux.Simulation;
using MassFlux.Surface;

namespace MassFlux.Benchmarks;

/// <summary>The checks of daily harmonics under a learned process model.</summary>
internal static class HarmonicExperiments
{
    public static IReadOnlyDictionary<string, Action> All { get; } = new Dictionary<string, Action>
    {
        ["kurtenbach"] = () => new KurtenbachExperiment(40).Run(),
    };

    /// <summary>Models that are learned from the first 108 real months, on the last 24.</summary>
    public static void Gldas(string months)
    {
        using var files = new Formats.ModelFiles();
        var source = files.ReadSources([months], [])[0];
        var basis = new HarmonicBasis(40, Earth.LoveNumbers.HanWahr, new(Regions.BuiltIn));
        Console.WriteLine("| order | spectral radius | error over that of zero | the same for no change |\n|---|---|---|---|");
        foreach (int order in new[] { 1, 2 })
        {
            var model = new ModelLearning(basis) { Order = order }.Learn(
                [source.During(Earth.Epoch.Covering(source.Epochs.Take(108)))], Progress.None).Model;
            var (error, unchanged) = PredictionExperiment.Run(model, source, learned: 108);
            Console.WriteLine($"| {order} | {model.Process.SpectralRadius():F2} | {error:F2} | {unchanged:F2} |");
        }
    }
}
