using System.Text.Json.Nodes;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Reports.Pages;

/// <summary>How a table of series is spelt. A row has the middle of its epoch, the basin, the numbers, the start and the end.</summary>
/// <param name="Name">The cell for a basin's name.</param>
/// <param name="Numbers">The cells of the numbers in one epoch.</param>
internal sealed record CsvSpelling(string Header, Func<string, string> Name, Func<BasinSeries, int, string> Numbers);

/// <summary>The cells of the tables that a page's reader can save, in every epoch and with all their digits. csv.js joins them.</summary>
internal static class BasinFiles
{
    /// <summary>For the four numbers of a row, of eight digits each, once they are packed.</summary>
    private const double BytesPerRow = 26;

    /// <summary>The listed basins and then the largest, as far as some bytes hold them.</summary>
    public static JsonObject ToJson(IReadOnlyList<PageBasin> basins, CsvSpelling spelling, double room)
    {
        var known = Enumerable.Range(0, basins.Count).Where(b => basins[b].Judged.Series is not null).ToList();
        var epochs = known.Count > 0 ? basins[known[0]].Judged.Series!.Epochs : [];
        int[] kept = [.. known.OrderBy(b => !basins[b].IsListed).ThenByDescending(b => basins[b].Judged.Series!.Area)
            .Take((int)Math.Min(basins.Count, room / BytesPerRow / Math.Max(1, epochs.Count) - 2))];
        string Rows(BasinSeries series) => string.Join('\n', epochs.Select((_, k) => spelling.Numbers(series, k)));
        return new()
        {
            ["header"] = spelling.Header,
            ["basins"] = Json.List(kept),
            ["names"] = Json.List(kept.Select(b => spelling.Name(basins[b].Name))),
            ["times"] = Packed.Text(string.Join('\n', epochs.Select(epoch => $"{epoch.Middle:s},{epoch.Start:s},{epoch.End:s}"))),
            ["numbers"] = Packed.Text(string.Join('\n', Workers.Map(kept.Length, i => Rows(basins[kept[i]].Judged.Series!)))),
        };
    }
}
