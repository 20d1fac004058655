using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Analysis.Months;
using MassFlux.Analysis.Stores;
using MassFlux.Earth;
using MassFlux.Reports.Maps;
using MassFlux.Surface;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;

namespace MassFlux.Reports.Pages;

/// <summary>The page of a mass series: its findings, its maps and basins, and how it was made, in at most 15 MB.</summary>
/// <param name="Total">As it was solved, in all periods and with all stores.</param>
internal sealed record Report(string Title, MassSeries Total, CsvSpelling Csv)
{
    /// <summary>The tables that a reader can save get this share of the room, and whatever the maps leave.</summary>
    private const double ShareOfFiles = 0.15;

    /// <summary>A first guess. How well the readings pack is only known afterwards.</summary>
    private const double ReadingsPerByte = 0.45;

    /// <summary>Bytes for the maps and the basins. The rest of the 15 MB is for the typeface, the scripts and the provenance.</summary>
    public double Room { get; init; } = 13.5e6;

    /// <summary>With none, the land, the ocean and the ice sheets, as far as they are on the map.</summary>
    public IReadOnlyList<Basin> Basins { get; init; } = [];

    /// <summary>Null for all epochs.</summary>
    public Epoch? Period { get; init; }

    /// <summary>Null to subtract nothing.</summary>
    public Remainder? Remainder { get; init; }

    /// <summary>What the map zooms to; null for all the tiles.</summary>
    public Footprint? Region { get; init; }

    /// <summary>Of a simulation, in the same epochs and on any tiles.</summary>
    public MassSeries? Truth { get; init; }

    /// <summary>Sentences to stand under the title.</summary>
    public string Introduction { get; init; } = "";

    /// <summary>Takes from a text the folders that only the disk can tell.</summary>
    public Func<string, string> Reword { get; init; } = text => text;

    public Page ToPage() => Build(warn: _ => { }).Page;

    /// <param name="warn">Hears of the epochs that the stores lack.</param>
    /// <returns>The page, and the maps that it shows.</returns>
    public (Page Page, MassSeries Shown) Build(Action<Message> warn)
    {
        var paths = new PrivatePaths(RecordedFolders.In(Total.Provenance));
        string Hide(string text) => paths.Hide(Reword(text));
        var told = new List<Message>();
        var remainder = Remainder?.WithoutFolders(told.Add);
        var total = Total.WithProvenance(Total.Provenance.Reworded(Hide));
        var whole = remainder?.Of(total) ?? total;
        told.ForEach(warn);
        var shown = Period is { } period ? whole.During(period) : whole;
        var timeline = Timeline.Within(double.MaxValue, shown, DroughtTable.MonthsOf(whole.Epochs));

        var covered = Footprint.OfZones(shown.Tiling.Map, _ => true);
        var area = Region?.Intersect(covered) ?? covered;
        var query = new BasinQuery(total, told.Add) { Period = Period, Remainder = remainder };
        var basins = PageBasins.Of(query, Basins, area, timeline.Months, Hide);
        var section = new BasinSection(basins, Truth);
        var (explorer, reductions) = Explorer(whole, timeline, PageView.For(MapView.Showing((Region ?? covered).Map)), basins, section);

        var page = new Page(Title, "report.css").Paragraph(Hide($"{Extent(shown)} {Introduction}".Trim()));
        page.List(new Findings(basins, area, timeline.Months, remainder is not null).All());
        page.Warnings(Caveats(whole, timeline, basins, told).Select(Hide).Concat(reductions)).Html(explorer);
        section.AddTo(page);
        new MethodsText(Total, shown, remainder).AddTo(page, Hide);
        ProvenanceSection.AddTo(page, shown.Provenance);
        return (page.Script("explorer.js"), shown);
    }

    private static string Extent(MassSeries shown)
    {
        static string Counted(int count, string one, string many) => $"{count} {(count == 1 ? one : many)}";
        int gaps = Sampling.GapsBefore(shown.Epochs).Count;
        int unobserved = shown.ObservationCounts?.Count(count => count == 0) ?? 0;
        var made = shown.Processing;
        return $"{Counted(shown.Epochs.Count, "map", "maps")} of {(made.IsRemainder ? "groundwater" : "water mass")} on "
            + $"{Counted(shown.Tiling.Count, "tile", "tiles")}, {Periods.Text(shown.Epochs)}"
            + (gaps > 0 ? $", with {Counted(gaps, "gap", "gaps")}." : ".")
            + (unobserved > 0 ? $" {Counted(unobserved, "map has", "maps have")} no observations." : "")
            + (made.BaselinePeriod is { } period ? $" Baseline: mean of {period}." : "")
            + (made.BaselineField is { } field ? $" Baseline: {field}." : "")
            + (made.IsRemainder
                ? $" Groundwater is here all the water less {string.Join(", and less ", made.Subtracted)}. "
                    + "Any lakes, rivers and glaciers that are not subtracted remain in it."
                : "");
    }

    /// <summary>What holds for all basins. A limitation that holds only in some places stands beside their numbers.</summary>
    private IEnumerable<string> Caveats(MassSeries whole, Timeline timeline, PageBasin[] basins, List<Message> told)
    {
        var everywhere = whole.Provenance.Limitations.Where(limitation => !PlaceCaveats.IsLocal(limitation));
        everywhere.Tell([Footprint.Globe], timeline.Series.Epochs, told.Add);
        bool lacksBudget = basins.Any(basin => basin.Judged.Fit is { TrendBudget.HoldsLeakage: false });
        string?[] sentences =
        [
            .. whole.Provenance.Remarks.Concat(told).Select(sentence => sentence.ToString()),
            .. (Remainder?.Stores ?? []).SelectMany(store => store.Doubts.Select(doubt => $"{store.Name}: {doubt}")),
            lacksBudget ? TrendBudget.Caveat : null,
            timeline.Months.Length > 0 ? Drought.Caveat(whole.Epochs) : null,
        ];
        return sentences.OfType<string>().Distinct();
    }

    /// <summary>The markup and the data of the maps, the chart and the table, with fewer readings until they fit.</summary>
    private (string Markup, IEnumerable<string> Reductions) Explorer(
        MassSeries whole, Timeline timeline, PageView[] views, PageBasin[] basins, BasinSection section)
    {
        var named = new JsonObject
        {
            ["subject"] = whole.Processing.IsRemainder ? "groundwater" : "water",
            ["entries"] = section.Entries(views),
        };
        string fixedPart = Resources.Text("explorer.html")
            + string.Concat(views.Select(view => $"<template id=\"lines-{view.Name}\">{view.Lines()}</template>"))
            + Json.Element("basin-data", named);
        double room = (1 - ShareOfFiles) * Room - fixedPart.Length;
        double readings = ReadingsPerByte * Room / (Truth is null ? 1 : 3);
        for (int tries = 1; ; tries++)
        {
            var maps = new MapSection(whole, timeline, Truth, views, section, readings);
            string data = Json.Element("map-data", maps.ToJson(whole.Provenance.Limitations));
            if (data.Length <= room || tries == 4)
            {
                var files = BasinFiles.ToJson(basins, Csv, ShareOfFiles * Room + Math.Max(0, room - data.Length));
                return (fixedPart + data + Json.Element("file-data", files), maps.Reductions);
            }

            readings = 0.9 * Math.Min(readings, maps.Readings) * room / data.Length;
        }
    }
}
