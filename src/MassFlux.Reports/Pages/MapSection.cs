using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Reports.Figures;
using MassFlux.Reports.Maps;
using MassFlux.Surface;

namespace MassFlux.Reports.Pages;

/// <summary>The part of a report with the maps, their switches and the series of a place. Its data go to explorer.js.</summary>
internal sealed class MapSection
{
    /// <summary>The fitted maps of an estimate, of its truth and of their difference.</summary>
    private const int FittedMapsWithTruth = 9, FittedMaps = 3;

    private readonly MassSeries series;
    private readonly PageView[] views;

    /// <summary>Whether the map takes the page's whole width, rather than one of two columns.</summary>
    private readonly bool isWide;
    private readonly PageCells cells;
    private readonly int[] shown, sample;
    private readonly Source estimate;
    private readonly Source? truth;
    private readonly JsonObject tables = [];

    /// <param name="bytes">What the numbers may take.</param>
    public MapSection(MassSeries series, MassSeries? truth, MapView view, double bytes)
    {
        this.series = series;
        isWide = truth is null && view.Size.X > 1.5 * view.Size.Y;
        views = PageView.For(view, isWide ? 880 : 500);

        int overTime = (series.Errors.AreKnown ? 2 : 1) + (truth is null ? 0 : 3);
        int fittedBytes = (1 + (truth is null ? FittedMaps : FittedMapsWithTruth)) * PackedRows.ColumnBytes(1);
        int wanted = (int)(bytes / (overTime * PackedRows.ColumnBytes(series.Epochs.Count) + fittedBytes));
        cells = PageCells.Of(series.Tiling, views, wanted);
        shown = PackedRows.RowsWithin((bytes / cells.Tiling.Count - fittedBytes) / overTime, series.Epochs.Count);
        MemoryBudget.RequireMore(
            sizeof(double) * 4.5 * overTime * shown.Length * cells.Tiling.Count,
            "This page",
            $"Choose a part with {Setting.Region} or {Setting.Period}");
        sample = cells.Pixels[0].Sample();
        estimate = Load(series);
        this.truth = truth is null ? null : Load(truth);
    }

    /// <summary>How the page departs from the series to stay small, in sentences.</summary>
    public IEnumerable<string> Reductions => new[]
    {
        cells.Degrees is { } degrees ? $"To keep the page small, its maps are averaged over cells of {Scale.Number(degrees)}°." : null,
        shown.Length < series.Epochs.Count
            ? $"To keep the page small, the slider and the series of a place have only {shown.Length} of the {series.Epochs.Count} maps, "
                + "at even steps. Trend, amplitude and scatter come from all. A report of a shorter period has every map."
            : null,
    }.OfType<string>();

    public void AddTo(Page page, MapBasins basins)
    {
        var data = new JsonObject
        {
            ["wide"] = isWide,
            ["chartHeight"] = isWide ? 220 : Math.Clamp(Math.Round(views[0].Size.Y), 220, 400),
            ["views"] = new JsonArray([.. views.Zip(cells.Pixels, (view, pixels) => view.ToJson(pixels, basins.Map))]),
            ["basins"] = basins.Data(),
            ["missing"] = ColourScale.Missing.Hex,
            ["roundLimits"] = Json.List(ColourScale.RoundLimits),
            ["epochs"] = Json.Timeline(series.Epochs, series.ObservationCounts, shown),
            ["places"] = Places(),
            ["layers"] = new JsonArray([.. Quantity.OnPage.Select(Layer)]),
            ["tables"] = tables,
        };
        page.Html(Resources.Text("explorer.html"))
            .Html(string.Concat(views.Select(view => $"<template id=\"lines-{view.Name}\">{view.Lines()}</template>")))
            .Html(Json.Element("map-data", data));
    }

    private Source Load(MassSeries source)
    {
        var maps = MapSeries.On(cells.Tiling.Map, cells.Tiling.Count, source);
        Matrix Shown(IRows rows)
        {
            var table = new Matrix(shown.Length, rows.Columns);
            Workers.For(shown.Length, k => rows.RowRange(shown[k], 1).CopyTo(table.Row(k)));
            return table;
        }

        var heights = Shown(maps.Heights);
        maps = shown.Length == maps.Epochs.Count ? maps with { Heights = heights } : maps;
        return new(heights, maps.Sigmas is null ? null : Shown(maps.Sigmas), new(maps.Epochs, maps.Heights), maps.IsSigned());
    }

