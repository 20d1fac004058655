using MassFlux.Earth;
using MassFlux.Hydrology.Land;
using MassFlux.Numerics;

namespace MassFlux.Hydrology.Ensembles;

/// <summary>What is done to observed anomalies before they are assimilated (Forman et al. 2012, section 5.2).</summary>
internal static class StorageAnomalies
{
    /// <summary>kg/m²: that of the whole Mackenzie in the paper's table 1, for sources that state none.</summary>
    public const double DefaultSigma = 17;

    extension(StorageObservation observation)
    {
        public bool HasSigmas => Enumerable.Range(0, observation.Values.Count).All(basin => observation.Sigma(basin) > 0);

        /// <summary>The same sigma for each basin, with no correlation.</summary>
        public StorageObservation WithSigma(double sigma) =>
            StorageObservation.Of(observation.Epoch, observation.Values, Vectors.Of(observation.Values.Count, _ => sigma));

        public StorageObservation WithSigmasTimes(double factor) => StorageObservation.Of(
            observation.Epoch,
            observation.Values,
            Vectors.Of(observation.Values.Count, b => factor * observation.Sigma(b)),
            observation.Correlation);

        /// <summary>With a further error in each basin, independent of all others.</summary>
        public StorageObservation Widened(double[] sigmas)
        {
            var covariance = (double[,])observation.Covariance.Clone();
            foreach (var (b, sigma) in sigmas.Index())
            {
                covariance[b, b] += sigma * sigma;
            }

            return observation with { Covariance = covariance };
        }

        public StorageObservation Plus(IReadOnlyList<double> offsets, double factor = 1) =>
            observation with { Values = Vectors.Of(offsets.Count, b => observation.Values[b] + factor * offsets[b]) };
    }

    /// <summary>The part of a basin that maps lack is given the anomaly of the rest, which may be wrong by its usual size.</summary>
    public static double[] SigmasOfLacking(IReadOnlyList<StorageObservation> anomalies, IReadOnlyList<double> shares) =>
        Vectors.Of(anomalies.Count > 0 ? shares.Count : 0, b =>
        {
            double mean = anomalies.Average(item => item.Values[b]);
            return shares[b] * Math.Sqrt(anomalies.Average(item => Math.Pow(item.Values[b] - mean, 2)));
        });

    /// <summary>
    /// Averages the observations whose middles fall in each run of so many days. Their errors are taken to last through the run,
    /// as those of a smoothed daily series do.
    /// </summary>
    public static IEnumerable<StorageObservation> Grouped(IEnumerable<StorageObservation> observations, DateTime start, int days) =>
        from observation in observations
        group observation by Math.Floor((observation.Epoch.Middle - start).TotalDays / days) into run
        let basins = run.First().Values.Count
        let sigmas = Vectors.Of(basins, b => run.Average(item => item.Sigma(b)))
        select StorageObservation.Of(
            Epoch.Covering(run.Select(item => item.Epoch)),
            Vectors.Of(basins, b => run.Average(item => item.Values[b])),
            sigmas,
            (a, b) => run.Average(item => item.Correlation(a, b)));

    /// <summary>Gives the anomalies the mean that a run has over their own spans, so that their baseline does not matter.</summary>
    public static List<StorageObservation> AboutMeanOf(LandRecord run, IReadOnlyList<StorageObservation> anomalies)
    {
        double[] offsets = Vectors.Of(
            run.Domain.Basins.Count, b => anomalies.Average(item => run.MeanOver(item.Days, LandQuantity.Storage, b) - item.Values[b]));
        return [.. anomalies.Select(item => item.Plus(offsets))];
    }
}
