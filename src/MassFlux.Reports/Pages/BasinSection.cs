using System.Globalization;
using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Reports.Drawing;
using MassFlux.Reports.Maps;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;

namespace MassFlux.Reports.Pages;

/// <summary>What a page's search, chart and table tell of the basins.</summary>
/// <param name="truth">In the epochs of the basins' series.</param>
internal sealed class BasinSection(PageBasin[] basins, MassSeries? truth)
{
    private const double Centimetres = Quantity.CentimetresPerMetre;

    /// <summary>Those that have a series. Each is a column of the tables.</summary>
    private readonly PageBasin[] known = Array.FindAll(basins, basin => basin.Judged.Series is not null);

    public int Columns => known.Length;

    public Patches Patches { get; } = new([.. basins.Select(basin => basin.Judged.Basin.Footprint)]);

    /// <summary>The heading, the place of the table, and what its sigmas hold.</summary>
    public void AddTo(Page page)
    {
        page.Heading("Basins").Html("<div id=\"basins\" class=\"table\" tabindex=\"0\"></div>");
        if (known.FirstOrDefault()?.Judged.Fit is { } fit)
        {
            page.Note(fit.TrendBudget switch
            {
                { Gia: not null } => "± is one sigma: the solution's error, the scatter about the fit, and for trends the error of GIA.",
                { Solution: not null } => "± is one sigma: the solution's error and the scatter about the fit, without GIA.",
                _ => "± is one sigma. For a fit it is that of the scatter, and leaves out errors of the corrections, such as GIA.",
            });
        }
    }

    public JsonArray Entries(PageView[] views)
    {
        var columns = known.Index().ToDictionary(item => item.Item.Name, item => item.Index);
        return [.. basins.Select(basin =>
        {
            var (view, spot) = Home(basin, views);
            return new JsonObject
            {
                ["title"] = basin.Title,
                ["kind"] = basin.Entry?.Kind.Name ?? "basin",
                ["keys"] = Json.List(basin.Entry?.Keys ?? []),
                ["listed"] = basin.IsListed,
                ["chosen"] = basin.IsChosen,
                ["column"] = basin.Judged.Series is null ? -1 : columns[basin.Name],
                ["caveats"] = Json.List(basin.Judged.Caveats.Select(caveat => caveat.ToString())),
                ["facts"] = Facts(basin.Judged),
                ["view"] = view,
                ["spot"] = Json.List([Math.Round(spot.X, 5), Math.Round(spot.Y, 5)]),
            };
        })];
    }

    public SeriesTables Tables(Timeline timeline)
    {
        int[] shown = timeline.Shown;
        var series = Array.ConvertAll(known, basin => basin.Judged.Series!);
        var tables = new SeriesTables(known.Length);
        tables.Add("value.estimate", shown.Length, (k, i) =>
            Reading.Centimetres(new Estimate(series[i].Heights[shown[k]], series[i].Sigmas[shown[k]])));
        tables.AddFits(Array.ConvertAll(known, basin => basin.Judged.Fit));
        tables.AddDroughts(Array.ConvertAll(known, basin => basin.Drought), timeline.ShownMonths, withClasses: true);
        if (truth is not null)
        {
            var truths = Truths(truth);
            tables.Add("value.truth", shown.Length, (k, i) => Reading.Plain(Centimetres * truths[i]?.Heights[shown[k]], 2));
        }

        return tables;
    }

    /// <summary>The numbers that only basins have, as the table prints them.</summary>
    private static JsonObject Facts(JudgedBasin judged) => judged.Series is not { } series ? [] : new()
    {
        ["area"] = (series.Area / 1e6).ToString("N0", CultureInfo.InvariantCulture),
        ["mass"] = judged.Fit?.Trend is { } trend ? Rounding.Text(trend, series.GigatonnesPerMetre) : null,
        ["peak"] = judged.Fit is { } fit ? Rounding.Text(fit.AnnualPeakDay) : null,
    };

    /// <summary>The view that shows a basin best, and a place of the basin as shares of that view's frame.</summary>
    private static (int View, Point Spot) Home(PageBasin basin, PageView[] views)
    {
        var map = basin.Judged.Basin.Footprint.Map;
        int[] rows = [.. Enumerable.Range(0, Raster.Rows).Where(row => map[row].Length > 0)];
        int middle = rows[rows.Length / 2];
        var run = map[middle].MaxBy(own => own.East - own.West);
        var place = new Place((run.West + (double)run.East) / 2 / Raster.UnitsPerDegree, Raster.Latitude(middle + 0.5));
        bool isPolar = basin.IsIce && views.Length > 1 && (Raster.Latitude(rows[0]) > 58 || Raster.Latitude(rows[^1]) < -60);
        int view = !isPolar ? 0 : place.Latitude > 0 ? 1 : 2;
        return (view, views[view].View.OnCanvas(place, new(0, 0, 1, 1)));
    }

    private BasinSeries?[] Truths(MassSeries real) =>
        Array.ConvertAll(new BasinQuery(real, _ => { }).Judge([.. known.Select(basin => basin.Judged.Basin)]), judged => judged.Series);
}
