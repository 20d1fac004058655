using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Formats.Hydrology;
using MassFlux.Hydrology;
using MassFlux.Hydrology.Calibrating;
using MassFlux.Hydrology.Ensembles;
using MassFlux.Hydrology.Land;

namespace MassFlux.Cli.Summaries;

/// <summary>What land-model and assimilate say about a run.</summary>
internal static class LandSummary
{
    public static JsonObject Of(string folder, LandSetup setup, LandResult result, List<RiverGauge> gauges, Epoch? calibration)
    {
        var summary = new JsonObject { ["output"] = folder, ["period"] = setup.Period.ToString(), ["cells"] = setup.Cells };
        foreach (var (name, value) in result.Provenance.Entries)
        {
            summary[name] = value is double number ? number : value.ToString();
        }

        summary["basins"] = new JsonArray([.. setup.Domain.Basins.Select((basin, b) =>
        {
            var described = new JsonObject { ["basin"] = basin.Name };
            if (!setup.Domain.IsSite)
            {
                described["area_km2"] = Math.Round(basin.Area / 1e6);
                described["outlet"] = setup.Network.ExitsOf(b) is [var only] ? setup.Domain.Cells[only].ToString() : null;
            }

            if (gauges.Find(gauge => gauge.Basin == b) is { } own)
            {
                described["gauge"] = Flow(result, own, calibration);
            }

            return result.Assimilation is { } runs ? Skill(runs, b, described) : Balance(result.OpenLoopRecord, b, described);
        })]);
        summary["warnings"] = Summary.List(result.Provenance.Warnings);
        return summary;
    }

    /// <summary>
    /// Inside the period of calibration and outside it. The climatology knows only the first; with none, all the run's months.
    /// </summary>
    private static JsonObject Flow(LandResult result, RiverGauge gauge, Epoch? calibration)
    {
        var known = gauge.Within(calibration ?? result.OpenLoopRecord.Period);
        JsonObject? Scores(RiverGauge months) => FlowSkill.Of(result.OpenLoopRecord, months, known) is not { } open ? null : new()
        {
            ["months"] = open.Months,
            ["nash_sutcliffe_open_loop"] = open.Model,
            ["nash_sutcliffe_assimilated"] = result.Assimilation is { } runs ? FlowSkill.Of(runs.Assimilated, months, known)!.Model : null,
            ["nash_sutcliffe_climatology"] = open.Climatology,
        };
        return calibration is null
            ? new() { ["file"] = gauge.Source, ["all"] = Scores(known) }
            : new()
            {
                ["file"] = gauge.Source,
                ["inside_calibration"] = Scores(known),
                ["outside_calibration"] = Scores(gauge with { Months = [.. gauge.Months.Except(known.Months)] }),
            };
    }

    /// <summary>Adds the water balance of a basin.</summary>
    private static JsonObject Balance(LandRecord run, int basin, JsonObject summary)
    {
        double Yearly(LandQuantity quantity) => Epoch.DaysPerYear * run.MeanOver(run.Period, quantity, basin);
        var days = Enumerable.Range(0, run.Days);
        summary["precipitation_mm_per_year"] = Yearly(LandQuantity.Precipitation);
        summary["evaporation_mm_per_year"] = Yearly(LandQuantity.Evaporation);
        summary["runoff_mm_per_year"] = Yearly(LandQuantity.Runoff);
        summary["greatest_swe_mm"] = days.Max(day => run.Mean(LandQuantity.Snow, basin, day));
        summary["mean_discharge_m3s"] = run.Domain.IsSite ? null : days.Average(day => run.Discharge(basin, day).Mean);
        return summary;
    }

    /// <summary>Adds how far a basin follows its observations, and what that took.</summary>
    private static JsonObject Skill(AssimilationResult result, int basin, JsonObject summary)
    {
        JsonObject Describe(LandRecord run) => Balance(run, basin, new() { ["storage_rmsd_mm"] = result.StorageRmsd(run, basin) });
        var (mean, sigma) = result.Innovations(basin);
        summary["innovation_mean"] = mean;
        summary["innovation_sigma"] = sigma;
        summary["open_loop"] = Describe(result.OpenLoop);
        var assimilated = summary["assimilated"] = Describe(result.Assimilated);
        foreach (var column in LandColumn.All.Where(column => column.IsIncrement))
        {
            assimilated[$"{column.Heading}_per_year"] =
                Epoch.DaysPerYear * result.Assimilated.MeanOver(result.Assimilated.Period, column.Quantity, basin);
        }

        return summary;
    }
}
