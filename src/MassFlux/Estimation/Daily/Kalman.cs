using System.Globalization;
using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Surface;

namespace MassFlux.Estimation;

/// <summary>
/// Daily maps from tracks (Ramillien et al. 2015, 2020). Unlike the papers it smooths, has priors that are correlated in space and know
/// land from ocean, and estimates its sigmas. Their own filter is had with <see cref="Uncorrelated"/> and <see cref="FilterOnly"/>.
/// </summary>
internal sealed record Kalman
{
    /// <summary>About the highest degree that a low pair senses.</summary>
    private const int SensedDegree = 120;

    public Observable Observable { get; init; }

    public TileScheme Tiles { get; init; } = TileScheme.Default;

    /// <summary>By default the globe, or the box that the tracks keep to.</summary>
    public Footprint? Region { get; init; }

    /// <summary>Metres. If given, the open ocean beyond it has no tiles.</summary>
    public double? CoastMargin { get; init; }

    public IReadOnlyList<Basin> OwnRegions { get; init; } = [];

    public LoveNumbers Love { get; init; } = LoveNumbers.HanWahr;

    /// <summary>The papers' σd in the observable's unit, and their σm and σp in metres. What is null is estimated.</summary>
    public (double? Observation, double? FirstDay, double? Change) Sigmas { get; init; }

    public bool Uncorrelated { get; init; }

    public bool FilterOnly { get; init; }

    public double Threshold { get; init; } = double.PositiveInfinity;

    public bool Robust { get; init; }

    public ArcReduction Reduction { get; init; } = new(Detrend: false, Compress: true);

    /// <summary>A result to take the long wavelengths from.</summary>
    public MassSeries? Restore { get; init; }

    /// <summary>The room in the store for the solver's states.</summary>
    public double ScratchBytes { get; init; } = 10e9;

