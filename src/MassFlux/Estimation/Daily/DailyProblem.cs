using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Completion;
using MassFlux.Estimation.Processes;
using MassFlux.Numerics;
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
        this.filterOnly = filterOnly || prior is NoPrior;
        this.errors = errors;
        ofPrior = prior is ProcessModel model ? model.DescribeFor(EpochSteps.UsualDays(Epochs)).With(model.Provenance) : Provenance.None;
        RequireNoLongGap();
        RequireMemory();
    }

    public IReadOnlyList<Epoch> Epochs => observations.Epochs;

    private Basis Basis => observations.Basis;

    /// <summary>A learned model would damp the mean, the trend and the seasons, so they are removed unless they are gone already.</summary>
    private bool RemovesSeasons => prior is ProcessModel { LacksSeasons: true } && !input.LacksSeasons;

    /// <summary>Whether no flag asks for a textbook's answer, so that the run may add what that leaves out.</summary>
    private bool IsAdaptive =>
        prior == new SelfTunedPrior() || (RemovesSeasons && prior is ProcessModel { IsPlain: false, Process.IsRandomWalk: false });

    /// <summary>Draws stand for the covariance of the default smoother where they cost less than a third of it.</summary>
    private int Draws =>
        prior == new SelfTunedPrior() && errors == ErrorOutput.Sigmas && !filterOnly && Basis.Size > 3.3 * SampledWindow.UsualDraws
        ? SampledWindow.UsualDraws
        : 0;

    /// <returns>A series that reads its maps from the workspace.</returns>
    public MassSeries Solve(Workspace workspace, Progress progress)
    {
        string[] keys = Keys();
        var walk = prior as SelfTunedPrior ?? (RemovesSeasons ? new() : null);
        double tuningShare = Math.Clamp(4.0 / Epochs.Count, 0.1, 0.4);
        var tuned = Tune(walk, workspace, keys, progress.Part(0, tuningShare, "estimating noise and prior"));
        var provenance = Provenance.Of(
            walk is null ? Provenance.None : tuned.Prior.Describe(),
            tuned.DescribeNoise(observations.NoiseKinds),
            input.Provenance,
            ofPrior);
        var pass = new KalmanPass(Basis, observations.Weighted(tuned.Noise), input.Removed, keys, workspace);
        double[] settings = [.. tuned.Parameters, .. tuned.Prior.Pattern ?? []];
        var model = prior as ProcessModel;
        Matrix? ofSeasons = null;
        progress = progress.Part(tuningShare, 1);
        if (RemovesSeasons)
        {
            var seasons = RunSeasons.Of(pass, tuned.Prior, settings, progress.Part(0, 0.3, "finding the seasons"));
            settings = [.. settings, .. seasons.Curve(Epochs[0])];
            provenance = provenance.With("seasonal_terms", seasons.Terms).WithWarningIf(
                filterOnly, "Mean, trend and seasons are fitted to the whole run, so the filter's days are not blind to later ones.");
            double share = 1;
            if (IsAdaptive)
            {
                (model, share) = Mixed(model!, pass, seasons, tuned.Prior, settings, progress.Part(0.3, 0.4, "trying the model"));
                provenance = provenance.With("process_model_share", share);
                ofSeasons = seasons.Errors.ColumnRange(0, Basis.Shown).Copy();
                ofSeasons.Scale(Math.Sqrt(share));
            }

            pass = pass with { Removed = pass.Removed.Plus(seasons.Part(share)) };
            progress = progress.Part(0.4, 1);
        }

        var process = model?.ToProcess() ?? (prior is SelfTunedPrior ? tuned.Prior.ToProcess(Basis) : new NoProcess(Basis.Size));
        pass = (prior is NoPrior ? pass.WithoutGaps() : pass) with { FilterOnly = filterOnly, Errors = errors, Draws = Draws };
        var (maps, ofSolver) =
            pass.Solve(process, [.. settings, .. model?.Identity ?? []], Basis.Shown, progress.Part(0, 1, "solving the days"));
        provenance = provenance.With(ofSolver).With("estimator", prior is NoPrior ? "stand-alone" : filterOnly ? "filter" : "smoother");

        var samples = ofSeasons is null || errors == ErrorOutput.None ? maps.Errors() : maps.Errors().Plus(ofSeasons);
        Epoch[] epochs = [.. pass.Observations.Select(epoch => epoch.Epoch)];
        samples = IsAdaptive ? samples with { Detail = new UnresolvedWater(tuned.Prior, Basis, epochs.Length).Sigmas() } : samples;
        var series = Basis.Series(epochs, maps.States, samples, provenance);
        series = IsAdaptive && input.LacksDegree1 ? DegreeOne.InferredIn(series) : series;
        var shares = series.Harmonic is { } solution && maps.Shares is { } own ? solution.Padded(own) : maps.Shares;
        return Completed(series.Observed([.. pass.Observations.Select(epoch => epoch.Count)], shares).With(input.Processing));
    }

    /// <summary>A textbook's answer keeps its sigmas, and only says what they leave out.</summary>
    private MassSeries Completed(MassSeries series)
    {
        var omissions = input.Omissions;
        series = series.WithGiaError(omissions.Gia).WithKept(Earthquake.Great, omissions, coversThem: IsAdaptive);
        series = IsAdaptive ? series.WithMissingCorrections(omissions).WithTruncatedTrend(omissions) : series;
        return OceanRestoration.Of(series, omissions, coversAbsence: IsAdaptive);
    }

    private static (ProcessModel Model, double Share) Mixed(
        ProcessModel model, KalmanPass pass, RunSeasons seasons, DailyPrior tuned, double[] settings, Progress progress)
    {
        var walk = tuned.ToAutoregression(pass.Basis);
        string name = $"share-{RunStore.Key<double>(pass.Keys[^1], [.. settings, .. model.Identity])}";
        var withoutSeasons = pass with { Removed = pass.Removed.Plus(seasons.Curve) };
        double share = pass.Workspace.Remembered(name, () => [ModelTrial.Run(withoutSeasons, model.Process, walk, progress)])[0];
        return (model with { Process = model.Process.Mixed(share, walk) }, share);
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
                    "Mend the date that is wrong, or solve the two periods apart");
            }
        }
    }

    private void RequireMemory()
    {
        bool tunes = !StochasticModel.FirstGuess(observations, prior as SelfTunedPrior ?? (RemovesSeasons ? new() : null)).IsFixed;
        new DailyMemory(prior, filterOnly, Draws > 0, IsAdaptive, tunes ? observations.PatchRows : 0).Require(Basis);
    }
}
