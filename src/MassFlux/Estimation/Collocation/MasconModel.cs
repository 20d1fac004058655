using MassFlux.Observations;

namespace MassFlux.Estimation.Collocation;

/// <summary>The observations with everything that is assumed about their water and their noise.</summary>
/// <param name="VarianceFactors">
/// For each group of time modes, a factor on the noise's covariance. Errors that persist over months make it large in the slow modes.
/// </param>
internal sealed record MasconModel(WaterPrior Prior, StokesSeries Observations, double[] VarianceFactors)
{
    public Provenance Describe()
    {
        var provenance = Prior.Describe()
            .With("noise_epoch_weights", Observations.Weights)
            .With("noise_sigma_by_degree", Observations.Noise.SigmaByDegree())
            .With("noise_mode_levels", VarianceFactors);
        return Observations.FullNormals is null ? provenance : provenance.With("noise_variance_factor", VarianceFactors[0]);
    }
}
