using MassFlux.Numerics;

namespace MassFlux.Earth;

/// <summary>The functions of time that recur in every series: mean, trend, and the annual and semiannual waves.</summary>
internal static class SeasonalTerms
{
    public const int Mean = 0, Trend = 1, Annual = 2, Semiannual = 4, Count = 6;

    /// <summary>
    /// A row for each epoch: 1, years from the middle of the series, then the cosine and sine of each wave,
    /// with phase zero at the turn of the year. All are averages over the epoch.
    /// </summary>
    public static Matrix Design(IReadOnlyList<Epoch> epochs)
    {
        double centre = Epoch.YearsSinceOrigin(Epoch.Covering(epochs).Middle);
        var design = new Matrix(epochs.Count, Count);
        for (int k = 0; k < epochs.Count; k++)
        {
            double years = Epoch.YearsSinceOrigin(epochs[k].Middle);
            design[k, Mean] = 1;
            design[k, Trend] = years - centre;
            for (int cycles = 1; cycles <= 2; cycles++)
            {
                double damping = epochs[k].DampingOf(cycles);
                var (sin, cos) = double.SinCosPi(2 * cycles * years);
                design[k, 2 * cycles] = damping * cos;
                design[k, 2 * cycles + 1] = damping * sin;
            }
        }

        return design;
    }

    /// <summary>Whether the epochs tell trend and seasons from each other and from the rest: about two years, in most months.</summary>
    public static bool AreResolvedBy(IReadOnlyList<Epoch> epochs) =>
        epochs.Count >= 3 * Count
        && Epoch.Covering(epochs).Days >= 1.9 * Epoch.DaysPerYear
        && epochs.DistinctBy(epoch => epoch.Middle.Month).Count() >= 9;
}
