using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Processes;
using MassFlux.Numerics;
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
        OfSpans([.. series.Epochs.Where((_, k) => series.ObservationCounts?[k] != 0)], summary);
        summary[series.Harmonic is null ? "tiles" : "coefficients"] = series.Harmonic?.Harmonics.Count ?? series.Tiling.Count;
        if (series.ObservationShares is { } shares)
        {
            summary["mean_observation_share"] = Enumerable.Range(0, shares.Rows)
                .Average(k => shares.RowRange(k, 1).Row(0).ToArray().Average());
        }

        return Of(series.Provenance, summary);
    }

    public static JsonObject Of(ProcessModel model, JsonObject summary)
    {
        summary["max_degree"] = (model.Basis as HarmonicBasis)?.Harmonics.MaxDegree;
        summary[model.Basis is HarmonicBasis ? "coefficients" : "tiles"] = model.Basis.Size;
        summary["order"] = model.Process.Order;
        summary["step_days"] = model.StepDays;
        summary["spectral_radius"] = model.Process.SpectralRadius();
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

    public static JsonObject Of(GravityModel field, JsonObject summary)
    {
        summary["product"] = field.Epoch is not null ? field.Product : field.Variations.Count > 0 ? "time-variable model" : "static field";
        if (field.Epoch is { } epoch)
        {
            OfSpans([epoch], summary);
        }

        OfDegree(field.MaxDegree, summary);
        summary["gm"] = field.Original.GM;
        summary["radius"] = field.Original.Radius;
        summary["tide_system"] = JsonNamingPolicy.SnakeCaseLower.ConvertName(field.Original.Tides.ToString());
        summary["has_sigmas"] = field.Variations.Count > 0 ? null : field.Sigmas.Values.Any(sigma => sigma > 0);
        return summary;
    }

    /// <summary>The records of a field are its pairs of degree and order, from degree 0.</summary>
    public static JsonObject OfDegree(int maxDegree, JsonObject summary)
    {
        summary["max_degree"] = maxDegree;
        summary["records"] = (maxDegree + 1) * (maxDegree + 2) / 2;
        return summary;
    }

    /// <summary>A gap is a stretch without data that is most of a usual epoch long.</summary>
    public static JsonObject OfSpans(IReadOnlyList<Epoch> epochs, JsonObject summary)
    {
        var span = Epoch.Covering(epochs);
        summary["start"] = span.Start.ToString("s", CultureInfo.InvariantCulture);
        summary["end"] = span.End.ToString("s", CultureInfo.InvariantCulture);
        double least = 0.75 * epochs.Select(epoch => epoch.Days).Median();
        var gaps = new List<string>();
        var reached = span.Start;
        foreach (var epoch in epochs.OrderBy(epoch => epoch.Start))
        {
            if ((epoch.Start - reached).TotalDays > least)
            {
                gaps.Add(new Epoch(reached, epoch.Start).ToString());
            }

            reached = epoch.End > reached ? epoch.End : reached;
        }

        summary["gaps"] = Summary.List(gaps);
        return summary;
    }
}
