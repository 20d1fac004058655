using MassFlux.Analysis;
using MassFlux.Reports.Figures;
using MassFlux.Reports.Maps;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;

namespace MassFlux.Reports.Pages;

/// <summary>The page of a mass series: its maps, its basins and how it was made, in under 25 MB.</summary>
internal sealed record Report(string Title, MassSeries Series)
{
    /// <summary>The rest of the 25 MB is for the typeface, the coasts, the cells' pixels, the dates and the provenance.</summary>
    private const double MapBytes = 16.5e6, BasinBytes = 1.5e6;

    /// <summary>With none, the land, the ocean and the ice sheets, as far as they are on the map.</summary>
    public IReadOnlyList<Basin> Basins { get; init; } = [];

    /// <summary>What gives the basins' series. It has the epochs of <see cref="Series"/>, and by default its maps too.</summary>
    public BasinQuery Query { get; init; } = new(Series, Warn: _ => { });

    /// <summary>What the map zooms to; by default, all the tiles.</summary>
    public Footprint? Region { get; init; }

    /// <summary>Of a simulation, in the same epochs and on any tiles.</summary>
    public MassSeries? Truth { get; init; }

    /// <summary>Sentences to stand under the title.</summary>
    public string Introduction { get; init; } = "";

    /// <summary>Takes from a text the folders that only the disk can tell.</summary>
    public Func<string, string> Reword { get; init; } = text => text;

    public Page ToPage()
    {
        var covered = Footprint.OfZones(Series.Tiling.Map, _ => true);
        var maps = new MapSection(Series, Truth, MapView.Showing((Region ?? covered).Map), MapBytes);
        var area = Region?.Intersect(covered) ?? covered;
        var defaults = BasinSection.DefaultsIn(area);
        var byDefault = Paired(defaults, Query.OfUnasked(defaults));
        var chosen = Basins.Count > 0 ? Paired(Basins, Query.Of(Basins)) : [];
        var onMap = new MapBasins(Series, Query, area, Basins);
        var paths = new PrivatePaths(RecordedFolders.In(Series.Provenance));
        var record = Series.Provenance.Reworded(text => paths.Hide(Reword(text)));

        var page = new Page(Title, "report.css").Paragraph(paths.Hide(Reword($"{Extent()} {Introduction}".Trim())));
        var ice = Series.Processing.IsRemainder ? [] : byDefault.Where(one => BasinFigure.IsIce(one.Basin));
        page.List(Findings.Of(ice.Concat(chosen).DistinctBy(one => one.Basin.Name), onMap.Rivers));
        foreach (string sentence in record.Warnings.Concat(maps.Reductions))
        {
            page.Warning(sentence);
        }

        maps.AddTo(page, onMap);
        BasinSection.AddTo(page, Series, Truth, Basins.Count > 0 ? chosen : byDefault, BasinBytes);
        new MethodsText(Series).AddTo(page, text => paths.Hide(Reword(text)));
        ProvenanceSection.AddTo(page, record);
        return page.Scripts(
            "elements.js", "table.js", "colours.js", "chart.js", "save.js", "zoom.js", "map.js", "explorer.js", "basins.js");
    }

    /// <summary>Without the basins that have no series.</summary>
    private static List<(Basin Basin, BasinSeries Mean)> Paired(IReadOnlyList<Basin> basins, BasinSeries[] means) =>
        [.. means.Select(mean => (basins.First(basin => basin.Name == mean.Name), mean))];

    private string Extent()
    {
        static string Counted(int count, string one, string many) => $"{count} {(count == 1 ? one : many)}";
        int gaps = Sampling.GapsBefore(Series.Epochs).Count;
        int unobserved = Series.ObservationCounts?.Count(count => count == 0) ?? 0;
        return $"{Counted(Series.Epochs.Count, "map", "maps")} of water mass on {Counted(Series.Tiling.Count, "tile", "tiles")}, "
            + Periods.Text(Series.Epochs)
            + (gaps > 0 ? $", with {Counted(gaps, "gap", "gaps")}." : ".")
            + (unobserved > 0 ? $" {Counted(unobserved, "map has", "maps have")} no observations." : "")
            + (Series.Processing.BaselinePeriod is { } period ? $" Baseline: mean of {period}." : "")
            + (Series.Processing.BaselineField is { } field ? $" Baseline: {field}." : "");
    }
}
