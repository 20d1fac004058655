using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Processes;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Reduction;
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

    /// <returns>A series that reads its maps from the workspace.</returns>
    public MassSeries Solve(Workspace workspace, Progress progress)
    {
        string[] keys = Keys();
        var walk = prior as SelfTunedPrior ?? (RemovesSeasons ? new() : null);
        var tuned = Tune(walk, workspace, keys, progress.Part(0, 0.1));
        var provenance = Provenance.Of(
            walk is null ? Provenance.None : tuned.Prior.Describe(),
            tuned.DescribeNoise(observations.NoiseKinds),
            input.Provenance,
            ofPrior);

        var pass = new KalmanPass(Basis, observations.Weighted(tuned.Noise), input.Removed, keys, workspace);
        double[] settings = [.. tuned.Parameters, .. (prior as ProcessModel)?.Identity ?? []];
        if (RemovesSeasons)
        {
            var (part, coefficients) = Seasons(pass, tuned, progress.Part(0.1, 0.4));
            pass = pass with { Removed = pass.Removed.Plus(part.Curve(coefficients)) };
            settings = [.. settings, .. coefficients.Row(0)];
            provenance = provenance.With("seasonal_terms", part.Terms).WithWarningIf(
                filterOnly, "Mean, trend and seasons are fitted to the whole run, so the filter's days are not blind to later ones.");
        }

        var process = prior switch
        {
            ProcessModel model => model.ToProcess(),
            SelfTunedPrior => tuned.Prior.ToProcess(Basis),
            _ => new NoProcess(Basis.Size),
        };
        pass = (prior is NoPrior ? pass.WithoutGaps() : pass) with { FilterOnly = filterOnly, Errors = errors };
        var (maps, ofSolver) = pass.Solve(process, settings, Basis.Shown, progress.Part(RemovesSeasons ? 0.4 : 0.1, 1));

        provenance = provenance.With(ofSolver).With("estimator", prior is NoPrior ? "stand-alone" : filterOnly ? "filter" : "smoother");
        return Basis.Series([.. pass.Observations.Select(epoch => epoch.Epoch)], maps.States, maps.Errors(), provenance)
            .Observed([.. pass.Observations.Select(epoch => epoch.Count)], maps.Shares)
            .With(input.Processing);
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
        if (!model.IsFixed)
        {
            string name = $"tuning-{keys[Math.Min(PatchLayout.Epochs, keys.Length) - 1]}";
            model = model.With(workspace.Remembered(name, () => DailyTuning.Run(observations, input.Removed, model, progress).Parameters));
        }

        progress.Report(1);
        return model;
    }

    /// <summary>
    /// The seasons are fitted to the states under the self-tuned prior, which hardly draws them toward zero. Unlike a fit to the bare
    /// normal equations, that has no stripes and works on tiles.
    /// </summary>
    private (SeasonalPart Part, Matrix Coefficients) Seasons(KalmanPass pass, StochasticModel tuned, Progress progress)
    {
        var part = new SeasonalPart(Epochs, k => observations.Counts[k] > 0);
        double[] coefficients = pass.Workspace.Remembered($"seasons-{RunStore.Key(pass.Keys[^1], tuned.Parameters)}", () =>
        {
            var first = pass.OfWhatIsLeft() with { Errors = ErrorOutput.None };
            var (maps, _) = first.Solve(tuned.Prior.ToProcess(Basis), tuned.Parameters, Basis.Size, progress);
            var values = new double[part.Terms * Basis.Size];
            part.Fit(maps.States).CopyTo(values);
            return values;
        });
        return (part, Matrix.Over(coefficients, part.Terms, Basis.Size));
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
        int ofSolver = filterOnly ? 2 : 4;
        double matrices = prior switch
        {
            ProcessModel { Process.Order: var order } => 5 * order * order + 5 * order + 3,
            SelfTunedPrior { Uncorrelated: true } => ofSolver,
            _ => ofSolver + 2,
        };
        MemoryBudget.Require(
            matrices * sizeof(double) * Basis.Size * Basis.Size,
            $"A daily run on {Basis.Size} unknowns",
            Basis is TileBasis
                ? $"Raise {Setting.Tiles}, or set {Setting.Region} or {Setting.CoastMargin}"
                : $"Lower {Setting.Harmonics}");
    }
}
