using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Completion;
using MassFlux.Observations;
using MassFlux.Surface;

namespace MassFlux.Estimation.Daily;

/// <summary>A Kalman run from its input to the restored result: tuning, seasons if the prior lacks them, and the solver.</summary>
internal sealed class DailyProblem
{
    /// <summary>Five times the gap between the two missions. Each epoch of a gap is solved, so a mistyped year would take days.</summary>
    private const int LongestGapYears = 5;

    private readonly DailyInput input;
    private readonly IDailyObservations observations;
    private readonly KalmanPrior prior;
    private readonly bool filterOnly;
    private readonly ErrorOutput errors;
    private readonly Provenance ofPrior;

    /// <exception cref="BadInputException">The prior does not fit the epochs, or the memory is too small.</exception>
    public DailyProblem(DailyInput input, KalmanPrior prior, bool filterOnly, ErrorOutput errors)
    {
        this.input = input;
        observations = input.Observations;
        this.prior = prior;
        this.filterOnly = filterOnly || !prior.LinksEpochs;
        this.errors = errors;
        ofPrior = prior.DescribeFor(EpochSteps.TypicalDays(Epochs));
        RequireNoLongGap();
        RequireMemory();
    }

    public IReadOnlyList<Epoch> Epochs => observations.Epochs;

    private Basis Basis => observations.Basis;

    /// <summary>A learned model would damp the mean, the trend and the seasons, so they are removed unless they are gone already.</summary>
    private bool RemovesSeasons => prior.IsOfAnomalies && !input.LacksSeasons;

    private bool IsAdaptive => prior.Adapts(RemovesSeasons);

    /// <summary>The seasons are found under the default walk.</summary>
    private SelfTunedPrior? Walk => prior.Walk ?? (RemovesSeasons ? new() : null);

    /// <summary>Draws stand for the covariance of the default smoother where they cost less than a third of it.</summary>
    private int Draws => prior.MayBeSampled && errors == ErrorOutput.Sigmas && !filterOnly && Basis.Size > 3.3 * SampledWindow.DefaultDraws
        ? SampledWindow.DefaultDraws
        : 0;

    private (EstimatorKind Kind, string Name) Estimator => !prior.LinksEpochs ? (EstimatorKind.StandAlone, "stand-alone")
        : filterOnly ? (EstimatorKind.KalmanFilter, "filter")
        : (EstimatorKind.KalmanSmoother, "smoother");

    /// <returns>A series that reads its maps from the workspace.</returns>
    public MassSeries Solve(Workspace workspace, Progress progress)
    {
        string[] keys = Keys();
        double tuningShare = Math.Clamp(4.0 / Epochs.Count, 0.1, 0.4);
        var tuned = Tune(Walk, workspace, keys, progress.Part(0, tuningShare, "estimating noise and prior"));
        var stage = new Stage(
            new(Basis, observations.Weighted(tuned.Noise), input.Removed, keys, workspace) { AreEquations = observations.AreEquations },
            prior,
            [.. tuned.Parameters, .. tuned.Prior.Pattern ?? []],
            Provenance.Of(
                Walk is null ? Provenance.None : tuned.Prior.Describe(),
                tuned.DescribeNoise(observations.NoiseKinds),
                input.Provenance,
                ofPrior));
        progress = progress.Part(tuningShare, 1);
        if (RemovesSeasons)
        {
            stage = WithoutSeasons(stage, tuned.Prior, progress.Part(0, 0.4));
            progress = progress.Part(0.4, 1);
        }

        var pass =
            (prior.LinksEpochs ? stage.Pass : stage.Pass.WithoutGaps()) with { FilterOnly = filterOnly, Errors = errors, Draws = Draws };
        var (maps, ofSolver) = pass.Solve(
            stage.Prior.ToProcess(Basis, () => tuned.Prior.ToProcess(Basis)),
            [.. stage.Settings, .. stage.Prior.Identity],
            Basis.Shown,
            progress.Part(0, 1, "solving the days"));

        Epoch[] epochs = [.. pass.Observations.Select(epoch => epoch.Epoch)];
        var samples = stage.SeasonErrors is null || errors == ErrorOutput.None ? maps.Errors() : maps.Errors().Plus(stage.SeasonErrors);
        samples = IsAdaptive && Basis.Domain.Region is not null ? OffsetAndTilt.WidenedIn(samples, Basis.Domain.Shown) : samples;
        samples = IsAdaptive ? samples with { Detail = new UnresolvedWater(tuned.Prior, Basis, epochs.Length).Sigmas() } : samples;
        var series = Basis.Series(epochs, maps.States, samples, stage.Provenance.With(ofSolver).With("estimator", Estimator.Name));
        series = series.With(input.Processing with
        {
            Estimator = Estimator.Kind,
            SolvedEpochs = epochs.Length,
            MaxDegree = series.Harmonic?.Harmonics.MaxDegree ?? input.Processing.MaxDegree,
        });
        series = IsAdaptive && input.LacksDegree1 ? DegreeOne.InferredIn(series) : series;
        var shares = series.Harmonic is { } solution && maps.Shares is { } own ? solution.Padded(own) : maps.Shares;
        return Completed(series.Observed([.. pass.Observations.Select(epoch => epoch.Count)], shares));
    }

