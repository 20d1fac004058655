using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Daily;
using MassFlux.Estimation.Processes;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Tracks;
using MassFlux.Reduction;
using MassFlux.Surface;

namespace MassFlux.Estimation;

/// <summary>
/// Daily maps on tiles (Ramillien et al. 2015, 2020) or on harmonics (Kurtenbach et al. 2012), from tracks or normal equations.
/// By default it smooths, has priors that are correlated in space and know land from ocean, and estimates its sigmas. Ramillien's own
/// filter is had with <see cref="Uncorrelated"/> and <see cref="FilterOnly"/>, and Kurtenbach's smoother with a <see cref="Model"/>.
/// </summary>
internal sealed record Kalman
{
    /// <summary>About the highest degree that a low pair senses.</summary>
    private const int SensedDegree = 120;

    /// <summary>Five times the gap between the two missions. Each epoch of a gap is solved, so a mistyped year would take days.</summary>
    private const int LongestGapYears = 5;

    public TrackSelection Tracks { get; init; } = new();

    public Observable Observable
    {
        get => Tracks.Observable;
        init => Tracks = Tracks with { Observable = value };
    }

    public TileScheme Tiles { get; init; } = TileScheme.Default;

    /// <summary>The highest degree of a basis of harmonics; null for tiles.</summary>
    public int? Harmonics { get; init; }

    /// <summary>By default the globe, or the box that the tracks keep to.</summary>
    public Footprint? Region { get; init; }

    /// <summary>Metres. If given, the open ocean beyond it has no tiles.</summary>
    public double? CoastMargin { get; init; }

    public IReadOnlyList<Basin> OwnRegions { get; init; } = [];

    public Lazy<Regions> AllRegions => new(() => Regions.BuiltIn.With(OwnRegions));

    public LoveNumbers Love { get; init; } = LoveNumbers.HanWahr;

    /// <summary>The days in an epoch. By default one for tracks, and normal equations keep their own.</summary>
    public int? Interval { get; init; }

    /// <summary>The papers' σd in the observable's unit, and their σm and σp in metres. What is null is estimated.</summary>
    public (double? Observation, double? FirstDay, double? Change) Sigmas { get; init; }

    /// <summary>Takes the place of the self-tuned prior, and brings its own basis.</summary>
    public ProcessModel? Model { get; init; }

    public bool Uncorrelated { get; init; }

    public bool FilterOnly { get; init; }

    /// <summary>Each epoch from its own observations, with no prior. An epoch without any is left out.</summary>
    public bool StandAlone { get; init; }

    public bool StatesOnly { get; init; }

    public bool WithShares { get; init; }

    /// <summary>A result to take the long wavelengths from, and with a model the seasons.</summary>
    public MassSeries? Restore { get; init; }

    /// <summary>The room in the store for the solver's states.</summary>
    public double ScratchBytes { get; init; } = 10e9;

