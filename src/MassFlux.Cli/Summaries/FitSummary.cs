using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Numerics;

namespace MassFlux.Cli.Summaries;

/// <summary>What a summary says of a series' trend and seasons.</summary>
internal static class FitSummary
{
    /// <param name="gigatonnes">In a metre, for a series that has a mass.</param>
    public static JsonObject AddTo(
        JsonObject summary,
        SeasonalFit? fit,
        IReadOnlyList<double> sigmas,
        (string Symbol, double PerMetre) unit,
        double? gigatonnes = null)
    {
        void Add(string name, string symbol, Estimate? estimate, double factor)
        {
            summary[$"{name}_{symbol}"] = estimate?.Value * factor;
            summary[$"{name}_sigma_{symbol}"] = estimate?.Sigma * factor;
        }

        summary[$"median_sigma_{unit.Symbol}"] = sigmas.All(double.IsFinite) ? unit.PerMetre * sigmas.Median() : null;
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
