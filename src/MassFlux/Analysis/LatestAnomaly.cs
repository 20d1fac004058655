using MassFlux.Surface;

namespace MassFlux.Analysis;

/// <summary>How a basin's last epoch departs from the same time of other years.</summary>
/// <param name="Height">Metres.</param>
/// <param name="IsSeasonal">False if the series has too few years for that, so that it departs from the baseline.</param>
internal sealed record LatestAnomaly(string Basin, double Height, bool IsSeasonal)
{
    private const int FewestYears = 3;

    public static LatestAnomaly Of(BasinSeries series)
    {
        int[] alike =
            [.. Enumerable.Range(0, series.Epochs.Count).Where(k => series.Epochs[k].Middle.Month == series.Epochs[^1].Middle.Month)];
        bool isSeasonal = alike.DistinctBy(k => series.Epochs[k].Middle.Year).Count() >= FewestYears;
        return new(series.Name, series.Heights[^1] - (isSeasonal ? alike.Average(k => series.Heights[k]) : 0), isSeasonal);
    }
}