    /// <summary>How much work a killed run may lose.</summary>
    public TimeSpan CheckpointInterval { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>Solves for the tracks that a <see cref="TrackSpool"/> has put in the store, using what an earlier run left there.</summary>
    /// <returns>A series that reads its maps from the store.</returns>
    public MassSeries Estimate(IRunStore store, IProgress<double>? progress = null)
    {
        var record = new Provenance();
        var tracks = Select(store, record);
        return Estimate(new DailyTracks(tracks), Basis(tracks.Region), Sigmas.Observation, store, record, progress);
    }

    /// <summary>Refuses now what a run would refuse of the tracks themselves.</summary>
    public void CheckTracks(IRunStore store) => Select(store, new());

    /// <summary>Solves for normal equations, which must be of the basis's degree if that is harmonic.</summary>
    /// <param name="record">What is known of them so far.</param>
    public MassSeries Estimate(StokesEvidence normals, IRunStore store, Provenance record, IProgress<double>? progress = null)
    {
        var steps = Interval is { } days ? EpochSteps.Every(normals.Evidence.Epochs, days) : EpochSteps.AsTheyAre(normals.Evidence.Epochs);
        var data = new DailyNormals(new(normals.Harmonics, Evidence.Grouped(normals.Evidence, steps))
        {
            Fingerprint = step => string.Join(' ', steps[step].Members.Select(normals.Fingerprint)),
        });
        record.Set("observations", normals.Evidence.Counts.Sum(count => (double)count));
        bool asTheyAre = Model is { LacksSeasons: false } || StandAlone;
        return Estimate(data, Basis(null), Sigmas.Observation ?? (asTheyAre ? 1 : null), store, record, progress);
    }

    /// <summary>The normal equations that a run on harmonics would make of the tracks in the store, weighted by their noise.</summary>
    public StokesEvidence Normals(IRunStore store, Provenance record)
    {
        var data = new DailyTracks(Select(store, record));
        var basis = (HarmonicBasis)Basis(null);
        var tuned = Tune(data, basis, Sigmas.Observation, null, store, Keys(data, basis, null), needsPrior: false, record);
        return new(basis.Harmonics, data.On(basis, tuned.Noise, null));
    }

    /// <param name="region">Null for the globe.</param>
    public Basis Basis(Footprint? region) => Model?.Basis ?? (Harmonics is { } degree
        ? new HarmonicBasis(degree, Love, AllRegions)
        : new TileBasis(Domain.Of(Tiles, region, CoastMargin, Uncorrelated ? null : AllRegions.Value), Love));

    private SelectedTracks Select(IRunStore store, Provenance record) => new(
        new(store), Tracks, Region ?? (Model?.Basis as TileBasis)?.Domain.Region, Interval ?? 1, Sigmas.Observation is null, record);

    private static void RequireNoLongGap(IDailyData data)
    {
        var observed = data.Epochs.Where((_, k) => data.Counts[k] > 0).ToList();
        foreach (var (before, after) in observed.Zip(observed.Skip(1)))
        {
            if ((after.Start - before.End).TotalDays > LongestGapYears * Epoch.DaysPerYear)
            {
                throw new BadInputException(
                    null,
                    $"There is no observation in {new Epoch(before.End, after.Start)}, which is more than {LongestGapYears} years",
                    "Mend the date that is wrong, or solve the two periods apart");
            }
        }
    }

    private static string[] Keys(IDailyData data, Basis basis, Func<int, double[]>? reference)
    {
        string key = RunStore.Key<double>("", [.. basis.Identity, .. Enumerable.Range(2, SensedDegree).Select(basis.Love.K)]);
        return [.. data.Epochs.Select((_, epoch) => key = RunStore.Key(data.Digest(key, epoch), reference?.Invoke(epoch) ?? []))];
    }

    private MassSeries Estimate(
        IDailyData data, Basis basis, double? noiseSigma, IRunStore store, Provenance record, IProgress<double>? progress)
    {
        Model?.RequireStep(EpochSteps.UsualDays(data.Epochs), record);
        RequireNoLongGap(data);
        RequireMemory(basis.Size);
        Func<int, double[]>? reference = Restore is null ? null : new ReferenceWater(Restore, basis, data.Epochs).On;
        bool findsSeasons = Model is { LacksSeasons: true } && Restore is null;
        bool needsPrior = findsSeasons || (Model is null && !StandAlone);
        string[] dataKeys = Keys(data, basis, reference);
        var tuned = Tune(data, basis, noiseSigma, reference, store, dataKeys, needsPrior, record);
        double done = 0.1;
        progress?.Report(done);

        DailyRun Run(MarkovProcess process, double[] parameters)
        {
            var evidence = basis.Constrained(data.On(basis, tuned.Noise, reference));
            string[] keys =
                [.. dataKeys.Where((_, k) => !StandAlone || evidence.Counts[k] > 0).Select(key => RunStore.Key(key, parameters))];
            return new(store, keys, process, StandAlone ? Evidence.WithoutGaps(evidence) : evidence, reference)
            {
                Checkpoints = (ScratchBytes, CheckpointInterval),
            };
        }

        double[] settings = [.. tuned.Parameters, .. Model?.Identity ?? []];
        if (findsSeasons)
        {
            string name = $"seasons-{RunStore.Key(dataKeys[^1], tuned.Parameters)}";
            var (part, coefficients) = Seasons(data.On(basis, tuned.Noise, null), store, name, () =>
                (Run(basis.Process(tuned.Prior), tuned.Parameters) with { StatesOnly = true })
                    .Solve(basis.Size, record, share => progress?.Report(0.1 + 0.3 * share)).States);
            reference = epoch => part.At(coefficients, epoch);
            settings = [.. settings, .. coefficients.Row(0)];
            done = 0.4;
            record.Set("seasonal_terms", part.Terms);
            if (FilterOnly)
            {
                record.Warn("Mean, trend and seasons are fitted to the whole run, so the filter's days are not blind to later ones.");
            }
        }

        var run = Run(StandAlone ? new NoProcess(basis.Size) : Model?.ToProcess() ?? basis.Process(tuned.Prior), settings) with
        {
            FilterOnly = FilterOnly || StandAlone,
            StatesOnly = StatesOnly,
            WithShares = WithShares,
        };
        var maps = run.Solve(basis.Shown, record, share => progress?.Report(done + (1 - done) * share));
        if (Model is null && Harmonics is null)
        {
            record.Set("tiles", Tiles.ToString());
        }

        Model?.Describe(record);
        basis.Love.Describe(Harmonics ?? SensedDegree, record);
        record.Set("estimator", StandAlone ? "stand-alone" : FilterOnly ? "filter" : "smoother");
        return basis.Series(run.Evidence.Epochs, maps.States, maps.Errors(), record).Observed(run.Evidence.Counts, maps.Shares);
    }

    /// <summary>
    /// The mean, trend and seasons that a learned model lacks and would damp. They are fitted to the states under the self-tuned prior,
    /// which hardly pulls toward zero, and unlike a fit to the bare normal equations has no stripes and works on tiles.
    /// </summary>
    private static (SeasonalPart Part, Matrix Coefficients) Seasons(IEvidence evidence, IRunStore store, string name, Func<IRows> solve)
    {
        var part = new SeasonalPart(evidence.Epochs, epoch => evidence.Counts[epoch] > 0);
        if (!store.Contains(name))
        {
            var states = solve();
            var values = new double[part.Terms * evidence.Size];
            for (int epoch = 0; epoch < states.Rows; epoch++)
            {
                part.Accumulate(Matrix.Over(values, part.Terms, evidence.Size), epoch, states.RowRange(epoch, 1).Row(0));
            }

            store.WriteArray(name, values);
        }

        return (part, Matrix.Over(store.ReadArray<double>(name), part.Terms, evidence.Size));
    }

    /// <param name="needsPrior">False if only the noise is wanted.</param>
    private TunedModel Tune(
        IDailyData data,
        Basis basis,
        double? noiseSigma,
        Func<int, double[]>? reference,
        IRunStore store,
        string[] keys,
        bool needsPrior,
        Provenance record)
    {
        var tuned = new TunedModel(
            needsPrior || noiseSigma is null
                ? DailyPrior.FirstGuess(basis.Domain, !Uncorrelated, Sigmas.FirstDay, Sigmas.Change)
                : new([], []),
            Vectors.Of(data.NoiseKinds.Count, kind => kind == 0 ? Math.Pow(noiseSigma ?? 0, 2) : 0));
        if (noiseSigma is null || tuned.Prior.Terms.Any(term => !term.IsFixed))
        {
            string name = $"tuning-{keys[Math.Min(DailyTuning.Epochs, keys.Length) - 1]}";
            if (!store.Contains(name))
            {
                store.WriteArray(name, DailyTuning.Run(data, basis, reference, tuned, fixedNoise: noiseSigma is not null).Parameters);
            }

            tuned = tuned.With(store.ReadArray<double>(name));
        }

        if (needsPrior)
        {
            tuned.Prior.Describe(record);
        }

        record.Set("noise_kinds", string.Join('\n', data.NoiseKinds));
        record.Set("noise_sigma", [.. tuned.Noise.Select(Math.Sqrt)]);
        return tuned;
    }

    private void RequireMemory(int size)
    {
        int order = Model?.Process.Order ?? 1;
        double matrices = Model is not null ? 5 * order * order + 5 * order + 3 : (FilterOnly ? 2 : 4) + (Uncorrelated ? 0 : 2);
        MemoryBudget.Require(
            matrices * 8.0 * size * size,
            $"A daily run on {size} unknowns",
            Harmonics is null ? "Use larger --tiles, a --region, or --coast-margin" : "Use lower --harmonics");
    }
}
