using MassFlux.Numerics;

namespace MassFlux.Hydrology;

/// <summary>The two runs of an assimilation, which share their start and their perturbations.</summary>
internal sealed record AssimilationResult(LandRecord OpenLoop, LandRecord Assimilated, IReadOnlyList<WindowUpdate> Updates)
{
    /// <summary>kg/m² by which a run's storage differs from the observations, as a root mean square over their spans.</summary>
    public double StorageRmsd(LandRecord run, int basin) => Math.Sqrt(Updates.Average(update =>
        Math.Pow(run.MeanOver(update.Observation.Days, LandQuantity.Storage, basin) - update.Observation.Values[basin], 2)));

    /// <summary>Of the normalised innovations (Forman et al. 2012, paragraph 48).</summary>
    public (double Mean, double Sigma) Innovations(int basin)
    {
        double mean = Updates.Average(update => update.NormalizedInnovation(basin));
        return (mean, Math.Sqrt(Updates.Average(update => Math.Pow(update.NormalizedInnovation(basin) - mean, 2))));
    }
}

/// <summary>Anomalies of storage into the catchment land model: spin-up, the open loop, and the smoother.</summary>
internal sealed record Assimilation
{
    public const int DefaultMembers = 64;

    public int Members { get; init; } = DefaultMembers;

    public ulong Seed { get; init; } = 1;

    /// <summary>Metres.</summary>
    public double LocalisationRadius { get; init; } = EnsembleSmoother.DefaultRadius;

    /// <param name="anomalies">At least one must lie in the period.</param>
    public AssimilationResult Run(
        LandSetup setup, IEnumerable<StorageObservation> anomalies, Provenance record, IProgress<double>? progress = null)
    {
        EnsembleSmoother.RequireEnsemble(Members);
        double perCell = sizeof(double) * (setup.Cells + 160.0 * Members);
        MemoryBudget.Require(
            2 * LandRecord.BytesFor(setup) + perCell * setup.Cells,
            "The assimilation",
            "Use a coarser --grid, fewer members or a shorter period");
        record.Set("members", Members);
        record.Set("seed", Seed);
        record.Set("localisation_km", double.IsFinite(LocalisationRadius) ? LocalisationRadius / 1000 : 0);

        var members = LandRun.Ensemble(setup, Members, new RandomStream(Seed).Branch(0), record);
        var openLoop = LandRun.Free(setup, [.. members.Select(member => (LandModel)member.Copy())], new FirstThird(progress));

        var (domain, assimilated) = (setup.Domain, new LandRecord(setup));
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
