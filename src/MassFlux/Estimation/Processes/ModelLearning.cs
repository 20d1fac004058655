using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Numerics;
using MassFlux.Observations;

namespace MassFlux.Estimation.Processes;

/// <summary>
/// Learns a process model from the output of geophysical models (Kurtenbach et al. 2012, section 2.2). The sources are taken to be
/// independent, so their covariances add. Each is regularised as far as makes its last fifth likeliest, given the rest of it.
/// </summary>
internal sealed record ModelLearning(Basis Basis)
{
    public const int HighestOrder = 3;

    private const int FewestSteps = 12;

    private static readonly double[] Tapers = [double.PositiveInfinity, 3000e3, 1200e3, 500e3];
    private static readonly double[] SeparableShares = [0.5, 0, 0.2, 0.8, 1];

    public int Order { get; init; } = 1;

    /// <summary>The days in a step; by default the sources' own.</summary>
    public int? Interval { get; init; }

    /// <summary>The model of Kurtenbach et al. (2009) instead: B = I, and a Q that is the same everywhere.</summary>
    public bool RandomWalk { get; init; }

    /// <returns>The model, and how each source was regularised.</returns>
    public (ProcessModel Model, Provenance Provenance) Learn(IReadOnlyList<ModelSource> sources, Progress progress)
    {
        RequireMemory();
        var steps = sources.Select(source => source.Steps(Interval)).ToList();
        double stepDays = CommonStep(sources, steps);
        Matrix[] sums = [.. Enumerable.Range(0, Order + 1).Select(_ => new Matrix(Basis.Size, Basis.Size))];
        var chosen = new List<Regularisation>();
        foreach (var (source, own) in sources.Zip(steps))
        {
            chosen.Add(AddCovariances(source, own, sums));
            progress.Report((double)chosen.Count / sources.Count);
        }

        var process = RandomWalk ? Walk(sums) : Autoregression.FromCovariances(sums);
        var provenance = Provenance.None
            .With("sources", string.Join('\n', sources.Select(source => source.Name)))
            .With("source_steps", [.. steps.Select(own => (double)own.Count(step => !step.IsGap))])
            .With("taper_km", [.. chosen.Select(choice => double.IsFinite(choice.Taper) ? choice.Taper / 1e3 : 0)])
            .With("separable_share", [.. chosen.Select(choice => choice.Separable)])
            .With("isotropic_share", [.. chosen.Select(choice => choice.Isotropic)])
            .With("lasting_variance", [.. chosen.Select(choice => choice.Lasting)]);
        return (new("the learned model", process, Basis, stepDays, LacksSeasons: true), provenance);
    }

    /// <summary>A step of x(t) − x(t − 1) has the variance 2 (Σ₀ − Σ₁).</summary>
    private static Autoregression Walk(Matrix[] lags) => new(
        Matrix.Identity(lags[0].Rows),
        SymmetricMatrix.Of(lags[0].Rows, (i, j) => 2 * (lags[0][i, j] - lags[1][i, j])),
        new(lags[0]));

    private static double CommonStep(IReadOnlyList<ModelSource> sources, List<List<EpochStep>> steps)
    {
        double[] days = [.. steps.Select(own => EpochSteps.TypicalDays(own.Select(step => step.Epoch)))];
        foreach (var (i, source) in sources.Index())
        {
            int count = steps[i].Count(step => !step.IsGap);
            if (count < FewestSteps)
            {
                throw new BadInputException(
                    source.Name, $"the series has {count} steps, and a model needs at least {FewestSteps}", "Give a longer one");
            }

            if (Math.Abs(days[i] / days[0] - 1) > 0.1)
            {
                throw new BadInputException(
                    source.Name,
                    FormattableString.Invariant($"its time step is {days[i]:G3} days, and that of {sources[0].Name} {days[0]:G3}"),
                    $"Set {Setting.Interval}, to average them alike");
            }
        }

        return days[0];
    }

    /// <summary>Twice the negative log likelihood of one prediction, in the mean over some, less a constant.</summary>
    /// <param name="now">States, one to a column.</param>
    /// <param name="before">For each of them, the p states before it.</param>
    private static double Misfit(Autoregression process, Matrix now, Matrix before)
    {
        var errors = now.Copy();
        errors.AddProduct(process.Transitions, before, -1);
        var factor = Cholesky.Consuming(process.Noise);
        factor.WhitenInPlace(errors);
        return factor.LogDeterminant + errors.Dot(errors) / errors.Columns;
    }

