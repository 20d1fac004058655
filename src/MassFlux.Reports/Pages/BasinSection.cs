using System.Globalization;
using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Reports.Maps;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;

namespace MassFlux.Reports.Pages;

/// <summary>The part of a report with the basins' series and a table of their fits. Its data go to basins.js.</summary>
internal static class BasinSection
{
    /// <summary>A basin with less of its area on the tiles is marked as cut short.</summary>
    private const double Whole = 0.95;

    /// <summary>The land and the ocean, or their parts in an area unless there is hardly any; and the ice sheets that lie in it.</summary>
    public static List<Basin> DefaultsIn(Footprint area)
    {
        Basin? Inside(string name, bool allowsPart)
        {
            var basin = Basin.Named(name);
            var part = new Basin($"{name} on the map", basin.Footprint.Intersect(area));
            return part.Area >= Whole * basin.Area ? basin : allowsPart && part.Area > 0.1 * area.Area ? part : null;
        }

        return [.. new[] { Inside("land", true), Inside("ocean", true), Inside("greenland", false), Inside("antarctica", false) }
            .OfType<Basin>()];
    }

    /// <param name="bytes">What the numbers may take.</param>
    public static void AddTo(
        Page page, MassSeries series, MassSeries? truth, IReadOnlyList<(Basin Basin, BasinSeries Mean)> shownBasins, double bytes)
    {
        string Name(Basin basin, BasinSeries mean) =>
            mean.Area >= Whole * basin.Area ? basin.Name : $"{basin.Name} (the {100 * mean.Area / basin.Area:0}% of it that has values)";
        BasinSeries[] means = [.. shownBasins.Select(one => one.Mean with { Name = Name(one.Basin, one.Mean) })];
        var data = Data(series, means, truth is null ? null : BasinMeans.Of(truth, [.. shownBasins.Select(one => one.Basin)]), bytes);
        AddTable(page.Heading("Basins"), [.. means.Select(mean => mean.Name)], means);
        if (data["epochs"]!.AsArray().Count is var shown && shown < series.Epochs.Count)
        {
            page.Warning($"To keep the page small, the charts have only {shown} of the {series.Epochs.Count} epochs.");
        }

        page.Html("<div id=\"basins\"></div>").Html(Json.Element("basin-data", data));
    }

    /// <summary>The series of some basins, for charts.</summary>
    public static JsonObject Data(MassSeries series, BasinSeries[] means, BasinSeries[]? truths, double bytes)
    {
        int[] shown = PackedRows.RowsWithin(bytes / means.Length / (truths is null ? 2 : 3), series.Epochs.Count);
        JsonObject Pack(IReadOnlyList<double>[] columns) =>
            PackedRows.Pack(Matrix.Of(shown.Length, columns.Length, (k, i) => columns[i][shown[k]]));
        return new()
        {
            ["names"] = Json.List(means.Select(mean => mean.Name)),
            ["trends"] = Json.List(means.Select(mean => Text(SeasonalFit.Of(mean)?.Trend, Quantity.CentimetresPerMetre))),
            ["epochs"] = Json.Timeline(series.Epochs, series.ObservationCounts, shown),
            ["values"] = Pack([.. means.Select(mean => mean.Heights)]),
            ["sigmas"] = series.Errors.AreKnown ? Pack([.. means.Select(mean => mean.Sigmas)]) : null,
            ["truths"] = truths is null ? null : Pack([.. truths.Select(mean => mean.Heights)]),
        };
    }

    /// <summary>A column that the series cannot fill is left out.</summary>
    private static void AddTable(Page page, string[] names, BasinSeries[] means)
    {
        const double Centimetres = Quantity.CentimetresPerMetre;
        var fits = Array.ConvertAll(means, SeasonalFit.Of);
        (string Heading, Func<int, string?> Cell)[] all =
        [
            ("Basin", i => names[i]),
            ("Area (km²)", i => (means[i].Area / 1e6).ToString("N0", CultureInfo.InvariantCulture)),
            ("Median sigma (cm)", i => Centimetres * means[i].MedianSigma is { } sigma ? Rounding.Text(sigma, sigma) : null),
            ("Trend (cm/yr)", i => Text(fits[i]?.Trend, Centimetres)),
            ("Trend (Gt/yr)", i => Text(fits[i]?.Trend, means[i].GigatonnesPerMetre)),
            ("Annual amplitude (cm)", i => Text(fits[i]?.AnnualAmplitude, Centimetres)),
            ("Peak (day of year)", i => Text(fits[i]?.AnnualPeakDay, 1)),
        ];
        var columns = Array.FindAll(all, column => column.Cell(0) is not null);
        page.Table(columns.Select(column => column.Heading), names.Select((_, i) => columns.Select(column => column.Cell(i)!)));
        if (fits[0] is not null)
        {
            page.Note(fits[0]!.TrendBudget switch
            {
                { Gia: not null } => "± is one sigma: the solution's error, the scatter about the fit, and for trends the error of GIA.",
                { Solution: not null } => "± is one sigma: the solution's error and the scatter about the fit, without GIA.",
                _ => "± is one sigma, from the scatter about the fit. It leaves out errors of the corrections, such as GIA.",
            });
        }
    }

    private static string? Text(Estimate? estimate, double factor) => estimate is { } known ? Rounding.Text(known, factor) : null;
}
