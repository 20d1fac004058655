using MassFlux.Observations;

namespace MassFlux.Estimation;

/// <summary>The fields with everything that is assumed about their water and their noise.</summary>
/// <param name="StripeLevels">
/// For each group of time modes, a factor on the stripes' covariance. Stripes that persist over months make it large in the slow modes.
/// </param>
internal sealed record MasconModel(WaterPrior Prior, FieldEvidence Evidence, double[] StripeLevels)
{
    public void Describe(Provenance record)
    {
        Prior.Describe(record);
        record.Set("noise_epoch_weights", Evidence.Weights);
        record.Set("noise_sigma_by_degree", Evidence.Stripes.SigmaByDegree());
        record.Set("noise_mode_levels", StripeLevels);
        if (Evidence.FullNormals is not null)
        {
            record.Set("noise_variance_factor", StripeLevels[0]);
        }
    }
}
