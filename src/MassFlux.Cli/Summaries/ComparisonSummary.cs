using System.Text.Json.Nodes;
using MassFlux.Jobs;

namespace MassFlux.Cli.Summaries;

/// <summary>What compare says.</summary>
internal static class ComparisonSummary
{
    public static JsonObject Of(CompareResult result, CompareJob job)
    {
        var summary = result.Surveys is { } surveys ? ScoreFigures.Of(surveys)
            : result.Medians is { } medians ? ScoreFigures.Of(result.Pairs, medians)
            : ScoreFigures.Of(result.Pairs[0]);
        foreach (var (key, path) in new[] { ("output", job.Output), ("scores", job.Scores) }.Where(file => file.Item2 is not null))
        {
            summary[key] = path;
        }

        return summary;
    }

    /// <summary>Null if there is no correlation to lead with.</summary>
    public static string? InWords(CompareResult result) => result switch
    {
        { Medians.Correlation: { } median } =>
            $"The median correlation of the {result.Pairs.Count} pairs of series is {Answer.Number(median)}.",
        { Pairs: [{ Estimate.Correlation: { } correlation } pair] } =>
            $"The series have a correlation of {Answer.Number(correlation)} over {pair.Spans.Count} values.",
        _ => null,
    };
}
