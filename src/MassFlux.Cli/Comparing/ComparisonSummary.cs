using System.Globalization;
using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Cli.Comparing;

/// <summary>The scores of a comparison, by their printed names. B is the reference, and A and C are held against it.</summary>
internal static class ComparisonSummary
{
    public const int A = 0, B = 1, C = 2;

    public static JsonObject Of(Comparison comparison)
    {
        var series = comparison.Series;
        var period = Epoch.Covering(comparison.Spans);
        var summary = new JsonObject
        {
            ["a"] = series[A].Name,
            ["b"] = series[B].Name,
            ["count"] = comparison.Spans.Length,
            ["start"] = period.Start.ToString("s", CultureInfo.InvariantCulture),
            ["end"] = period.End.ToString("s", CultureInfo.InvariantCulture),
            ["interval_days"] = comparison.Spans.Select(span => span.Days).Median(),
        };
        AddScores(summary, comparison, A);
        if (series.Count > C)
        {
            summary["c"] = AddScores(new() { ["name"] = series[C].Name }, comparison, C);
            double[][] anomalies = Array.ConvertAll(comparison.Values, values => Skill.Anomalies(comparison.Spans, values));
            AddTest(summary, "hotelling_williams", comparison.Values);
            AddTest(summary, "anomaly_hotelling_williams", anomalies);
        }

        return summary;
    }

    /// <summary>The medians of the scores that need no unit, over many pairs.</summary>
    public static JsonObject Of(IReadOnlyList<JsonObject> pairs)
    {
        var summary = new JsonObject { ["pairs"] = new JsonArray([.. pairs]), ["count"] = pairs.Count };
        string[] scores = ["correlation", "anomaly_correlation", "difference_correlation", "rms_reduction_percent", "nash_sutcliffe"];
        foreach (string score in scores)
        {
            List<double> values = [.. pairs.Select(pair => (double?)pair[score]).OfType<double>()];
            Add(summary, $"median_{score}", values.Count > 0 ? values.Median() : null);
        }

        return summary;
    }

    public static JsonObject Of(SnowSurveys surveys)
    {
        var summary = new JsonObject { ["count"] = surveys.Measured.Length, ["outside"] = surveys.Outside, ["unit"] = "mm" };
        foreach (var (name, values) in surveys.Runs)
        {
            summary[name.Replace(' ', '_')] = new JsonObject
            {
                ["mean_difference"] = Skill.MeanDifference(values, surveys.Measured),
                ["rmsd"] = Skill.Rmsd(values, surveys.Measured),
                ["correlation"] = Skill.Correlation(values, surveys.Measured),
            };
        }

        Add(summary, "hotelling_williams_t", surveys.Test?.T);
        Add(summary, "hotelling_williams_p", surveys.Test?.P);
        return summary;
    }

    private static JsonObject AddScores(JsonObject summary, Comparison comparison, int side)
    {
        var spans = comparison.Spans;
        var own = comparison.Series[side].Unit;
        var theirs = comparison.Series[B].Unit;
        double[] estimate = comparison.Values[side];
        double[] reference = comparison.Values[B];
        double? Correlation(Func<IReadOnlyList<Epoch>, double[], double[]> derive) =>
            Skill.Correlation(derive(spans, estimate), derive(spans, reference));
        Add(summary, "correlation", Skill.Correlation(estimate, reference));
        Add(summary, "anomaly_correlation", Correlation(Skill.Anomalies));
        Add(summary, "difference_correlation", Correlation(Skill.FirstDifferences));
        var lag = comparison.BestLag(side, B);
        Add(summary, "best_lag_days", lag?.Days);
        Add(summary, "best_lag_correlation", lag?.Correlation);
        if (theirs.FactorTo(own) is not { } factor)
        {
            summary["note"] = "the series measure different things, so only their correlations are given";
            return summary;
        }

        double[] converted = Array.ConvertAll(reference, value => value * factor);
        summary["unit"] = own.IsStated ? own.Symbol : theirs.IsStated ? theirs.Symbol : null;
        Add(summary, "mean_difference", Skill.MeanDifference(estimate, converted));
        Add(summary, "rmsd", Skill.Rmsd(estimate, converted));
        Add(summary, "centred_rmsd", Skill.CentredRmsd(estimate, converted));
        Add(summary, "rms_reduction_percent", 100 * Skill.RmsReduction(estimate, converted));
        Add(summary, "nash_sutcliffe", Skill.NashSutcliffe(estimate, converted));
        return summary;
    }

    private static void AddTest(JsonObject summary, string name, double[][] values)
    {
        var test = HotellingWilliams.Of(values[B], values[A], values[C]);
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
