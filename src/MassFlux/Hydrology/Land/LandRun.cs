using System.Numerics.Tensors;
using MassFlux.Earth;
using MassFlux.Hydrology.Ensembles;
using MassFlux.Hydrology.Meteorology;
using MassFlux.Numerics;

namespace MassFlux.Hydrology.Land;

/// <summary>Spins the land model up, and runs it with no observations.</summary>
internal static class LandRun
{
    /// <summary>As in Forman et al. (2012), paragraph 27.</summary>
    public const int SpinUpYears = 10;

    /// <summary>The forcing that a period can use: its own, and that of the year in which the members move apart.</summary>
    public static Epoch WithLeadIn(Epoch period) => new(period.Start.AddDays(-Weather.DaysPerYear), period.End);

    /// <summary>Needs no forcing, so that a run can be refused before that is read.</summary>
    /// <exception cref="BadInputException">The maps of a run alone would not fit.</exception>
    public static void RequireMemory(LandDomain domain, Epoch period) => MemoryBudget.Require(
        LandRecord.BytesFor(domain, period) + Weather.KeptBytes, "The land model", $"Raise {Setting.Grid}, or shorten the period");

    /// <summary>The one unperturbed member.</summary>
    public static LandRecord Alone(LandSetup setup, Provenance record, IProgress<double>? progress = null)
    {
        RequireMemory(setup.Domain, setup.Period);
        return Free(setup, [SpunUp(setup, setup.Period.Start, record)], progress);
    }

    /// <summary>Members at the start of the period, which have had a year of perturbations where the forcing allows.</summary>
    public static LandModel[] Ensemble(LandSetup setup, int members, RandomStream random, Provenance record)
    {
        var parting = CanRepeat(setup) ? WithLeadIn(setup.Period).Start : setup.Weather.Known.Start;
        var common = SpunUp(setup, parting, record);
        var fields = new CorrelatedFields(setup.Domain, Perturbations.CorrelationDegrees);
        LandModel[] ensemble = [.. Enumerable.Range(0, members).Select(m => common.With(new(fields, random.Branch(m), setup.Seconds)))];
        for (var day = parting; day < setup.Period.Start; day = day.AddDays(1))
        {
            Workers.For(members, m => ensemble[m].Advance(day, []));
        }

        return ensemble;
    }

    /// <summary>Takes members through the period.</summary>
    public static LandRecord Free(LandSetup setup, IReadOnlyList<LandModel> members, IProgress<double>? progress = null)
    {
        var run = new LandRecord(setup);
        for (var day = setup.Period.Start; day < setup.Period.End; day = day.AddDays(1))
        {
            Workers.For(members.Count, m => members[m].Advance(day, []));
            run.Add(members);
            progress?.Report(run.Days / setup.Period.Days);
        }

        return run;
    }

    private static bool CanRepeat(LandSetup setup) => setup.Weather.Known.Days >= Weather.DaysPerYear;

    private static LandModel SpunUp(LandSetup setup, DateTime until, Provenance record)
    {
        setup.Network.Describe(record);
        record.Set("spin_up_years", CanRepeat(setup) ? SpinUpYears : 0);
        if (!CanRepeat(setup))
        {
            record.Warn("The forcing is shorter than a year, so there is no spin-up: the model starts with no snow and with empty rivers.");
        }

        var start = CanRepeat(setup) ? until.AddDays(-SpinUpYears * Weather.DaysPerYear) : setup.Weather.Known.Start;
        var model = new LandModel(setup, start);
        double[] leastSnow = Vectors.Of(setup.Cells, _ => CanRepeat(setup) ? double.PositiveInfinity : 0);
        for (var day = start; day < until; day = day.AddDays(1))
        {
            model.Advance(day, []);
            if ((until - day).Days <= Weather.DaysPerYear)
            {
                TensorPrimitives.Min(leastSnow, model[LandQuantity.Snow], leastSnow);
            }
        }

        if (leastSnow.Count(snow => snow > 1) is > 0 and var buried)
        {
            record.Warn($"The snow never melts in {buried} of {setup.Cells} cells. The model has no glaciers, so it piles up there.");
        }

        return model;
    }
}
