using MassFlux.Hydrology.Land;

namespace MassFlux.Hydrology.Ensembles;

/// <summary>The two runs of an assimilation, which share their start and their perturbations.</summary>
internal sealed record AssimilationResult(LandRecord OpenLoop, LandRecord Assimilated, IReadOnlyList<WindowUpdate> Updates)
{
    /// <summary>kg/m² by which a run's storage differs from the observations, as a root mean square over their spans.</summary>
    public double StorageRmsd(LandRecord run, int basin) => Math.Sqrt(Updates.Average(update =>
        Math.Pow(run.MeanOver(update.Observation.Days, LandQuantity.Storage, basin) - update.Observation.Values[basin], 2)));

    /// <summary>Of the normalised innovations (Forman et al. 2012, paragraph 48).</summary>
    public (double Mean, double Sigma) Innovations(int basin)
    {
        double mean = Updates.Average(update => update.NormalizedInnovation(basin));
        return (mean, Math.Sqrt(Updates.Average(update => Math.Pow(update.NormalizedInnovation(basin) - mean, 2))));
    }
}
