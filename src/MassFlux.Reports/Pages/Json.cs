using System.Text.Json;
using System.Text.Json.Nodes;

namespace MassFlux.Reports.Pages;

/// <summary>Pieces of the data that a report hands to its script.</summary>
internal static class Json
{
    public static JsonNode List<T>(IEnumerable<T> items) => JsonSerializer.SerializeToNode(items)!;

    /// <summary>An element that holds data. The serializer escapes every angle bracket, so no text can end it early.</summary>
    public static string Element(string id, JsonNode data) =>
        $"<script type=\"application/json\" id=\"{id}\">{data.ToJsonString()}</script>";
}
