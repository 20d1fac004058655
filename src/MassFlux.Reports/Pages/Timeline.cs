using System.Globalization;
using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Surface;

namespace MassFlux.Reports.Pages;

/// <summary>The dates that a page's slider goes through.</summary>
/// <param name="Series">In the period of the page.</param>
/// <param name="Shown">The numbers of its epochs that the page holds.</param>
/// <param name="Months">Those that have a drought index, in all periods; none if the series is too short.</param>
internal sealed record Timeline(MassSeries Series, int[] Shown, Epoch[] Months)
{
    /// <summary>Twenty years of days.</summary>
    private const int MostShown = 7400;

    /// <summary>The numbers of the months that hold the middle of a shown epoch.</summary>
    public int[] ShownMonths { get; } = [.. Shown.Select(k => MonthOf(Series.Epochs[k], Months)).Where(m => m >= 0).Distinct()];

    /// <summary>Evenly spaced epochs, the last among them: all, or as many as fit.</summary>
    public static Timeline Within(double room, MassSeries series, Epoch[] months)
    {
        int count = series.Epochs.Count;
        int stride = (int)Math.Ceiling(count / Math.Clamp(Math.Floor(room), 1, MostShown));
        return new(series, [.. Enumerable.Range(0, count).Where(k => (count - 1 - k) % stride == 0)], months);
    }

    /// <summary>The month that holds the middle of an epoch; −1 if there is none.</summary>
    public static int MonthOf(Epoch epoch, Epoch[] months) => Array.FindIndex(months, month => month.Contains(epoch.Middle));

    public static string NameOf(Epoch month, string layout = "MMMM yyyy") => month.Start.ToString(layout, CultureInfo.InvariantCulture);

    /// <summary>Times are milliseconds since 1970.</summary>
    public JsonArray ToJson()
    {
        var epochs = Series.Epochs;
        var gaps = Sampling.GapsBefore(epochs);
        return [.. Shown.Select((k, i) => new JsonObject
        {
            ["name"] = Periods.Text(epochs[k]),
            ["start"] = Math.Round((epochs[k].Start - DateTime.UnixEpoch).TotalMilliseconds),
            ["end"] = Math.Round((epochs[k].End - DateTime.UnixEpoch).TotalMilliseconds),
            ["afterGap"] = i > 0 && gaps.Overlaps(Enumerable.Range(Shown[i - 1] + 1, k - Shown[i - 1])),
            ["observed"] = Series.ObservationCounts?[k] != 0,
            ["month"] = Array.IndexOf(ShownMonths, MonthOf(epochs[k], Months)),
            ["season"] = MonthOf(epochs[k], Months) % 12,
        })];
    }
}
