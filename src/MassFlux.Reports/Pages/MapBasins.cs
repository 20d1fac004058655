using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;

namespace MassFlux.Reports.Pages;

/// <summary>
/// The basins whose outlines a page's map shows, and that a click brings the series of: the built-in ones, and the chosen.
/// </summary>
internal sealed class MapBasins
{
    private const double Bytes = 0.6e6;

    private readonly MassSeries series;

    /// <param name="area">What the map shows. A built-in basin must lie mostly in it.</param>
    public MapBasins(MassSeries series, BasinQuery query, Footprint area, IReadOnlyList<Basin> chosen)
    {
        this.series = series;
        BasinKind[] kinds = [BasinKind.River, BasinKind.Glaciers, BasinKind.Ice];
        var entries = BasinAtlas.Entries.Where(entry => kinds.Contains(entry.Kind) && !entry.IsReserved).ToList();
        bool[] isShown = Workers.Map(entries.Count, i => entries[i].Footprint.Intersect(area).Area > 0.9 * entries[i].Footprint.Area);
        entries = [.. entries.Where((_, i) => isShown[i])];
        Basin[] basins = [.. entries.Select(BasinAtlas.ToBasin).Concat(chosen).DistinctBy(basin => basin.Name)];
        Means = query.OfUnasked(basins);
        basins = Array.FindAll(basins, basin => Means.Any(mean => mean.Name == basin.Name));
        var rivers = entries.Where(entry => entry.Kind == BasinKind.River).Select(BasinAtlas.LabelOf).ToHashSet();
        Rivers = Array.FindAll(Means, mean => rivers.Contains(mean.Name));

        // The smaller lie on top.
        Map = basins.Index().OrderByDescending(basin => basin.Item.Area).Aggregate(
            new ZoneMap(_ => []),
            (map, basin) => map.Overlay(basin.Item.Footprint.Map, (zone, inside) => inside == ZoneMap.None ? zone : basin.Index));
    }

    public BasinSeries[] Means { get; }

    public BasinSeries[] Rivers { get; }

    /// <summary>With the places of the <see cref="Means"/>.</summary>
    public ZoneMap Map { get; }

    /// <summary>Null if there are none.</summary>
    public JsonObject? Data() => Means.Length > 0 ? BasinSection.Data(series, [.. Means.Select(Titled)], null, Bytes) : null;

    /// <summary>Of the built-in kinds, only the rivers go without saying.</summary>
    private static BasinSeries Titled(BasinSeries mean) =>
        mean with { Name = BasinTitle.Of(mean.Name) + (mean.Name.Split(':') is [not "river" and var kind, _] ? $" ({kind})" : "") };
}
