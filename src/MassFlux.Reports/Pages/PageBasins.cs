using MassFlux.Analysis;
using MassFlux.Analysis.Months;
using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Reports.Figures;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;

namespace MassFlux.Reports.Pages;

/// <summary>A basin that a page's reader can choose.</summary>
/// <param name="Name">As its table of series has it.</param>
/// <param name="Judged">Under the name that the page shows.</param>
/// <param name="Entry">Null if it is not built in.</param>
internal sealed record PageBasin(string Name, JudgedBasin Judged, AtlasEntry? Entry)
{
    public string Title => Judged.Basin.Name;

    /// <summary>Whether the page's table has it from the start.</summary>
    public bool IsListed { get; init; }

    public bool IsChosen { get; init; }

    public bool IsIce { get; init; }

    /// <summary>In all periods. Null for the sea, for ice, for the whole land with its ice, and for a series that is too short.</summary>
    public Drought? Drought { get; init; }
}

/// <summary>Gathers the basins of a page: the chosen ones, the land, the ocean and the ice sheets, and all that are built in.</summary>
internal static class PageBasins
{
    /// <summary>A basin with less of its area on the map is cut to it.</summary>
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

    /// <param name="area">What the map shows.</param>
    /// <param name="months">Those that have a drought index.</param>
    /// <param name="reword">Takes the folders from the name of a chosen basin.</param>
    public static PageBasin[] Of(BasinQuery query, IReadOnlyList<Basin> chosen, Footprint area, Epoch[] months, Func<string, string> reword)
    {
        var entries = BasinAtlas.Entries;
        var builtIn = Workers.Map(entries.Count, i => BasinAtlas.ToBasin(entries[i]));
        var entryOf = builtIn.Zip(entries).ToDictionary(pair => pair.First.Footprint, pair => pair.Second);
        var listed = chosen.Count > 0 ? chosen : DefaultsIn(area);
        Basin[] all = [.. listed.Concat(builtIn).DistinctBy(basin => basin.Name)];
        var judged = query.Judge([.. all.Select(basin => new Basin(reword(BasinTitle.Of(basin)), basin.Footprint))]);
        var basins = Workers.Map(all.Length, b =>
        {
            var entry = entryOf.GetValueOrDefault(all[b].Footprint);
            bool isListed = listed.Contains(all[b]);
            bool isIce = entry is null ? BasinFigure.IsIce(all[b])
                : entry.Kind == BasinKind.Ice || entry.Kind == BasinKind.Glaciers || (isListed && BasinFigure.IsIce(all[b]));
            return new PageBasin(entry is null ? reword(all[b].Name) : all[b].Name, judged[b], entry)
            {
                IsListed = isListed,
                IsChosen = isListed && chosen.Count > 0,
                IsIce = isIce && query.Remainder is null,
            };
        });
        return months.Length > 0 ? WithDroughts(basins) : basins;
    }

    private static PageBasin[] WithDroughts(PageBasin[] basins)
    {
        static bool IsOnLand(PageBasin basin) => basin.Entry is { } entry
            ? entry.Kind != BasinKind.Globe
            : basin.Judged.Basin.Footprint.Intersect(Regions.Land).Area > basin.Judged.Basin.Area / 2;
        var rated = Array.FindAll(basins, basin => basin.Judged.Whole is not null && !basin.IsIce && IsOnLand(basin));
        if (rated.Length == 0)
        {
            return basins;
        }

        var epochs = rated[0].Judged.Whole!.Epochs;
        var table = DroughtTable.Of(epochs, Matrix.Of(epochs.Count, rated.Length, (k, i) => rated[i].Judged.Whole!.Heights[k]));
        var droughts = rated.Zip(table.Series).ToDictionary(pair => pair.First, pair => pair.Second);
        return Array.ConvertAll(basins, basin => basin with { Drought = droughts.GetValueOrDefault(basin) });
    }
}
