using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Reports.Figures;
using MassFlux.Reports.Maps;
using MassFlux.Surface;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;

namespace MassFlux.Reports.Pages;

/// <summary>The maps of a page and the series of its places and basins, as far as some number of readings holds them.</summary>
internal sealed class MapSection
{
    private readonly MassSeries whole;
    private readonly MassSeries? truth;
    private readonly PageView[] views;
    private readonly BasinSection basins;
    private readonly PageCells cells;
    private readonly Timeline timeline;
    private readonly double besides;

    /// <param name="whole">In all periods.</param>
    /// <param name="all">With every epoch of the page's period.</param>
    /// <param name="readings">The number of places and basins times that of the epochs, at most.</param>
    public MapSection(MassSeries whole, Timeline all, MassSeries? truth, PageView[] views, BasinSection basins, double readings)
    {
        (this.whole, this.truth, this.views, this.basins) = (whole, truth, views, basins);

        // Besides its epochs, a place has its position, its fit and its usual range, and on land an index for each month.
        besides = 20 + all.Months.Length / 8.0;
        int epochs = all.Series.Epochs.Count;
        cells = PageCells.Of(whole.Tiling, views, (int)(readings / (epochs + besides)) - basins.Columns);
        timeline = Timeline.Within(readings / (cells.Tiling.Count + basins.Columns) - besides, all.Series, all.Months);
        double ofCell = (truth is null ? 1.0 : 2) * epochs + 5 * timeline.Shown.Length + 6 * all.Months.Length;
        double ofDraws = whole.Errors.Groups.Count * ErrorSamples.KeptDraws;
        MemoryBudget.RequireMore(
            sizeof(double) * (cells.Tiling.Count * ofCell + whole.Tiling.Count * (whole.Errors.AreKnown ? ofDraws : 0)),
            "This page",
            $"Choose a part with {Setting.Region} or {Setting.Period}");
    }

    /// <summary>How many it holds.</summary>
    public double Readings => (cells.Tiling.Count + basins.Columns) * (timeline.Shown.Length + besides);

    /// <summary>How the page departs from the series to stay small, in sentences.</summary>
    public IEnumerable<string> Reductions => new[]
    {
        cells.Degrees is { } degrees ? $"To keep the page small, its maps are averaged over cells of {Scale.Number(degrees)}°." : null,
        timeline.Shown.Length < timeline.Series.Epochs.Count
            ? $"To keep the page small, the slider and the chart have only {timeline.Shown.Length} of the {timeline.Series.Epochs.Count} "
                + "maps, at even steps. Fits and the basins' CSV files come from all. A report of a shorter period has every map."
            : null,
    }.OfType<string>();

    /// <summary>What data.d.ts describes as Maps.</summary>
    /// <param name="limitations">Those of the series, without any folder.</param>
    public JsonObject ToJson(IEnumerable<Limitation> limitations)
    {
        var places = new PlaceTables(cells.Tiling, whole, timeline, truth);
        var blends = Blends.Of(cells.Tiling);
        var blended = blends.Count > 0 ? new PlaceTables(Tiling.Renumbered(blends.Map, _ => 0, [""]), whole, timeline, truth) : null;
        var patches = Array.ConvertAll(views, view => view.Pixels(basins.Patches.Map));
        var visible = patches.SelectMany(pixels => pixels.Visible()).ToHashSet();
        return new()
        {
            ["views"] = new JsonArray([.. views.Select((view, v) => view.ToJson(cells.Pixels[v], patches[v]))]),
            ["patches"] = Json.List(basins.Patches.Members.Select((members, patch) => visible.Contains(patch) ? members : [])),
            ["missing"] = ColourScale.Missing.Hex,
            ["roundLimits"] = Json.List(ColourScale.RoundLimits),
            ["epochs"] = timeline.ToJson(),
            ["months"] = Json.List(timeline.ShownMonths.Select(m => Timeline.NameOf(timeline.Months[m]))),
            ["droughtClasses"] = Json.List(SeriesTables.DroughtClasses),
            ["places"] = Places(places, blends, limitations),
            ["layers"] = new MapLayers(timeline.Series, places, views, Array.ConvertAll(cells.Pixels, own => own.Sample())).ToJson(),
            ["tables"] = new JsonObject
            {
                ["places"] = places.Tables.ToJson(),
                ["blends"] = blended?.Tables.ToJson() ?? [],
                ["basins"] = basins.Tables(timeline).ToJson(),
            },
        };
    }

    private JsonObject Places(PlaceTables places, Blends blends, IEnumerable<Limitation> limitations)
    {
        var tiles = cells.Tiling.Tiles;
        var centres = tiles.Select(tile => Ellipsoid.Under(tile.Centre)).ToList();
        double[] liveliness = places.Fit.AnnualAmplitude ?? places.Fit.Scatter ?? new double[tiles.Count];
        string[] caveats = [.. PlaceCaveats.Of(limitations, cells.Tiling, timeline.Series.Epochs).Select(own => string.Join(' ', own))];
        List<string> distinct = [.. caveats.Distinct()];
        return new()
        {
            ["longitudes"] = Packed.Integers(centres.Select(centre => (int)Math.Round(10 * centre.Longitude)).ToArray()),
            ["latitudes"] = Packed.Integers(centres.Select(centre => (int)Math.Round(10 * centre.Latitude)).ToArray()),
            ["blends"] = Packed.Integers(blends.OfTile),
            ["caveats"] = Packed.Integers(Array.ConvertAll(caveats, distinct.IndexOf)),
            ["sentences"] = Json.List(distinct),
            ["first"] = Enumerable.Range(0, tiles.Count).MaxBy(cell => liveliness[cell] * tiles[cell].Area),
        };
    }
}
