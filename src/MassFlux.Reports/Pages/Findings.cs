using System.Globalization;
using MassFlux.Analysis;
using MassFlux.Reports.Figures;
using MassFlux.Reports.Maps;
using MassFlux.Surface;

namespace MassFlux.Reports.Pages;

/// <summary>What the data say, in the sentences that a report opens with.</summary>
internal static class Findings
{
    /// <summary>Square metres: a basin that GRACE resolves well.</summary>
    private const double Large = 300_000e6;

    private const int MostBasins = 8, Extremes = 3;

    /// <param name="basins">The ice sheets, and those that were chosen.</param>
    public static IEnumerable<string> Of(MassSeries series, IReadOnlyList<Basin> basins, IEnumerable<BasinSeries> rivers)
    {
        Basin[] first = [.. basins.Take(MostBasins)];
        var trends = first.Zip(first.Length > 0 ? BasinMeans.Of(series, first) : [], Trend).OfType<string>();
        return trends.Concat(LastMap(series, [.. rivers.Where(river => river.Area > Large)]));
    }

    private static string? Trend(Basin basin, BasinSeries mean)
    {
        if (SeasonalFit.Of(mean)?.Trend is not { } trend)
        {
            return null;
        }

        bool isClear = Math.Abs(trend.Value) > 2 * trend.Sigma;
        var shown = isClear ? trend with { Value = Math.Abs(trend.Value) } : trend;
        string mass = $"{Rounding.Text(shown, mean.GigatonnesPerMetre)} Gt";
        string amount = BasinFigure.IsIce(basin) ? mass : $"{Rounding.Text(shown, Quantity.CentimetresPerMetre)} cm of water ({mass})";
        string verb = !isClear ? "has no clear trend:" : trend.Value < 0 ? "lost" : "gained";
        return $"{BasinTitle.Of(basin.Name)} {verb} {amount} a year.";
    }

    /// <summary>Against the same time of year where the series has a few years of it, and else against its baseline.</summary>
    private static IEnumerable<string> LastMap(MassSeries series, BasinSeries[] rivers)
    {
        var last = series.Epochs[^1];
        int[] alike = [.. Enumerable.Range(0, series.Epochs.Count).Where(k => series.Epochs[k].Middle.Month == last.Middle.Month)];
        bool hasSeasons = alike.DistinctBy(k => series.Epochs[k].Middle.Year).Count() >= 3;
        double Departure(BasinSeries river) => river.Heights[^1] - (hasSeasons ? alike.Average(k => river.Heights[k]) : 0);
        var ranked = rivers.OrderBy(Departure)
            .Select(river => FormattableString.Invariant($"{BasinTitle.Of(river.Name)} ({100 * Departure(river):+0.0;−0.0} cm)"))
            .ToList();
        int count = Math.Min(Extremes, ranked.Count / 2);
        string against = hasSeasons ? $"the usual {last.Middle.ToString("MMMM", CultureInfo.InvariantCulture)}" : "the baseline";
        return count == 0 ? [] :
        [
            $"Driest large river basins in the last map ({last.InWords}), against {against}: {string.Join(", ", ranked.Take(count))}.",
            $"Wettest: {string.Join(", ", ranked.TakeLast(count).Reverse())}.",
        ];
    }
}
