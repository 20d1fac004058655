using MassFlux.Earth;
using MassFlux.Hydrology.Land;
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

    /// <summary>kg/m² of <see cref="DeepWater"/>; 0 for none, and null for what the observations ask.</summary>
    public double? DeepSigma { get; init; }

    /// <summary>Needs no forcing, so that a run can be refused before that is read.</summary>
    /// <exception cref="BadInputException">The maps of both runs, the taper between the cells and the members would not fit.</exception>
    public void RequireMemory(LandDomain domain, Epoch period)
    {
        double cells = domain.Cells.Count;
        double numbers = cells * (cells + NumbersPerCell * Members);
        MemoryBudget.Require(
            2 * LandRecord.BytesFor(domain, period) + sizeof(double) * numbers + LandRun.WeatherBytes(domain, period),
            "The assimilation",
            $"Raise {Setting.Grid}, or use fewer members or a shorter period");
    }

    /// <param name="anomalies">At least one must lie in the period.</param>
    public LandResult Run(LandSetup setup, IEnumerable<StorageObservation> anomalies, Progress progress)
    {
        // The open loop is one pass through the period, and the smoother two.
        const double SpinUpShare = 0.05, OpenLoopShare = 0.37;
        EnsembleSmoother.RequireEnsemble(Members);
        RequireMemory(setup.Domain, setup.Period);
        var (members, ofSpinUp) =
            LandRun.Ensemble(setup, Members, new RandomStream(Seed).Branch(0), progress.Part(0, SpinUpShare, "spinning up"));
        var openLoop = LandRun.Free(
            setup,
            [.. members.Select(member => (LandModel)member.Copy())],
            progress.Part(SpinUpShare, OpenLoopShare, "running the open loop"));

        var domain = setup.Domain;
        var smoother = new EnsembleSmoother(
            [.. domain.Cells.Select(cell => (cell.Longitude, cell.Latitude))],
            [.. Enumerable.Range(0, domain.Basins.Count).Select(basin => domain.Weights.Row(basin).ToArray())])
        {
            LocalisationRadius = LocalisationRadius,
            Seed = ~Seed,
        };
        var observations = StorageAnomalies.AboutMeanOf(openLoop, EnsembleSmoother.Usable(anomalies, setup.Period));
        double[] deep = DeepSigma is { } given ? Vectors.Of(domain.Basins.Count, _ => given) : DeepWater.SigmasOf(openLoop, observations);
        if (deep.Any(sigma => sigma > 0))
        {
            var random = new RandomStream(Seed).Branch(2);
            members = [.. members.Select((member, m) => member.WithDeepStore(new(domain, deep, random.Branch(m), setup.Period.Start)))];
        }

        var assimilated = new LandRecord(setup);
        var smoothing = progress.Part(OpenLoopShare, 1, "assimilating");
        var updates = smoother.Run(members, setup.Period, observations, _ =>
        {
            assimilated.Add(members);
            smoothing.Report(assimilated.Days / setup.Period.Days);
        });

        var provenance = setup.Provenance
            .With("members", Members)
            .With("seed", Seed)
            .With("localisation_km", double.IsFinite(LocalisationRadius) ? LocalisationRadius / 1000 : 0)
            .With("deep_sigma_mm", string.Join(", ", deep.Select(sigma => FormattableString.Invariant($"{sigma:0.#}"))))
            .With(ofSpinUp);
        return new(openLoop, new(openLoop, assimilated, updates), provenance);
    }
}
