using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Surface.Products;

namespace MassFlux.Hydrology;

/// <summary>The mean storage of some basins over a span of time.</summary>
/// <param name="Epoch">The smoother rounds its ends to the nearest midnight.</param>
/// <param name="Values">kg/m², one for each basin.</param>
/// <param name="Covariance">Of their errors. It may be singular, as for a basin together with all of its parts.</param>
public sealed record StorageObservation(Epoch Epoch, IReadOnlyList<double> Values, double[,] Covariance)
{
    /// <summary>
    /// The anomalies of a mass series, with the covariance that its errors give between the basins. A day that had no observations is
    /// left out. A model's own mean must be added before they are assimilated.
    /// </summary>
    /// <exception cref="BadInputException">No tile lies in a basin.</exception>
    public static IReadOnlyList<StorageObservation> From(MassSeries series, IReadOnlyList<Basin> basins)
    {
        basins = [.. basins.Select(basin => ProductCells.Placed(basin, series))];
        var means = Workers.Map(basins.Count, b => series.MeanOver(basins[b]));
        double[][] inside = Workers.Map(basins.Count, b => series.Tiling.AreasInside(basins[b].Footprint));
        var weights = Matrix.Of(series.Tiling.Count, basins.Count, (tile, b) => inside[b][tile] / means[b].Area);
        SymmetricMatrix[] groups = [.. series.Errors.Groups.Select(draws => SymmetricMatrix.Gram(draws * weights))];

        // The draws give the correlations. The sigmas are those of the basins' series, which may be exact.
        double Drawn(int k, int a, int b) => groups.Index().Sum(group =>
            Math.Pow(series.Errors.Weights[k, group.Index], 2) * group.Item[a, b] / series.Errors.Groups[group.Index].Rows);
        double Correlation(int k, int a, int b) =>
            Math.Sqrt(Drawn(k, a, a) * Drawn(k, b, b)) is > 0 and var scale ? Drawn(k, a, b) / scale : 0;
        return [.. Enumerable.Range(0, series.Epochs.Count).Where(k => series.ObservationCounts?[k] != 0).Select(k => Of(
            series.Epochs[k],
            [.. means.Select(mean => Planet.WaterDensity * mean.Heights[k])],
            [.. means.Select(mean => Planet.WaterDensity * mean.Sigmas[k])],
            (a, b) => Correlation(k, a, b)))];
    }

    /// <summary>The days of the epoch, to the nearest midnight and at least one.</summary>
    internal Epoch Days => (Epoch.Start.AddHours(12).Date, Epoch.End.AddHours(12).Date) is var (start, end) && end > start
        ? new(start, end)
        : new(Epoch.Middle.Date, Epoch.Middle.Date.AddDays(1));

    /// <param name="correlation">Between two different basins; none if null.</param>
    internal static StorageObservation Of(
        Epoch epoch, IReadOnlyList<double> values, double[] sigmas, Func<int, int, double>? correlation = null)
    {
        var covariance = new double[sigmas.Length, sigmas.Length];
        for (int a = 0; a < sigmas.Length; a++)
        {
            for (int b = 0; b < sigmas.Length; b++)
            {
                covariance[a, b] = sigmas[a] * sigmas[b] * (a == b ? 1 : correlation?.Invoke(a, b) ?? 0);
            }
        }

        return new(epoch, values, covariance);
    }

    internal double Sigma(int basin) => Math.Sqrt(Covariance[basin, basin]);

    internal double Correlation(int a, int b) => Covariance[a, b] == 0 ? 0 : Covariance[a, b] / (Sigma(a) * Sigma(b));
}
