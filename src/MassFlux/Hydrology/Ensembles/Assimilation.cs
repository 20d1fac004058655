using MassFlux.Earth;
using MassFlux.Hydrology.Land;
using MassFlux.Hydrology.Meteorology;
using MassFlux.Numerics;

namespace MassFlux.Hydrology.Ensembles;

/// <summary>Anomalies of storage into the catchment land model: spin-up, the open loop, and the smoother.</summary>
internal sealed record Assimilation
{
    public const int DefaultMembers = 64;

    /// <summary>Of a member, its copy that forecasts, and its part in the update.</summary>
    private const double NumbersPerCell = 160;

    public int Members { get; init; } = DefaultMembers;

    public ulong Seed { get; init; } = 1;

    /// <summary>Metres.</summary>
    public double LocalisationRadius { get; init; } = EnsembleSmoother.DefaultRadius;

    /// <summary>Needs no forcing, so that a run can be refused before that is read.</summary>
    /// <exception cref="BadInputException">The maps of both runs, the taper between the cells and the members would not fit.</exception>
    public void RequireMemory(LandDomain domain, Epoch period)
    {
        double cells = domain.Cells.Count;
        double numbers = cells * (cells + NumbersPerCell * Members);
        MemoryBudget.Require(
            2 * LandRecord.BytesFor(domain, period) + sizeof(double) * numbers + Weather.KeptBytes,
            "The assimilation",
            $"Raise {Setting.Grid}, or use fewer members or a shorter period");
    }

    /// <param name="anomalies">At least one must lie in the period.</param>
    public AssimilationResult Run(
        LandSetup setup, IEnumerable<StorageObservation> anomalies, Provenance record, IProgress<double>? progress = null)
    {
        EnsembleSmoother.RequireEnsemble(Members);
        RequireMemory(setup.Domain, setup.Period);
        record.Set("members", Members);
        record.Set("seed", Seed);
        record.Set("localisation_km", double.IsFinite(LocalisationRadius) ? LocalisationRadius / 1000 : 0);

        var members = LandRun.Ensemble(setup, Members, new RandomStream(Seed).Branch(0), record);
        var openLoop = LandRun.Free(setup, [.. members.Select(member => (LandModel)member.Copy())], new FirstThird(progress));

        var domain = setup.Domain;
        var assimilated = new LandRecord(setup);
        var smoother = new EnsembleSmoother(
            [.. domain.Cells.Select(cell => (cell.Longitude, cell.Latitude))],
            [.. Enumerable.Range(0, domain.Basins.Count).Select(basin => domain.Weights.Row(basin).ToArray())])
        {
            LocalisationRadius = LocalisationRadius,
            Seed = ~Seed,
        };
        var observations = StorageAnomalies.AboutMeanOf(openLoop, EnsembleSmoother.Usable(anomalies, setup.Period));
        var updates = smoother.Run(members, setup.Period, observations, _ =>
        {
            assimilated.Add(members);
            progress?.Report((1 + 2 * assimilated.Days / setup.Period.Days) / 3);
        });
        return new(openLoop, assimilated, updates);
    }

    /// <summary>The open loop is one of three passes.</summary>
    private sealed class FirstThird(IProgress<double>? whole) : IProgress<double>
    {
        public void Report(double value) => whole?.Report(value / 3);
    }
}
