using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Jobs;

namespace MassFlux.Cli.Summaries;

/// <summary>What land-model and assimilate say about a run.</summary>
internal static class LandSummary
{
    public static JsonObject Of(LandJob job, LandJobResult result)
    {
        var summary = new JsonObject { ["output"] = job.Output, ["period"] = result.Period.ToString(), ["cells"] = result.Cells };
        foreach (var (name, value) in result.Runs.Provenance.Entries)
        {
            summary[name] = value is double number ? number : value.ToString();
        }

        summary["basins"] = new JsonArray([.. result.Basins.Select(basin => Describe(basin, job.Calibration is not null))]);
        return summary;
    }

    public static string InWords(LandBasin basin)
    {
        var run = basin.Assimilated?.Balance ?? basin.OpenLoop;
        return $"{basin.Name}: of {Answer.Number(run.Precipitation)} mm of precipitation a year, "
            + $"{Answer.Number(run.Evaporation)} evaporate and {Answer.Number(run.Runoff)} run off.";
    }

    private static JsonObject Describe(LandBasin basin, bool isCalibrated)
    {
        var summary = new JsonObject { ["basin"] = basin.Name };
        if (basin.Area is { } area)
        {
            summary["area_km2"] = Math.Round(area / 1e6);
            summary["outlet"] = basin.Outlet;
        }

        if (basin.Gauge is var (file, inside, outside))
        {
            summary["gauge"] = isCalibrated
                ? new JsonObject { ["file"] = file, ["inside_calibration"] = Describe(inside), ["outside_calibration"] = Describe(outside) }
                : new JsonObject { ["file"] = file, ["all"] = Describe(inside) };
        }

        if (basin.Assimilated is not { } runs)
        {
            return Add(basin.OpenLoop, summary);
        }

        summary["innovation_mean"] = runs.InnovationMean;
        summary["innovation_sigma"] = runs.InnovationSigma;
        summary["open_loop"] = Add(basin.OpenLoop, new() { ["storage_rmsd_mm"] = basin.OpenLoop.StorageRmsd });
        var assimilated = summary["assimilated"] = Add(runs.Balance, new() { ["storage_rmsd_mm"] = runs.Balance.StorageRmsd });
        assimilated["increment_swe_mm_per_year"] = runs.Increments.Snow;
        assimilated["increment_subsurface_mm_per_year"] = runs.Increments.Subsurface;
        assimilated["increment_lake_mm_per_year"] = runs.Increments.Lakes;
        assimilated["increment_river_mm_per_year"] = runs.Increments.Rivers;
        return summary;
    }

    private static JsonObject? Describe(FlowScores? scores) => scores is null ? null : new()
    {
        ["months"] = scores.Months,
        ["nash_sutcliffe_open_loop"] = scores.OpenLoop,
        ["nash_sutcliffe_assimilated"] = scores.Assimilated,
        ["nash_sutcliffe_climatology"] = scores.Climatology,
    };

    private static JsonObject Add(WaterBalance balance, JsonObject summary)
    {
        summary["precipitation_mm_per_year"] = balance.Precipitation;
        summary["evaporation_mm_per_year"] = balance.Evaporation;
        summary["runoff_mm_per_year"] = balance.Runoff;
        summary["greatest_swe_mm"] = balance.GreatestSnow;
        summary["mean_discharge_m3s"] = balance.MeanDischarge;
        return summary;
    }
}
