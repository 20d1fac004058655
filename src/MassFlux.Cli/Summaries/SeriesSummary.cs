using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Cli.Arguments;
using MassFlux.Jobs;

namespace MassFlux.Cli.Summaries;

/// <summary>What series says of basins and stations.</summary>
internal static class SeriesSummary
{
    public static JsonObject Of(SeriesResult result, string? output)
    {
        var first = result.Basins[0];
        return new()
        {
            ["output"] = output,
            ["epochs"] = first.Series.Epochs.Count,
            ["period"] = TimeCoverage.Of(first.Series.Epochs).Span.ToString(),
            ["months"] = first.Months?.IsFilled.Length,
            ["filled"] = first.Months?.IsFilled.Count(isFilled => isFilled),
            ["subtracted"] = result.Stores.Count > 0 ? Summary.List(result.Subtracted) : null,
            ["stores"] = SubtractFlags.Describe(result.Stores),
            ["basins"] = new JsonArray([.. result.Basins.Select(Describe)]),
        };
    }

    public static JsonObject Of(UpliftResult result, string? output) => new()
    {
        ["output"] = output,
        ["epochs"] = result.Stations[0].Epochs.Count,
        ["stations"] = new JsonArray(
            [.. result.Stations.Select(one => AddFit(new() { ["station"] = one.Station.Name }, one.Fit, one.MedianSigma, ("mm", 1000)))]),
    };

    public static string InWords(BasinAnswer basin)
    {
        static string Text(Estimate estimate, double factor) => estimate.Times(factor).ToRoundedString();
        string seasons = basin.Fit is { } fit ? $" The annual cycle has an amplitude of {Text(fit.AnnualAmplitude, 100)} cm." : "";
        return basin.Fit?.Trend is { } trend
            ? $"{basin.Series.Name}: the water changes by {Text(trend, 100)} cm a year, "
                + $"or {Text(trend, basin.Series.GigatonnesPerMetre)} Gt.{seasons}"
            : $"{basin.Series.Name}: the series is too short for a trend.{seasons}";
    }

    private static JsonObject Describe(BasinAnswer basin)
    {
        var summary = new JsonObject { ["basin"] = basin.Series.Name, ["area_km2"] = Math.Round(basin.Series.Area / 1e6) };
        AddFit(summary, basin.Fit, basin.Series.MedianSigma, ("cm", 100), basin.Series.GigatonnesPerMetre);
        if (basin.Statistics is { } tiles)
        {
            summary["tiles"] = tiles.Tiles;
            summary["rms_trend_cm_per_year"] = 100 * tiles.Trend;
            summary["rms_amplitude_cm"] = 100 * tiles.Amplitude;
            summary["rms_jump_cm"] = 100 * tiles.Jump;
            summary["rms_fit_cm"] = 100 * tiles.Fit;
        }

        return summary;
    }

    /// <param name="gigatonnes">In a metre, for a series that has a mass.</param>
    private static JsonObject AddFit(
        JsonObject summary, SeasonalFit? fit, double? medianSigma, (string Symbol, double PerMetre) unit, double? gigatonnes = null)
    {
        void Add(string name, string symbol, Estimate? estimate, double factor)
        {
            summary[$"{name}_{symbol}"] = estimate?.Value * factor;
            summary[$"{name}_sigma_{symbol}"] = estimate?.Sigma * factor;
        }

        summary[$"median_sigma_{unit.Symbol}"] = unit.PerMetre * medianSigma;
        Add("trend", $"{unit.Symbol}_per_year", fit?.Trend, unit.PerMetre);
        summary[$"trend_budget_{unit.Symbol}_per_year"] = fit?.TrendBudget is { } budget ? Parts(budget, unit.PerMetre) : null;
        if (gigatonnes is { } perMetre)
        {
            Add("trend", "gt_per_year", fit?.Trend, perMetre);
        }

        Add("annual_amplitude", unit.Symbol, fit?.AnnualAmplitude, unit.PerMetre);
        Add("annual_phase", "days", fit?.AnnualPeakDay, 1);
        summary["note"] = Note(fit);
        return summary;
    }

    private static JsonObject Parts(TrendBudget budget, double perMetre)
    {
        var parts = new JsonObject
        {
            ["solution"] = budget.Solution * perMetre,
            ["gia"] = budget.Gia * perMetre,
            ["scatter"] = budget.Scatter * perMetre,
        };
        if (budget.Stores is { } stores)
        {
            parts["stores"] = stores * perMetre;
        }

        return parts;
    }

    private static string? Note(SeasonalFit? fit) => fit switch
    {
        null => "the epochs cannot tell trend and seasons",
        { TrendBudget: null } => "too short to tell a trend from the seasons, so any trend distorts the annual wave",
        { TrendBudget: { HoldsLeakage: false, Gia: not null } } => "no whole error budget: the trend's sigma may lack leakage",
        { TrendBudget.HoldsLeakage: false } =>
            "no error budget: the trend's sigma is only the scatter, and leaves out the solution's noise and leakage, and the error of GIA",
        { TrendBudget.Gia: null } => "no GIA was removed: it is in the trend, and not in its sigma",
        _ => null,
    };
}
