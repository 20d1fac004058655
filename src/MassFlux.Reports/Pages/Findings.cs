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
    public static IEnumerable<string> Of(IEnumerable<(Basin Basin, BasinSeries Mean)> basins, IEnumerable<BasinSeries> rivers) =>
        basins.Take(MostBasins).Select(one => Trend(one.Basin, one.Mean)).OfType<string>()
            .Concat(LastMap([.. rivers.Where(river => river.Area > Large)]));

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

    private static IEnumerable<string> LastMap(BasinSeries[] rivers)
    {
        int count = Math.Min(Extremes, rivers.Length / 2);
        if (count == 0)
        {
            return [];
        }

        var last = rivers[0].Epochs[^1];
        var anomalies = rivers.Select(LatestAnomaly.Of).OrderBy(river => river.Height).ToList();
        var ranked = anomalies.ConvertAll(river =>
            FormattableString.Invariant($"{BasinTitle.Of(river.Basin)} ({100 * river.Height:+0.0;−0.0} cm)"));
        string against =
            anomalies[0].IsSeasonal ? $"the usual {last.Middle.ToString("MMMM", CultureInfo.InvariantCulture)}" : "the baseline";
        return
        [
            $"Driest large river basins in the last map ({last.InWords}), against {against}: {string.Join(", ", ranked.Take(count))}.",
            $"Wettest: {string.Join(", ", ranked.TakeLast(count).Reverse())}.",
        ];
    }
}
