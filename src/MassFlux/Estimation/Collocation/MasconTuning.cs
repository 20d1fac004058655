using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Numerics;
using MassFlux.Observations.Fields;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Loading;

namespace MassFlux.Estimation.Collocation;

/// <summary>
/// Raises the likelihood of the observations, by turns factoring their covariance and moving all its parameters at once.
/// A step's cost goes with the fourth to sixth power of the degree, so the steps use only the lower degrees. The higher ones of fields
/// then get their noise order by order, and move the prior of the trend alone.
/// </summary>
internal sealed class MasconTuning
{
    /// <summary>The highest degree of the steps for fields; and that above which one step has to do for normal equations.</summary>
    private const int FieldsDegree = 45, NormalsDegree = 60;

    /// <summary>With this many fields each step is so well informed that half as many will do.</summary>
    private const int LongSeries = 60;

    private const int NoiseSteps = 2;

    /// <summary>What the loading may miss of a tile's field in the highest degree, where the noise is far larger than that.</summary>
    private const double TopTolerance = 1e-2;

    /// <summary>The same in the steps below that degree, which only set variances.</summary>
    private const double StepTolerance = 4e-2;

    private readonly TileBasis basis;
    private readonly Dictionary<int, TileLoading> loadings = [];
    private readonly PriorEstimation priorEstimation;
    private readonly LakeLevels lakes;
    private readonly ModeFactoring factoring;

    /// <summary>Null for full normal equations, whose correlations are known.</summary>
    private readonly NoiseEstimation? noiseEstimation;

    public MasconTuning(MasconProblem problem)
    {
        basis = problem.Basis;
        var observations = problem.Observations;
        var regions = new PriorRegions(basis.Tiling);
        var prior = WaterPrior.FirstGuess(regions, observations.Epochs, withOffset: observations.BaselineShares is null);
        priorEstimation = new(regions);
        lakes = new(regions);
        noiseEstimation = observations.Noise is OrderCovariance simulated ? new(simulated) : null;
        Modes = TimeModes.Of(observations, prior.Components);
        Model = new(prior, observations, Vectors.Of(Modes.Groups.Count, _ => 1));
        factoring = new(isSingle: observations.FullNormals is null);
        Earthquakes = problem.Earthquakes.Count > 0 ? new(problem, Modes) : null;
    }

    public TimeModes Modes { get; }

    /// <summary>Those that are taken from the model's observations; null if there are none.</summary>
    public EarthquakeEstimation? Earthquakes { get; }

    /// <summary>The likeliest so far.</summary>
    public MasconModel Model { get; private set; }

    private int TopDegree => Model.Observations.Harmonics.MaxDegree;

    private bool HasHigherDegrees => noiseEstimation is not null && TopDegree > FieldsDegree;

    /// <summary>
    /// A factor and draws of the error for each group of modes, which grow slowly in number; for fields, a matrix for each random process;
    /// and arrays of tiles by epochs.
    /// Of the higher degrees of fields, about as many coefficients are of use as real ones have.
    /// </summary>
    public static double BytesNeeded(int maxDegree, double tiles, int epochs, bool ofFields)
    {
        const int Patterns = 3, Processes = 2, UsualDegree = 66;
        double groups = Math.Max(1, 1.8 * Math.Log(epochs));
        double columns = ErrorSamples.KeptDraws * (5 + 2.5 * groups) + 12 * epochs;
        static double InSingle(int degree) => SymmetricMatrix<float>.BytesFor((degree + 1) * (degree + 1));
        double factors = ofFields && maxDegree > FieldsDegree
            ? Patterns * InSingle(maxDegree) + groups * InSingle(Math.Min(maxDegree, UsualDegree))
            : groups * SymmetricMatrix.BytesFor((maxDegree + 1) * (maxDegree + 1));
        double processes = ofFields ? Processes * InSingle(Math.Min(maxDegree, UsualDegree)) : 0;
        return factors + processes + sizeof(double) * tiles * columns;
    }

    /// <param name="highestDegree">No step goes above it.</param>
    public void Run(Progress progress, int highestDegree = int.MaxValue)
    {
        int[] degrees = [.. Degrees().Select(degree => Math.Min(degree, TopDegree)).Where(degree => degree <= highestDegree)];
        if (!Model.Observations.HasValues)
        {
            Linearise(Factor(TopDegree, progress.Part(0, 0)));
        }

        factoring.LeastOrder = new Harmonics(degrees[^1]).Count;
        using var memory = Scratch.KeepIdle();
        static double Cost(int degree) => Math.Pow(degree, 2);
        double ShareOf(int steps) => 0.9 * degrees.Take(steps).Sum(Cost) / degrees.Sum(Cost);
        foreach (var (step, degree) in degrees.Index())
        {
            Step(step, degree, isLast: step == degrees.Length - 1, progress.Part(ShareOf(step), ShareOf(step + 1)));

            // A step leaves some hundred megabytes behind, and fresh memory is slow to come by.
            GC.Collect();
        }

        if (HasHigherDegrees)
        {
            TakeInHigherDegrees(degrees[^1]);
        }
    }