    /// <summary>How much work a killed run may lose.</summary>
    public TimeSpan CheckpointInterval { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>Solves for the tracks that a <see cref="TrackSpool"/> has put in the store, using what an earlier run left there.</summary>
    /// <returns>A series that reads its maps from the store.</returns>
    public MassSeries Estimate(IRunStore store, IProgress<double>? progress = null)
    {
        var (record, spool) = (new Provenance(), new TrackSpool(store));
        var survey = TrackSurvey.Of(spool);
        var region = Region ?? survey.Reach?.Footprint;
        if (Region is null && survey.Reach is { } box)
        {
            record.Warn($"The tracks keep to {box.Bounds}, so that is the region. Use --region for another.");
        }

        var screening = new TrackScreening(region?.Grow(DailyDomain.TrackMargin), Threshold, Robust, UseSigmas: Sigmas.Observation is null);
        var (firstDay, counts) = CountObservations(spool, screening, record);
        Epoch[] epochs =
            [.. counts.Select((_, day) => new Epoch(Epoch.AfterOrigin(firstDay + day), Epoch.AfterOrigin(firstDay + day + 1)))];
        var domain = DailyDomain.Of(Tiles, region, CoastMargin, Uncorrelated ? null : Regions.BuiltIn.With(OwnRegions));
        int order = domain.All.Count, matrices = (FilterOnly ? 2 : 5) + (Uncorrelated ? 0 : 2);
        MemoryBudget.Require(
            matrices * 8.0 * order * order, $"A daily run on {order} tiles", "Use larger --tiles, a --region, or --coast-margin");

        var reference = Restore is null ? null : new ReferenceWater(Restore, domain.All, Epoch.Covering(epochs));
        var evidence = new TrackEvidence(
            spool,
            firstDay,
            counts,
            screening,
            Reduction,
            new(domain.All, Love, Observable, survey.LowestRadius, survey.HighestRadius, domain.Clearance),
            TrackNoise.White(1),
            reference is null ? null : day => reference.On(firstDay + day))
        {
            ConservedShares = domain.SharesOfGlobe,
        };
        string key = RunStore.Key<double>(
            "", [survey.LowestRadius, survey.HighestRadius, firstDay, .. domain.All.Tiles.Select(tile => tile.Area)]);
        string[] dataKeys = [.. counts.Select((_, day) =>
            key = RunStore.Key(RunStore.Key(key, spool[firstDay + day]), evidence.Reference?.Invoke(day) ?? []))];

        var (prior, noise) = Tune(store, dataKeys[Math.Min(DailyTuning.Days, counts.Length) - 1], evidence, domain);
        progress?.Report(0.1);
        double[] parameters = [.. prior.Terms.Select(term => term.Variance), .. prior.Persistence, .. noise.Variances];
        string[] keys = Array.ConvertAll(dataKeys, data => RunStore.Key(data, parameters));
        var maps = Solve(store, keys, prior.ToProcess(domain), evidence with { Noise = noise }, domain, progress);

        record.Set("tiles", Tiles.ToString());
        Love.Describe(SensedDegree, record);
        record.Set("estimator", FilterOnly ? "filter" : "smoother");
        prior.Describe(record);
        record.Set("noise_kinds", string.Join('\n', TrackNoise.Kinds));
        record.Set("noise_sigma", [.. noise.Variances.Select(Math.Sqrt)]);
        return new(domain.Shown, epochs, maps.Heights, maps.Errors(), Love, record) { ObservationCounts = counts };
    }

    /// <summary>From the first day that has observations to the last.</summary>
    private static (int FirstDay, int[] Counts) CountObservations(TrackSpool spool, TrackScreening screening, Provenance record)
    {
        var counted = spool.Days.Select(day => (Day: day, Samples: spool[day].Where(screening.IsOver).ToList()))
            .Select(item => (item.Day, Over: item.Samples.Count, Kept: item.Samples.Count(screening.Passes)))
            .ToList();
        var kept = counted.Where(item => item.Kept > 0).ToDictionary(item => item.Day, item => item.Kept);
        if (kept.Count == 0)
        {
            throw counted.Exists(item => item.Over > 0)
                ? new BadInputException(
                    null, "Every observation is beyond the threshold", "Raise --reject, or check the unit of the tracks")
                : new BadInputException(null, "The tracks never cross the region", "Check --region, which is WEST,EAST,SOUTH,NORTH");
        }

        record.Set("observations", counted.Sum(item => (double)item.Kept));
        record.Set("rejected", counted.Sum(item => (double)item.Over - item.Kept));
        int first = kept.Keys.Min();
        return (first, [.. Enumerable.Range(first, kept.Keys.Max() - first + 1).Select(day => kept.GetValueOrDefault(day))]);
    }

    private (DailyPrior, TrackNoise) Tune(IRunStore store, string dataKey, TrackEvidence evidence, DailyDomain domain)
    {
        var prior = DailyPrior.FirstGuess(domain, !Uncorrelated, Sigmas.FirstDay, Sigmas.Change);
        var noise = Sigmas.Observation is { } sigma ? TrackNoise.White(sigma) : null;
        if (noise is not null && prior.Terms.All(term => term.IsFixed))
        {
            return (prior, noise);
        }

        string name = $"tuning-{dataKey}";
        if (!store.Contains(name))
        {
            var tuned = new DailyTuning(evidence, domain).Run(prior, noise);
            store.WriteArray<double>(
                name, [.. tuned.Prior.Terms.Select(term => term.Variance), .. tuned.Prior.Persistence, .. tuned.Noise.Variances]);
        }

        double[] stored = store.ReadArray<double>(name);
        return (
            new(
                [.. prior.Terms.Zip(stored, (term, variance) => term with { Variance = variance })],
                stored[prior.Terms.Count..^TrackNoise.Kinds.Count]),
            new(stored[^TrackNoise.Kinds.Count..]));
    }

    private DailyMaps Solve(
        IRunStore store, string[] keys, MarkovProcess process, TrackEvidence evidence, DailyDomain domain, IProgress<double>? progress)
    {
        using var memory = Scratch.KeepIdle();
        var checkpoints = new Checkpoints(store, keys, process.Order, ScratchBytes, CheckpointInterval);
        var maps = FilterOnly
            ? new DailyMaps(store, keys, domain.Shown.Count, [.. Enumerable.Range(0, checkpoints.LatestFiltered(keys.Length - 1) + 1)])
            : new(
                store,
                Array.ConvertAll(keys, key => key + keys[^1]),
                domain.Shown.Count,
                [.. Enumerable.Range(checkpoints.SmoothedFrom, keys.Length - checkpoints.SmoothedFrom).Reverse()]);
        var solver = new KalmanSolver(
            process,
            evidence,
            checkpoints,
            (day, state) => maps.Add(day, state, evidence.Reference?.Invoke(day)),
            share => progress?.Report(0.1 + 0.9 * share));
        try
        {
            (FilterOnly ? solver.Filter : (Action)solver.Smooth)();
            return maps;
        }
        catch (NotPositiveDefiniteException error)
        {
            string day = Epoch.AfterOrigin(evidence.FirstDay + solver.Day).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
            throw new BadInputException(
                null,
                $"The factorisation failed on {day}: the sigmas are too far apart for 16 digits",
                "Raise --sigma-obs, or lower --sigma-prior and --sigma-process",
                error);
        }
    }
}
