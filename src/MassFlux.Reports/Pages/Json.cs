using System.Text.Json;
using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Earth;

namespace MassFlux.Reports.Pages;

/// <summary>Pieces of the data that a report hands to its script.</summary>
internal static class Json
{
    public static JsonNode List<T>(IEnumerable<T> items) => JsonSerializer.SerializeToNode(items)!;

    /// <summary>Some epochs of a series, with times in milliseconds since 1970.</summary>
    public static JsonArray Timeline(IReadOnlyList<Epoch> epochs, IReadOnlyList<int>? observationCounts, int[] shown)
    {
        var gaps = Sampling.GapsBefore(epochs);
        return [.. shown.Select((k, i) => new JsonObject
        {
            ["name"] = Periods.Text(epochs[k]),
            ["start"] = Math.Round((epochs[k].Start - DateTime.UnixEpoch).TotalMilliseconds),
            ["end"] = Math.Round((epochs[k].End - DateTime.UnixEpoch).TotalMilliseconds),
            ["afterGap"] = i > 0 && gaps.Overlaps(Enumerable.Range(shown[i - 1] + 1, k - shown[i - 1])),
            ["observed"] = observationCounts?[k] != 0,
        })];
    }

    /// <summary>An element that holds data. The serializer escapes every angle bracket, so no text can end it early.</summary>
    public static string Element(string id, JsonNode data) =>
        $"<script type=\"application/json\" id=\"{id}\">{data.ToJsonString()}</script>";
}
