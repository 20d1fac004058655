using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Jobs;

namespace MassFlux.Cli.Summaries;

/// <summary>The scores of a comparison, by their printed names. B is the reference, and A and C are held against it.</summary>
internal static class ComparisonSummary
{
    public static JsonObject Of(CompareResult result, string? output)
    {
        var summary =
            result.Surveys is { } surveys ? Of(surveys) : result.Medians is { } medians ? Of(result.Pairs, medians) : Of(result.Pairs[0]);
        if (output is not null)
        {
            summary["output"] = output;
        }

        return summary;
    }

    private static JsonObject Of(ScoredPair pair)
    {
        var summary = new JsonObject { ["a"] = pair.Estimate.Name, ["b"] = pair.Reference, ["count"] = pair.Spans.Count };
        Descriptions.Of(TimeCoverage.Of(pair.Spans), summary).Remove("gaps");
        summary["interval_days"] = pair.IntervalDays;
        AddScores(summary, pair.Estimate);
        if (pair.Rival is { } rival)
        {
            summary["c"] = AddScores(new() { ["name"] = rival.Name }, rival);
            AddTest(summary, "hotelling_williams", pair.Test);
            AddTest(summary, "anomaly_hotelling_williams", pair.AnomalyTest);
        }

        return summary;
    }

    private static JsonObject Of(IReadOnlyList<ScoredPair> pairs, Scores medians)
    {
        var summary = new JsonObject { ["pairs"] = new JsonArray([.. pairs.Select(Of)]), ["count"] = pairs.Count };
        AddNumbers(summary, "median_", medians);
        return summary;
    }

    private static JsonObject Of(SurveyScores surveys)
    {
        var summary = new JsonObject { ["count"] = surveys.Count, ["outside"] = surveys.Outside, ["unit"] = "mm" };
        foreach (var run in surveys.Runs)
        {
            summary[run.Name.Replace(' ', '_')] =
                new JsonObject { ["mean_difference"] = run.MeanDifference, ["rmsd"] = run.Rmsd, ["correlation"] = run.Correlation };
        }

        AddTest(summary, "hotelling_williams", surveys.Test);
        return summary;
    }

    private static JsonObject AddScores(JsonObject summary, Scores scores)
    {
        if (scores.AreAlike)
        {
            summary["unit"] = scores.Unit;
        }
        else
        {
            summary["note"] = "the series measure different things, so only their correlations are given";
        }

        AddNumbers(summary, "", scores);
        return summary;
    }

    private static void AddNumbers(JsonObject summary, string prefix, Scores scores)
    {
        Add(summary, $"{prefix}correlation", scores.Correlation);
        Add(summary, $"{prefix}anomaly_correlation", scores.AnomalyCorrelation);
        Add(summary, $"{prefix}difference_correlation", scores.DifferenceCorrelation);
        Add(summary, $"{prefix}best_lag_days", scores.BestLagDays);
        Add(summary, $"{prefix}best_lag_correlation", scores.BestLagCorrelation);
        Add(summary, $"{prefix}mean_difference", scores.MeanDifference);
        Add(summary, $"{prefix}rmsd", scores.Rmsd);
        Add(summary, $"{prefix}centred_rmsd", scores.CentredRmsd);
        Add(summary, $"{prefix}rms_reduction_percent", 100 * scores.RmsReduction);
        Add(summary, $"{prefix}nash_sutcliffe", scores.NashSutcliffe);
    }

    private static void AddTest(JsonObject summary, string name, HotellingWilliams? test)
    {
        Add(summary, $"{name}_t", test?.T);
        Add(summary, $"{name}_p", test?.P);
    }

    /// <summary>A score that is not defined is left out.</summary>
    private static void Add(JsonObject summary, string name, double? score)
    {
        if (score is { } value && double.IsFinite(value))
        {
            summary[name] = value;
        }
    }
}
