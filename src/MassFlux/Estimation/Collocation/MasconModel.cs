using MassFlux.Observations.Fields;

namespace MassFlux.Estimation.Collocation;

/// <summary>The fields with everything that is assumed about their water and their noise.</summary>
/// <param name="VarianceFactors">
/// For each group of time modes, a factor on the stripes' covariance. Stripes that persist over months make it large in the slow modes.
/// </param>
internal sealed record MasconModel(WaterPrior Prior, StokesSeries Evidence, double[] VarianceFactors)
{
    public void Describe(Provenance record)
    {
        Prior.Describe(record);
        record.Set("noise_epoch_weights", Evidence.Weights);
        record.Set("noise_sigma_by_degree", Evidence.Stripes.SigmaByDegree());
        record.Set("noise_mode_levels", VarianceFactors);
        if (Evidence.FullNormals is not null)
        {
            record.Set("noise_variance_factor", VarianceFactors[0]);
        }
    }
}
