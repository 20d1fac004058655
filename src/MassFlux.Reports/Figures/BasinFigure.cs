using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Reports.Maps;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;

namespace MassFlux.Reports.Figures;

/// <summary>A panel for each basin: its series with the band of one sigma, and its trend with the error of that.</summary>
internal static class BasinFigure
{
    /// <summary>Whether a basin's water is mostly ice, which is told in gigatonnes. A glacier region has much bare land too.</summary>
    public static bool IsIce(Basin basin) => basin.Footprint.Intersect(IceAndLakes.Ice).Area > 0.1 * basin.Area
        && basin.Area < 0.05 * Footprint.Globe.Area;

    /// <param name="isIce">For a basin's name.</param>
    /// <param name="title">Takes the place of a single basin's name, and stands before those of several.</param>
    /// <param name="remark">Follows each basin's name.</param>
    public static LineFigure Of(
        IReadOnlyList<BasinSeries> basins, Predicate<string>? isIce = null, string? title = null, string remark = "")
    {
        string NameOf(BasinSeries basin) => BasinTitle.Of(basin.Name) + remark;
        string TitleOf(BasinSeries basin) => title is null ? NameOf(basin) : basins.Count == 1 ? title : $"{title}: {NameOf(basin)}";
        return new([.. basins.Select(basin => Of(basin, isIce?.Invoke(basin.Name) == true, TitleOf(basin)))]);
    }

    private static Panel Of(BasinSeries basin, bool isIce, string title)
    {
        var (factor, unit, legend) = isIce
            ? (basin.GigatonnesPerMetre, "Gt", "Mass (Gt)")
            : (Quantity.CentimetresPerMetre, "cm", Quantity.Of(MapQuantity.Value).Legend);
        var values = basin.Heights.Select(height => factor * height);
        List<Line> lines =
        [
            basin.Sigmas.All(double.IsFinite)
                ? Line.OverTime(
                    isIce ? "mass ± 1σ" : "mean over the basin ± 1σ", basin.Epochs, values, basin.Sigmas.Select(sigma => factor * sigma))
                : Line.OverTime("", basin.Epochs, values),
        ];
        if (SeasonalFit.Of(basin)?.Trend is { } trend)
        {
            // The line turns about the middle of the data, and its band opens from there.
            double[] days = [.. basin.Epochs.Select(epoch => Epoch.DaysSinceOrigin(epoch.Middle))];
            double[] ends = [days[0], days.Average(), days[^1]];
            double[] years = Array.ConvertAll(ends, day => (day - ends[1]) / Epoch.DaysPerYear);
            double[] fitted = Array.ConvertAll(years, year => values.Average() + factor * trend.Value * year);
            lines.Add(new($"trend {Rounding.Text(trend, factor)} {unit}/yr", ends, fitted)
            {
                Sigmas = [.. years.Select(year => factor * trend.Sigma * Math.Abs(year))],
            });
        }

        return new(title, Axis.Time, new(legend), lines);
    }
}
