using System.Globalization;
using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Analysis.Months;
using MassFlux.Cli.Arguments;
using MassFlux.Jobs;

namespace MassFlux.Cli.Summaries;

/// <summary>What series says of basins and stations.</summary>
internal static class SeriesSummary
{
    public static JsonObject Of(SeriesResult result, SeriesJob job)
    {
        var first = result.Basins[0];
        var summary = new JsonObject();
        if (first.DroughtIndex is not null)
        {
            summary["in_drought"] = Summary.List(InDrought(result).Select(basin => basin.Series.Name));
        }

        summary["output"] = job.Output;
        summary["trends"] = job.Trends;
        summary["events"] = job.Events;
        summary["epochs"] = first.Series.Epochs.Count;
        summary["period"] = TimeCoverage.Of(first.Series.Epochs).Span.ToString();
        summary["months"] = first.Months?.IsFilled.Length;
        summary["filled"] = first.Months?.IsFilled.Count(isFilled => isFilled);
        summary["droughts"] = first.Droughts is null ? null : result.Basins.Sum(basin => basin.Droughts!.Count);
        summary["without"] = job.Without.Count > 0 ? Summary.List(job.Without.Select(part => part.ToString())) : null;
        summary["subtracted"] = result.Stores.Count > 0 ? Summary.List(result.Subtracted) : null;
        summary["stores"] = SubtractFlags.Describe(result.Stores);
        summary["basins"] = new JsonArray([.. result.Basins.Select(SeriesFigures.Of)]);
        summary["years"] =
            job is { YearStart: not null, Output: null } ? new JsonArray([.. result.Basins.SelectMany(SeriesFigures.OfYears)]) : null;
        return summary;
    }

    public static JsonObject Of(UpliftResult result, string? output) => new()
    {
        ["output"] = output,
        ["epochs"] = result.Stations[0].Epochs.Count,
        ["stations"] = new JsonArray([.. result.Stations.Select(SeriesFigures.Of)]),
    };

    /// <summary>For the drought index of one month a bulletin, and else the trends.</summary>
    public static string InWords(SeriesResult result) =>
        result.Basins[0].DroughtIndex is null ? Answer.Lines(result.Basins.Select(TrendOf)) : Bulletin(result);

    /// <summary>The driest first.</summary>
    private static List<BasinAnswer> InDrought(SeriesResult result) =>
        [.. result.Basins.Where(basin => basin.DroughtIndex is { } index && Drought.ClassOf(index) is not null)
            .OrderBy(basin => basin.DroughtIndex)];

    private static string Bulletin(SeriesResult result)
    {
        static string Month(DateTime day) => day.ToString("MMMM yyyy", CultureInfo.InvariantCulture);
        static string Line(BasinAnswer basin)
        {
            double index = basin.DroughtIndex!.Value;
            string since = basin.Droughts is [var drought] ? $", and below normal since {Month(drought.Span.Start)}" : "";
            return $"{basin.Series.Name}: {Drought.ClassOf(index)} drought, "
                + $"with an index of {Answer.Number(index).Replace('-', '−')}{since}.";
        }

        var dry = InDrought(result);
        string month = Month(result.Basins[0].Months!.Water.Epochs[0].Start);
        string count = $"In {month}, {dry.Count} of {result.Basins.Count} basins {(dry.Count == 1 ? "is" : "are")} in drought.";
        return string.Join('\n', dry.Select(Line).Prepend(count));
    }

    private static string TrendOf(BasinAnswer basin)
    {
        static string Text(Estimate estimate, double factor) => estimate.Times(factor).ToRoundedString();
        string seasons = basin.Fit is { } fit ? $" The annual cycle has an amplitude of {Text(fit.AnnualAmplitude, 100)} cm." : "";
        return basin.Fit?.Trend is { } trend
            ? $"{basin.Series.Name}: the water changes by {Text(trend, 100)} cm a year, "
                + $"or {Text(trend, basin.Series.GigatonnesPerMetre)} Gt.{seasons}"
            : $"{basin.Series.Name}: the series is too short for a trend.{seasons}";
    }
}