    private JsonObject Places()
    {
        var centres = cells.Tiling.Tiles.Select(tile => Ellipsoid.Under(tile.Centre)).ToList();
        double[] liveliness = estimate.Fit.AnnualAmplitude ?? estimate.Fit.Scatter ?? estimate.Heights.Row(0).ToArray();
        return new()
        {
            ["longitudes"] = Json.List(centres.Select(centre => Math.Round(centre.Longitude, 1))),
            ["latitudes"] = Json.List(centres.Select(centre => Math.Round(centre.Latitude, 1))),
            ["first"] = Enumerable.Range(0, centres.Count).MaxBy(cell => liveliness[cell] * cells.Tiling.Tiles[cell].Area),
        };
    }

    /// <summary>A switch, with the maps that it shows on one colour scale; or with the reason why there are none.</summary>
    private JsonObject Layer(Quantity quantity)
    {
        var layer = new JsonObject { ["key"] = quantity.Key, ["name"] = quantity.Name };
        if (estimate.Of(quantity) is not { } values)
        {
            layer["lack"] = quantity.Lack;
            return layer;
        }

        bool signed = quantity.Kind == MapQuantity.Trend || (quantity.Kind == MapQuantity.Value && estimate.IsSigned);
        var maps = truth is null ? [("estimate", "", values)] : BesideTruth(quantity, values, truth, signed);
        foreach (var map in maps)
        {
            tables[$"{quantity.Key}.{map.Part}"] =
                PackedRows.Pack(map.Values, digits: quantity.Kind == MapQuantity.Uncertainty && truth is null ? 1 : 2);
        }

        var someRows = Enumerable.Range(0, values.Rows).Where(k => k % (1 + values.Rows / 50) == 0);
        var centimetres = someRows.SelectMany(k => sample.Select(cell => values[k, cell] * Quantity.CentimetresPerMetre));
        var colours = ColourScale.Fitting(centimetres, signed);
        layer["legend"] = quantity.Legend;
        layer["unit"] = quantity.Unit;
        layer["span"] = MapQuery.IsFitted(quantity.Kind) ? $"{quantity.TitleWith(estimate.Fit)}, {Periods.Text(series.Epochs)}" : null;
        layer["signed"] = colours.IsSigned;
        layer["limit"] = colours.Limit;
        layer["stops"] = Json.List(colours.Stops.Select(stop => stop.Hex));
        layer["maps"] = Json.List(maps.Select(map => new { title = map.Title, table = $"{quantity.Key}.{map.Part}" }));
        return layer;
    }

    /// <summary>The sigmas have no truth; they are held against the errors of the heights.</summary>
    private List<(string Part, string Title, Matrix Values)> BesideTruth(Quantity quantity, Matrix values, Source real, bool signed)
    {
        double Shown(double miss) => signed ? miss : Math.Abs(miss);
        (string, string, Matrix) Error(Matrix estimated, Matrix actual) => (
            "error",
            signed ? "Error: estimate minus truth" : "Size of the error",
            Matrix.Of(actual.Rows, actual.Columns, (k, i) => Shown(estimated[k, i] - actual[k, i])));
        return real.Of(quantity) is { } actual
            ? [("estimate", "Estimate", values), ("truth", "Truth", actual), Error(values, actual)]
            : [("estimate", "Stated sigma", values), Error(estimate.Heights, real.Heights)];
    }

    /// <summary>An estimate or a truth on the page's cells, in the epochs that are shown.</summary>
    private sealed record Source(Matrix Heights, Matrix? Sigmas, SeasonalRegression Fit, bool IsSigned)
    {
        public Matrix? Of(Quantity quantity) => quantity.Kind == MapQuantity.Value ? Heights
            : quantity.Kind == MapQuantity.Uncertainty ? Sigmas
            : MapQuery.PartOf(Fit, quantity.Kind) is { } map ? Matrix.Over(map, 1, map.Length)
            : null;
    }
}
