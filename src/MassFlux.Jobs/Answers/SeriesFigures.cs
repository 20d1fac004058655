using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Analysis.Months;

namespace MassFlux.Jobs;

/// <summary>The figures of a series under the keys, and in the units, that the command's summaries and tables have.</summary>
public static class SeriesFigures
{
    private const double Centimetres = 100, Millimetres = 1000;

    /// <summary>The columns that a table of droughts begins with.</summary>
    internal static string[] DroughtColumns => ["basin", "start", "end", "months", "peak_deficit_gt"];

    /// <summary>A basin's trend, acceleration and seasons.</summary>
    public static JsonObject Of(BasinAnswer basin)
    {
        var (series, fit, months, tiles) = basin;
        var figures = new JsonObject { ["basin"] = series.Name, ["area_km2"] = Math.Round(series.Area / 1e6) };
        figures.AddTrend(fit, series.MedianSigma, "cm", Centimetres);
        figures.Add("trend", "gt_per_year", fit?.Trend, series.GigatonnesPerMetre);
        figures.Add("sea_level", "mm_per_year", basin.SeaLevelRise, Millimetres);
        figures.Add("acceleration", "cm_per_year2", fit?.Acceleration, Centimetres);
        figures["acceleration_budget_cm_per_year2"] = Parts(fit?.AccelerationBudget, Centimetres, withGia: false);
        figures.Add("acceleration", "gt_per_year2", fit?.Acceleration, series.GigatonnesPerMetre);
        figures.AddSeasons(fit, "cm", Centimetres);
        if (basin.DroughtIndex is { } index)
        {
            figures["drought_index"] = index;
            figures["drought"] = Drought.ClassOf(index);
            figures["deficit_gt"] = (months!.Drought!.Climatology[0] - months.Water.Heights[0]) * series.GigatonnesPerMetre;
        }

        if (tiles is not null)
        {
            figures["tiles"] = tiles.Tiles;
            figures["rms_trend_cm_per_year"] = Centimetres * tiles.Trend;
            figures["rms_amplitude_cm"] = Centimetres * tiles.Amplitude;
            figures["rms_jump_cm"] = Centimetres * tiles.Jump;
            figures["rms_fit_cm"] = Centimetres * tiles.Fit;
        }

        return figures;
    }

    /// <summary>A station's trend and seasons.</summary>
    public static JsonObject Of(UpliftSeries station)
    {
        var figures = new JsonObject { ["station"] = station.Station.Name };
        figures.AddTrend(station.Fit, station.MedianSigma, "mm", Millimetres);
        figures.AddSeasons(station.Fit, "mm", Millimetres);
        return figures;
    }

    /// <summary>One object for each of a basin's yearly balances. A year is named after the calendar year that it starts in.</summary>
    public static IEnumerable<JsonObject> OfYears(BasinAnswer basin) => (basin.Years ?? []).Select(balance =>
    {
        var figures = new JsonObject { ["year"] = balance.Year.Start.Year, ["basin"] = basin.Series.Name };
        figures.Add("change", "cm", balance.Change, Centimetres);
        figures.Add("change", "gt", balance.Change, basin.Series.GigatonnesPerMetre);
        figures["start"] = $"{balance.Year.Start:s}";
        figures["end"] = $"{balance.Year.End:s}";
        return figures;
    });

    /// <summary>One object for each of a basin's droughts.</summary>
    public static IEnumerable<JsonObject> OfDroughts(BasinAnswer basin) => (basin.Droughts ?? []).Select(drought =>
    {
        double gigatonnes = basin.Series.GigatonnesPerMetre;
        var figures = new JsonObject
        {
            ["basin"] = basin.Series.Name,
            ["start"] = $"{drought.Span.Start:s}",
            ["end"] = $"{drought.Span.End:s}",
            ["months"] = drought.Months,
        };
        figures.Add("peak_deficit", "gt", drought.PeakDeficit, gigatonnes);
        figures.Add("peak_deficit", "cm", drought.PeakDeficit, Centimetres);
        figures["peak_month"] = $"{drought.Peak.Start:s}"[.."yyyy-MM".Length];
        figures["mean_deficit_gt"] = drought.MeanDeficit * gigatonnes;
        figures["severity_gt_months"] = drought.Severity * gigatonnes;
        figures["lowest_index"] = drought.LowestIndex;
        figures["filled_months"] = drought.FilledMonths;
        figures["ongoing"] = drought.IsOngoing ? 1 : 0;
        return figures;
    });

    private static void Add(this JsonObject figures, string name, string unit, Estimate? estimate, double factor)
    {
        figures[$"{name}_{unit}"] = estimate?.Value * factor;
        figures[$"{name}_sigma_{unit}"] = estimate is { Sigma: not double.NaN and var sigma } ? sigma * factor : null;
    }

    private static void AddTrend(this JsonObject figures, SeasonalFit? fit, double? medianSigma, string unit, double perMetre)
    {
        figures[$"median_sigma_{unit}"] = perMetre * medianSigma;
        figures.Add("trend", $"{unit}_per_year", fit?.Trend, perMetre);
        figures[$"trend_budget_{unit}_per_year"] = Parts(fit?.TrendBudget, perMetre, withGia: true);
    }

    private static void AddSeasons(this JsonObject figures, SeasonalFit? fit, string unit, double perMetre)
    {
        figures.Add("annual_amplitude", unit, fit?.AnnualAmplitude, perMetre);
        figures.Add("annual_phase", "days", fit?.AnnualPeakDay, 1);
        figures["note"] = Note(fit);
    }

    private static JsonObject? Parts(TrendBudget? budget, double perMetre, bool withGia)
    {
        if (budget is null)
        {
            return null;
        }

        var parts = new JsonObject { ["solution"] = budget.Solution * perMetre };
        if (withGia)
        {
            parts["gia"] = budget.Gia * perMetre;
        }

        parts["scatter"] = budget.Scatter * perMetre;
        if (budget.Stores is { } stores)
        {
            parts["stores"] = stores * perMetre;
        }

        return parts;
    }

    private static string? Note(SeasonalFit? fit) => fit switch
    {
        null => "the epochs cover too little of the year to fit a trend and seasons",
        { TrendBudget: null } => "too short to tell a trend from the seasons, so any trend distorts the annual cycle",
        { TrendBudget: { HoldsLeakage: false, Gia: not null } } => "no full error budget: the trend's sigma may leave out leakage",
        { TrendBudget.HoldsLeakage: false } =>
            "no error budget: the trend's sigma is only the scatter, and leaves out the solution's noise and leakage, and the error of GIA",
        { TrendBudget.Gia: null } => "no GIA was removed: it is in the trend, and not in its sigma",
        _ => null,
    };
}
