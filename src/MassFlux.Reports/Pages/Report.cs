using MassFlux.Analysis;
using MassFlux.Reports.Figures;
using MassFlux.Reports.Maps;
using MassFlux.Surface;

namespace MassFlux.Reports.Pages;

/// <summary>The page of a mass series: its maps, its basins and how it was made, in under 25 MB.</summary>
internal sealed record Report(string Title, MassSeries Series)
{
    /// <summary>The rest of the 25 MB is for the typeface, the coasts, the cells' pixels, the dates and the provenance.</summary>
    private const double MapBytes = 16.5e6, BasinBytes = 1.5e6;

    /// <summary>With none, the land, the ocean and the ice sheets, as far as they are on the map.</summary>
    public IReadOnlyList<Basin> Basins { get; init; } = [];

    /// <summary>What the map zooms to; by default, all the tiles.</summary>
    public Footprint? Region { get; init; }

    /// <summary>Of a simulation, in the same epochs and on any tiles.</summary>
    public MassSeries? Truth { get; init; }

    /// <summary>Sentences to stand under the title.</summary>
    public string Introduction { get; init; } = "";

    public Page ToPage()
    {
        var covered = Footprint.OfZones(Series.Tiling.Map, _ => true);
        var maps = new MapSection(Series, Truth, MapView.Showing((Region ?? covered).Map), MapBytes);
        var area = Region?.Intersect(covered) ?? covered;
        var usual = BasinSection.DefaultsIn(area);
        var onMap = new MapBasins(Series, area, Basins);
        var paths = new PrivatePaths(RecordedFolders.In(Series.Provenance));
        var record = Series.Provenance.Reworded(paths.Hide);

        var page = new Page(Title, "report.css").Paragraph(paths.Hide($"{Extent()} {Introduction}".Trim()));
        var ice = Series.Processing.IsRemainder ? [] : usual.Where(BasinFigure.IsIce);
        page.List(Findings.Of(Series, [.. ice.Concat(Basins).DistinctBy(basin => basin.Name)], onMap.Rivers));
        foreach (string sentence in record.Warnings.Concat(maps.Reductions))
        {
            page.Warning(sentence);
        }

        maps.AddTo(page, onMap);
        BasinSection.AddTo(page, Series, Truth, Basins.Count > 0 ? Basins : usual, BasinBytes);
        new MethodsText(Series, record).AddTo(page);
        ProvenanceSection.AddTo(page, record);
        return page.Scripts(
            "elements.js", "table.js", "colours.js", "chart.js", "save.js", "zoom.js", "map.js", "explorer.js", "basins.js");
    }

    private string Extent()
    {
        static string Counted(int count, string one, string many) => $"{count} {(count == 1 ? one : many)}";
        int gaps = Sampling.GapsBefore(Series.Epochs).Count;
        int unobserved = Series.ObservationCounts?.Count(count => count == 0) ?? 0;
        return $"{Counted(Series.Epochs.Count, "map", "maps")} of water mass on {Counted(Series.Tiling.Count, "tile", "tiles")}, "
            + Periods.Text(Series.Epochs)
            + (gaps > 0 ? $", with {Counted(gaps, "gap", "gaps")}." : ".")
            + (unobserved > 0 ? $" {Counted(unobserved, "map has", "maps have")} no observations." : "")
            + (Series.Provenance.Entries.GetValueOrDefault("baseline") is string baseline ? $" Baseline: {baseline}." : "");
    }
}
