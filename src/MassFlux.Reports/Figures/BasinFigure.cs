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

    /// <param name="basins">Those without a series are left out.</param>
    /// <param name="title">Takes the place of a single basin's name, and stands before those of several.</param>
    /// <param name="isRemainder">Whether other stores have been subtracted.</param>
    public static LineFigure Of(IReadOnlyList<JudgedBasin> basins, string? title = null, bool isRemainder = false)
    {
        var shown = basins.Where(basin => basin.Series is not null).ToList();
        string NameOf(JudgedBasin judged) => BasinTitle.Of(judged.Basin) + (isRemainder ? ": groundwater" : "");
        string TitleOf(JudgedBasin judged) => title is null ? NameOf(judged) : shown.Count == 1 ? title : $"{title}: {NameOf(judged)}";
        return new([.. shown.Select(judged => Of(judged, TitleOf(judged), isRemainder))]);
    }

    private static Panel Of(JudgedBasin judged, string title, bool isRemainder)
    {
        var basin = judged.Series!;
        bool isIce = !isRemainder && IsIce(judged.Basin);
        var (factor, unit, legend) = isIce
            ? (basin.GigatonnesPerMetre, "Gt", "Mass (Gt)")
            : (Quantity.CentimetresPerMetre, "cm", Quantity.Of(MapQuantity.Value, isRemainder).Legend);
        var values = basin.Heights.Select(height => factor * height);
        List<Line> lines =
        [
            basin.Sigmas.All(double.IsFinite)
                ? Line.OverTime(
                    isIce ? "mass ± 1σ" : "mean over the basin ± 1σ", basin.Epochs, values, basin.Sigmas.Select(sigma => factor * sigma))
                : Line.OverTime("", basin.Epochs, values),
        ];
        if (judged.Fit?.Trend is { } trend)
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

        return new(title, Axis.Time, new(legend), lines) { Note = string.Join(' ', judged.Caveats) };
    }
}
