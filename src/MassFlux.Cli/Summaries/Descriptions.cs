using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Jobs;
using MassFlux.Surface;

namespace MassFlux.Cli.Summaries;

/// <summary>Adds to a summary what there is to say about a thing, and returns the summary.</summary>
internal static class Descriptions
{
    private static readonly string[] Headlines =
    [
        "max_degree", "baseline", "correction_degree1", "correction_c20", "correction_gia", "correction_replaced", "ocean_model",
        "accepted_doubtful",
        "iterations", "residual",
        "centres", "centre_weights",
        "forward_model", "observable", "estimator", "process_model", "process_order", "observations", "rejected",
        "noise_kinds", "noise_sigma", "prior_land_first_day_length_km", "prior_land_first_day_sigma_mm", "prior_land_change_sigma_mm",
    ];

    public static JsonObject Of(MassSeries series, JsonObject summary)
    {
        summary["epochs"] = series.Epochs.Count;
        Of(TimeCoverage.Of([.. series.Epochs.Where((_, k) => series.ObservationCounts?[k] != 0)]), summary);
        summary[series.TileCount is null ? "coefficients" : "tiles"] = series.TileCount ?? series.CoefficientCount;
        if (series.MeanObservationShare is { } share)
        {
            summary["mean_observation_share"] = share;
        }

        return Of(series.Provenance, summary);
    }

    public static JsonObject Of(ProcessModelShape model, JsonObject summary)
    {
        summary["max_degree"] = model.MaxDegree;
        summary[model.MaxDegree is null ? "tiles" : "coefficients"] = model.Unknowns;
        summary["order"] = model.Order;
        summary["step_days"] = model.StepDays;
        summary["spectral_radius"] = model.SpectralRadius;
        return summary;
    }

    /// <param name="names">The entries that are worth printing; by default the usual ones.</param>
    public static JsonObject Of(Provenance provenance, JsonObject summary, IEnumerable<string>? names = null)
    {
        foreach (string name in (names ?? Headlines).Where(provenance.Entries.ContainsKey))
        {
            summary[name] = provenance.Entries[name] switch
            {
                double number => number,
                double[] numbers => new JsonArray([.. numbers.Select(number => (JsonNode)number)]),
                string text when text.Contains('\n') => Summary.List(text.Split('\n')),
                var text => text.ToString(),
            };
        }

        summary["warnings"] = Summary.List(provenance.Warnings);
        return summary;
    }

    public static JsonObject Of(TimeCoverage coverage, JsonObject summary)
    {
        summary["start"] = coverage.Span.Start.ToString("s", CultureInfo.InvariantCulture);
        summary["end"] = coverage.Span.End.ToString("s", CultureInfo.InvariantCulture);
        summary["gaps"] = Summary.List(coverage.Gaps.Select(gap => gap.ToString()));
        return summary;
    }

    public static JsonObject Of(FileDescription file)
    {
        var summary = new JsonObject { ["file"] = file.File, ["format"] = file.Format, ["records"] = file.Records };
        if (file.MaxDegree is { } degree)
        {
            summary["max_degree"] = degree;
        }

        summary = file.Coverage is { } coverage ? Of(coverage, summary) : summary;
        foreach (var (name, value) in file.Details)
        {
            summary[name] = JsonSerializer.SerializeToNode(value);
        }

        return file.Maps is { } maps ? Of(maps, summary) : file.Model is { } model ? Of(model, summary) : summary;
    }
}