    /// <summary>A textbook's answer keeps its sigmas, and only says what they leave out.</summary>
    private MassSeries Completed(MassSeries series)
    {
        var omissions = input.Omissions;
        series = series.WithGiaError(omissions.Gia).WithKept(Earthquake.Great, omissions, coversThem: IsAdaptive);
        series = IsAdaptive ? series.WithMissingCorrections(omissions).WithTruncatedTrend(omissions) : series;
        return OceanRestoration.Of(series, omissions, coversAbsence: IsAdaptive);
    }

    /// <summary>Finds the seasons, mixes the prior with the tuned walk if it adapts, and removes its share of the seasons.</summary>
    private Stage WithoutSeasons(Stage stage, DailyPrior tuned, Progress progress)
    {
        var pass = stage.Pass;
        var seasons = RunSeasons.Of(pass, tuned, stage.Settings, progress.Part(0, 0.75, "finding the seasons"));
        stage = stage with
        {
            Settings = [.. stage.Settings, .. seasons.Curve(Epochs[0])],
            Provenance = stage.Provenance.With("seasonal_terms", seasons.Terms).WithWarningIf(
                filterOnly, "Mean, trend and seasons are fitted to the whole run, so each day also depends a little on later days."),
        };
        if (!IsAdaptive)
        {
            return stage with { Pass = pass with { Removed = pass.Removed.Plus(seasons.Curve) } };
        }

        var walk = tuned.ToAutoregression(Basis);
        var trial = progress.Part(0.75, 1, "trying the model");
        string name = $"share-{RunStore.Key<double>(pass.Keys[^1], [.. stage.Settings, .. prior.Identity])}";
        var withoutSeasons = pass with { Removed = pass.Removed.Plus(seasons.Curve) };
        var (mixed, share) = prior.MixedWith(
            walk, model => pass.Workspace.Remembered(name, () => [ModelTrial.Run(withoutSeasons, model, walk, trial)])[0]);
        var draws = seasons.Errors.ColumnRange(0, Basis.Shown).Copy();
        draws.Scale(Math.Sqrt(share));
        return stage with
        {
            Pass = pass with { Removed = pass.Removed.Plus(seasons.Part(share)) },
            Prior = mixed,
            Provenance = stage.Provenance.With("process_model_share", share),
            SeasonErrors = draws,
        };
    }

    /// <summary>For each epoch, a digest of the basis and of all data up to it.</summary>
    private string[] Keys()
    {
        string key = RunStore.Key<double>("", [.. Basis.Identity, .. Enumerable.Range(2, DailyInput.SensedDegree).Select(Basis.Love.K)]);
        var keys = new string[Epochs.Count];
        for (int k = 0; k < keys.Length; k++)
        {
            key = RunStore.Key(observations.Digest(key, k), input.Removed.At(Epochs[k]) ?? []);
            keys[k] = key;
        }

        return keys;
    }

    /// <param name="walk">Null if only the noise is wanted.</param>
    private StochasticModel Tune(SelfTunedPrior? walk, Workspace workspace, string[] keys, Progress progress)
    {
        var model = StochasticModel.FirstGuess(observations, walk);
        string key = RunStore.Key<double>(keys[Math.Min(PatchLayout.Epochs, keys.Length) - 1], [model.Parameters.Length]);
        if (!model.IsFixed)
        {
            var part = progress.Part(0, 0.8);
            model = model.With(
                workspace.Remembered($"tuning-{key}", () => DailyTuning.Run(observations, input.Removed, model, part).Parameters));
        }

        if (IsAdaptive && input.Removed.IsNone && observations.Coarse(FirstDayPattern.Degree) is { } coarse)
        {
            double[] pattern =
                workspace.Remembered($"pattern-{key}", () => FirstDayPattern.Of(coarse, model, Basis.Domain, progress.Part(0.8, 1)));
            model = model with { Prior = model.Prior with { Pattern = pattern } };
        }

        // The patches make room for the solver.
        GC.Collect();
        progress.Report(1);
        return model;
    }

    private void RequireNoLongGap()
    {
        var observed = Epochs.Where((_, k) => observations.Counts[k] > 0).ToList();
        foreach (var (before, after) in observed.Zip(observed.Skip(1)))
        {
            if ((after.Start - before.End).TotalDays > LongestGapYears * Epoch.DaysPerYear)
            {
                throw new BadInputException(
                    null,
                    $"There is no observation in {new Epoch(before.End, after.Start)}, which is more than {LongestGapYears} years",
                    "Correct the date that is wrong, or solve the two periods apart");
            }
        }
    }

    private void RequireMemory()
    {
        bool tunes = !StochasticModel.FirstGuess(observations, Walk).IsFixed;
        new DailyMemory(prior, filterOnly, Draws > 0, IsAdaptive, tunes ? observations.PatchRows : 0).Require(Basis);
    }

    /// <summary>What the solver starts from.</summary>
    /// <param name="Settings">The numbers that its stored maps depend on.</param>
    private sealed record Stage(KalmanPass Pass, KalmanPrior Prior, double[] Settings, Provenance Provenance)
    {
        /// <summary>Draws of the error of the seasons that are removed.</summary>
        public Matrix? SeasonErrors { get; init; }
    }
}
