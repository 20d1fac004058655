using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Reports.Maps;
using MassFlux.Surface;

namespace MassFlux.Reports.Pages;

/// <summary>The quantities that a page's map switches between, each with its maps and a colour range for each view.</summary>
/// <param name="samples">For each view, some of its places, each about as often as its visible area asks.</param>
internal sealed class MapLayers(MassSeries series, PlaceTables places, PageView[] views, int[][] samples)
{
    /// <summary>Standard deviations. All classes of drought lie within it.</summary>
    private const double DroughtLimit = 2;

    private static readonly MapQuantity[] Kinds =
        [MapQuantity.Value, MapQuantity.Uncertainty, MapQuantity.Drought, MapQuantity.Trend, MapQuantity.Amplitude, MapQuantity.Scatter];

    public JsonArray ToJson() => [.. Kinds.Select(kind => Layer(Quantity.Of(kind, series.Processing.IsRemainder)))];

    /// <summary>A switch, with the maps that it shows on one colour scale; or with the reason why there are none.</summary>
    private JsonObject Layer(Quantity quantity)
    {
        bool isOfSigmas = quantity.Kind == MapQuantity.Uncertainty;
        string key = isOfSigmas ? "value" : quantity.Key;
        var layer = new JsonObject { ["key"] = quantity.Key, ["name"] = quantity.Name };
        if (places.Tables[$"{key}.estimate"] is not { } table || (isOfSigmas && !series.Errors.AreKnown))
        {
            layer["lack"] = quantity.Kind == MapQuantity.Drought ? $"{quantity.Lack} on land" : quantity.Lack;
            return layer;
        }

        bool signed = quantity.Kind is MapQuantity.Trend or MapQuantity.Drought || (quantity.Kind == MapQuantity.Value && places.IsSigned);
        var someRows = Enumerable.Range(0, table.Rows).Where(k => k % (1 + table.Rows / 20) == 0).ToList();
        double LimitIn(PageView view, int[] sample)
        {
            var readings = someRows.SelectMany(k => sample.Select(cell => table.At(k, cell)));
            return ColourScale.Fitting(readings.Select(one => isOfSigmas ? one.Sigma : one.Value), signed, view.View.IsPolar).Limit;
        }

        layer["title"] = quantity.TitleWith(places.Fit);
        layer["legend"] = quantity.Legend;
        layer["unit"] = quantity.Unit == "1" ? "" : quantity.Unit;
        layer["span"] = MapQuery.IsFitted(quantity.Kind) ? Periods.Text(series.Epochs) : null;
        layer["signed"] = signed;
        layer["limits"] = Json.List(quantity.Kind == MapQuantity.Drought ? views.Select(_ => DroughtLimit) : views.Zip(samples, LimitIn));
        layer["stops"] = Json.List(new ColourScale(signed, 1).Stops.Select(stop => stop.Hex));
        var maps = Maps(key, isOfSigmas, signed);
        layer["maps"] = Json.List(maps.Select(map => new { title = map.Title, table = map.Table, part = map.Part }));
        return layer;
    }

    /// <summary>The sigmas have no truth, and are held against the size of the heights' errors.</summary>
    private List<(string Title, string Table, string Part)> Maps(string key, bool isOfSigmas, bool signed)
    {
        var estimate = (Title: "", $"{key}.estimate", isOfSigmas ? "sigma" : "value");
        var error = (signed ? "Error: estimate minus truth" : "Size of the error", $"{key}.error", signed ? "value" : "size");
        return places.Tables[$"{key}.truth"] is null ? [estimate]
            : isOfSigmas ? [estimate with { Title = "Stated sigma" }, error]
            : [estimate with { Title = "Estimate" }, ("Truth", $"{key}.truth", "value"), error];
    }
}
