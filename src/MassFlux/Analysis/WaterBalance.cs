using MassFlux.Earth;
using MassFlux.Hydrology;
using MassFlux.Hydrology.Calibrating;
using MassFlux.Hydrology.Ensembles;
using MassFlux.Hydrology.Land;

namespace MassFlux.Analysis;

/// <summary>The mean water balance of one run over one basin. Fluxes are in millimetres a year.</summary>
/// <param name="Precipitation">Rain and snow.</param>
/// <param name="Evaporation">With transpiration and sublimation.</param>
/// <param name="Runoff">What reaches the rivers.</param>
/// <param name="GreatestSnow">The most water in snow on any day, in millimetres.</param>
/// <param name="MeanDischarge">m³/s at the outlet; null at a site.</param>
public sealed record WaterBalance(double Precipitation, double Evaporation, double Runoff, double GreatestSnow, double? MeanDischarge)
{
    /// <summary>The RMS difference from the observed storage, in millimetres; null if there is none.</summary>
    public double? StorageRmsd { get; init; }

    internal static WaterBalance Of(LandRecord run, int basin, AssimilationResult? assimilation)
    {
        var days = Enumerable.Range(0, run.Days);
        return new(
            Yearly(run, LandQuantity.Precipitation, basin),
            Yearly(run, LandQuantity.Evaporation, basin),
            Yearly(run, LandQuantity.Runoff, basin),
            days.Max(day => run.Mean(LandQuantity.Snow, basin, day)),
            run.Domain.IsSite ? null : days.Average(day => run.Discharge(basin, day).Mean))
        {
            StorageRmsd = assimilation?.StorageRmsd(run, basin),
        };
    }

    internal static double Yearly(LandRecord run, LandQuantity flux, int basin) =>
        Epoch.DaysPerYear * run.MeanOver(run.Period, flux, basin);
}

/// <summary>The water that the observations add to each store of a basin, in millimetres a year.</summary>
/// <param name="Snow">To the snow.</param>
/// <param name="Subsurface">To soil and groundwater.</param>
/// <param name="Lakes">To the lakes.</param>
/// <param name="Rivers">To the rivers.</param>
public sealed record Increments(double Snow, double Subsurface, double Lakes, double Rivers);

/// <summary>How far a basin follows its observations, and what that took.</summary>
/// <param name="Balance">That of the run with them.</param>
/// <param name="Increments">What they add.</param>
/// <param name="InnovationMean">Of the normalised innovations; near 0 if the errors are right.</param>
/// <param name="InnovationSigma">Likewise near 1.</param>
public sealed record AssimilatedBasin(WaterBalance Balance, Increments Increments, double InnovationMean, double InnovationSigma)
{
    internal static AssimilatedBasin Of(AssimilationResult runs, int basin)
    {
        double Yearly(LandQuantity increment) => WaterBalance.Yearly(runs.Assimilated, increment, basin);
        var (mean, sigma) = runs.Innovations(basin);
        Increments increments = new(
            Yearly(LandQuantity.SnowIncrement),
            Yearly(LandQuantity.SubsurfaceIncrement),
            Yearly(LandQuantity.LakeIncrement),
            Yearly(LandQuantity.RiverIncrement));
        return new(WaterBalance.Of(runs.Assimilated, basin, runs), increments, mean, sigma);
    }
}

/// <summary>Nash-Sutcliffe efficiencies of monthly flow. A model has skill only where it beats the gauge's own climatology.</summary>
/// <param name="Months">How many are scored.</param>
/// <param name="OpenLoop">That of the run without observations of storage.</param>
/// <param name="Assimilated">That of the run with them.</param>
/// <param name="Climatology">That of the gauge's mean months in the period of calibration, or else in the whole run.</param>
public sealed record FlowScores(int Months, double? OpenLoop, double? Assimilated, double? Climatology);

/// <summary>A basin's flow against its gauge. A part with too few months is null.</summary>
/// <param name="File">The gauge's record.</param>
/// <param name="Inside">In the period of calibration; without one, in the whole run.</param>
/// <param name="Outside">In the rest of the run.</param>
public sealed record GaugeScores(string File, FlowScores? Inside, FlowScores? Outside)
{
    internal static GaugeScores Of(LandResult result, RiverGauge gauge, Epoch? calibration)
    {
        var known = gauge.Within(calibration ?? result.OpenLoopRecord.Period);
        FlowScores? Scores(RiverGauge months) => FlowSkill.Of(result.OpenLoopRecord, months, known) is not { } open ? null : new(
            open.Months,
            open.Model,
            result.Assimilation is { } runs ? FlowSkill.Of(runs.Assimilated, months, known)!.Model : null,
            open.Climatology);
        return new(gauge.Source, Scores(known), Scores(gauge with { Months = [.. gauge.Months.Except(known.Months)] }));
    }
}
