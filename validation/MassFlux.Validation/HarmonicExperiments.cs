using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Processes;
using MassFlux.Simulation;
using MassFlux.Surface.Atlas;

namespace MassFlux.Validation;

/// <summary>The checks of daily harmonics under a learned process model.</summary>
internal static class HarmonicExperiments
{
    public static IReadOnlyList<Experiment> All { get; } =
    [
        new(
            "kurtenbach",
            () => new KurtenbachExperiment(40).Run(),
            "| the signal | {same} | {same} | {same} | {same} | {same} |",
            "| the truth's own monthly means | {same} | {same} | {same} | {same} | {same} |",
            "| the learned model | {max} | {max} | {max} | {max} | {max} |",
            "it supplies {same} % of its own coefficients, and {within} % of those lie within one sigma",
            "keep {min} to {same} % of their annual amplitude, with {min} to {within} % of their days within one sigma",
            "| the model of 2009, B = I | {max} | {max} | {max} | {max} | {max} |",
            "| the self-tuned prior | {max} | {max} | {max} | {max} | {max} |",
            "A day alone is wrong by more than {min} m."),
        new("gldas", Gldas, "{max} of that of predicting zero at order 1", "and {max} at order 2. Expecting no change leaves {same}.")
        {
            Lacks = Outside.LacksData,
        },
    ];

    /// <summary>Models that are learned from the first 108 real months, on the last 24.</summary>
    private static IEnumerable<double[]> Gldas()
    {
        using var files = new Formats.ModelFiles();
        var source = files.ReadSources([Outside.Gldas], [])[0];
        var basis = new HarmonicBasis(40, Earth.LoveNumbers.HanWahr, new(Regions.BuiltIn));
        foreach (int order in new[] { 1, 2 })
        {
            var model = new ModelLearning(basis) { Order = order }.Learn(
                [source.During(Earth.Epoch.Covering(source.Epochs.Take(108)))], Progress.None).Model;
            var (error, unchanged) = PredictionExperiment.Run(model, source, learned: 108);
            yield return order == 1 ? [error] : [error, unchanged];
        }
    }
}