    private void RequireMemory()
    {
        double tiles = Basis.Tiling.Count;
        double size = Basis.Size;
        MemoryBudget.Require(
            sizeof(double) * (tiles * tiles * (Order + 2) + size * size * (3 * Order * Order + 6 * Order + 11)),
            $"A model of {size} unknowns",
            $"Lower {Setting.Harmonics} or {Setting.Order}, raise {Setting.Tiles}, or set {Setting.Region}");
    }

    /// <summary>Adds a source's Σ₀ to Σ_p, and returns how they were regularised.</summary>
    private Regularisation AddCovariances(ModelSource source, List<EpochStep> steps, Matrix[] sums)
    {
        var anomalies = source.Anomalies(Basis, steps);
        if (!(anomalies.Dot(anomalies) > 0))
        {
            throw new BadInputException(
                source.Name, "the water does not vary on the model's tiles", $"Check {Setting.Variable} and {Setting.Region}");
        }

        int[] present = [.. Enumerable.Range(0, steps.Count).Where(k => !steps[k].IsGap)];
        var choice =
            RandomWalk ? new(double.PositiveInfinity, 0, 1) : Choose(anomalies.Copy(), [.. steps.Select(step => step.Epoch)], present);
        using var products = new LagProducts(anomalies, present.Length, Order);
        var lags = new LagCovariances(Basis, products, choice.Taper).Blend(choice.Separable, choice.Isotropic, choice.Lasting);
        foreach (var (sum, lag) in sums.Zip(lags))
        {
            sum.Add(lag);
        }

        return choice;
    }

    /// <summary>One setting after the other, each keeping the best so far.</summary>
    private Regularisation Choose(Matrix anomalies, Epoch[] epochs, int[] present)
    {
        // The last fifth must have no say in the trend and the seasons either.
        int[] tested = present[(present.Length * 4 / 5)..];
        var seasons = SeasonalLeastSquares.ToRemove(epochs, present[..^tested.Length].ToHashSet().Contains);
        var curve = seasons.Curve(seasons.Fit(anomalies));
        Array.ForEach(present, k => anomalies.Row(k).AddScaled(curve(epochs[k]), -1));
        var states = Basis.FromHeights(Basis.Tiling)(anomalies);
        int size = Basis.Size;
        var now = Matrix.Of(size, tested.Length, (i, k) => states[tested[k], i]);
        var before = Matrix.Of(Order * size, tested.Length, (i, k) => states[tested[k] - Order + i / size, i % size]);

        // The real world varies where a model does not, so the isotropic share fades only when the series outgrows the state.
        double leastIsotropic = 0.02 * size / (size + present.Length);
        var best = new Regularisation(0, SeparableShares[0], leastIsotropic);
        LagCovariances? bestLags = null;
        double leastMisfit = double.PositiveInfinity;
        void Try(Regularisation choice, LagCovariances lags)
        {
            double misfit =
                Misfit(Autoregression.FromCovariances(lags.Blend(choice.Separable, choice.Isotropic, choice.Lasting)), now, before);
            if (misfit < leastMisfit)
            {
                best = choice;
                bestLags = lags;
                leastMisfit = misfit;
            }
        }

        using var products = new LagProducts(anomalies.RowRange(0, tested[0]), present.Length - tested.Length, Order);
        Array.ForEach(Tapers, taper => Try(best with { Taper = taper }, new(Basis, products, taper)));
        Array.ForEach(SeparableShares[1..], share => Try(best with { Separable = share }, bestLags!));
        Array.ForEach([Math.Sqrt(0.3 * leastIsotropic), 0.3], share => Try(best with { Isotropic = share }, bestLags!));
        Array.ForEach([1, 4], variance => Try(best with { Lasting = variance }, bestLags!));
        return best;
    }

    /// <inheritdoc cref="LagCovariances"/>
    private readonly record struct Regularisation(double Taper, double Separable, double Isotropic, double Lasting = 0);
}