    /// <summary>The factors of all degrees, once these have had their say on the earthquakes and on the prior of the trend.</summary>
    public ModeFactors Finish(Progress progress)
    {
        int? trend = HasHigherDegrees ? Model.Prior.IndexOf(WaterPrior.Trend) : null;
        factoring.KeepsProcesses = noiseEstimation is not null;
        var factors = factoring.Factor(Loading(TopDegree), Modes, Model, progress.Part(0, 0.7), changing: trend);
        if (HasHigherDegrees)
        {
            ImproveEarthquakes(factors);
        }

        factors = factors with { Model = Model };
        if (trend is not { } c)
        {
            return factors;
        }

        progress.Report(0.8);
        var leading = factors.Leading(c + 1);
        var gradient = new LikelihoodGradient(leading, leading.Data);
        Model = Model with
        {
            Prior = lakes.Settle(priorEstimation.Sharpen(gradient, c), gradient, [c]),
            VarianceFactors = VarianceFactor.ImproveOwn(gradient, c),
        };
        return factoring.Refactor(factors, Model, c);
    }

    /// <summary>That of a solution to some degree.</summary>
    public static TileLoading TopLoading(TileBasis basis, int degree, bool ofFields) =>
        basis.LoadingTo(new(degree), ofFields && degree > FieldsDegree ? TopTolerance : TileLoading.UsualTolerance);

    public TileLoading Loading(int degree)
    {
        if (!loadings.TryGetValue(degree, out var loading))
        {
            loading = HasHigherDegrees && degree < TopDegree
                ? basis.LoadingTo(new(degree), StepTolerance)
                : TopLoading(basis, degree, ofFields: noiseEstimation is not null);
            loadings[degree] = loading;
        }

        return loading;
    }

    private int[] Degrees() =>
        noiseEstimation is null ? [20, 30, 30, 45, 45, NormalsDegree, TopDegree]
        : !HasHigherDegrees ? [20, 30, 30, FieldsDegree, FieldsDegree, FieldsDegree, FieldsDegree]
        : Model.Observations.Epochs.Count >= LongSeries ? [20, 30, FieldsDegree]
        : [20, 30, 30, FieldsDegree, FieldsDegree, FieldsDegree];

    private void Step(int step, int degree, bool isLast, Progress progress)
    {
        var factors = Factor(degree, progress.Part(0, 0.5));
        if (Model.Observations.FullNormals is not null && degree == TopDegree && step % 3 == 2)
        {
            Linearise(factors);
        }

        // The last estimate is the one that counts. The first keeps the earthquakes out of the prior until then.
        if (step != 1 || degree == TopDegree)
        {
            ImproveEarthquakes(factors);
        }

        var gradient = new LikelihoodGradient(factors, Model.Observations.ToDegree(degree).Values * factors.Modes.ToModes);
        progress.Report(0.7);
        var prior = priorEstimation.Improve(gradient);
        int[] final =
            [.. Enumerable.Range(0, prior.Components.Count).Where(c => !HasHigherDegrees || c != prior.IndexOf(WaterPrior.Trend))];
        Model = Model with { Prior = isLast ? lakes.Settle(prior, gradient, final) : prior };
        progress.Report(0.9);

        // The first guess of the prior may be far too small, and the noise would take up what it cannot explain.
        if (step > 0)
        {
            ImproveNoise(gradient);
        }
    }

    private void TakeInHigherDegrees(int seenDegree)
    {
        var orders = new OrderModel(Model.Prior, Modes, Loading(TopDegree));
        for (int step = 0; step < NoiseSteps; step++)
        {
            noiseEstimation!.ImproveAbove(seenDegree, orders.Moments(Model));
            Model = Model with { Observations = Model.Observations with { Noise = noiseEstimation.Covariance } };
        }

        var uneven = new UnevenNoise(orders, Modes, Model);
        var factors = uneven.Estimate();
        Model =
            Model with { Observations = Model.Observations.Less(uneven.Excess(factors)), Uneven = factors, Useful = orders.Useful(Model) };
    }

    private void ImproveEarthquakes(ModeFactors factors)
    {
        if (Earthquakes is not null)
        {
            Model = Model with { Observations = Model.Observations.Less(Earthquakes.Improve(factors)) };
        }
    }

    private ModeFactors Factor(int degree, Progress progress) =>
        factoring.Factor(Loading(degree), Modes, Model with { Observations = Model.Observations.ToDegree(degree) }, progress);

    /// <summary>
    /// The likelihood takes each epoch's normal matrix for a multiple of their mean, which is good near a rough solution.
    /// </summary>
    private void Linearise(ModeFactors factors)
    {
        const int Enough = 30;
        var system = new InformationSystem(factors);
        var rough = new StoppingRule(0.1, Enough) { Measure = iteration => iteration.Number == Enough ? 0 : system.InSigmas(iteration) };
        var solution = ConjugateGradients.Solve(system, system.RightHandSide, rough);
        Model = Model with { Observations = Model.Observations.LinearisedAt(system.Stokes(solution.Unknowns)) };
    }

    private void ImproveNoise(LikelihoodGradient gradient)
    {
        if (noiseEstimation is null)
        {
            Model = Model with { VarianceFactors = VarianceFactor.ImproveCommon(gradient) };
            return;
        }

        noiseEstimation.Improve(gradient);
        Model = Model with
        {
            VarianceFactors = VarianceFactor.ImproveRatios(gradient),
            Observations = Model.Observations with { Noise = noiseEstimation.Covariance },
        };
    }
}
