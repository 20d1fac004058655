using System.Globalization;
using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Surface;

namespace MassFlux.Cli.Summaries;

/// <summary>What a command prints.</summary>
/// <param name="Answer">Null where the summary is the answer.</param>
internal sealed record Printout(JsonNode Summary, Answer? Answer = null)
{
    /// <summary>They follow the summary, and fail the command.</summary>
    public IReadOnlyList<BadInputException> Faults { get; init; } = [];
}

/// <summary>What a summary leads with on a terminal, in words and units, and the command that usually comes next.</summary>
internal sealed record Answer(string Lead, string Next)
{
    private const int MostLines = 10;

    /// <summary>A text as a shell takes it.</summary>
    public static string Word(string text) => text.Any(char.IsWhiteSpace) ? $"\"{text}\"" : text;

    public static string Number(double value) => value.ToString(Math.Abs(value) < 100 ? "G3" : "0", CultureInfo.InvariantCulture);

    public static string Lines(IEnumerable<string> lines) => string.Join('\n', lines.Take(MostLines));

    public static string OfMaps(MassSeries maps, string output)
    {
        var span = TimeCoverage.Of(maps.Epochs).Span;
        return $"{maps.Epochs.Count} maps from {span.Start:yyyy-MM-dd} to {span.End:yyyy-MM-dd} are in {Word(output)}.";
    }
}
