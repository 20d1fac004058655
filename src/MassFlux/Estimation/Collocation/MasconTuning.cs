using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Numerics;
using MassFlux.Observations.Fields;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Loading;

namespace MassFlux.Estimation.Collocation;

/// <summary>
/// Raises the likelihood of the observations, by turns factoring their covariance and moving all its parameters at once.
/// A step's cost goes with the fourth to sixth power of the degree, so the early ones use only the lower degrees.
/// </summary>
internal sealed class MasconTuning
{
    /// <summary>Above this degree one step has to do.</summary>
    private const int CheapDegree = 60;

    /// <summary>With this many fields each step is so well informed that half as many will do.</summary>
    private const int LongSeries = 60;

    private readonly TileBasis basis;
    private readonly Dictionary<int, TileLoading> loadings = [];
    private readonly PriorEstimation priorEstimation;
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
        noiseEstimation = observations.Noise is OrderCovariance simulated ? new(simulated) : null;
        Modes = TimeModes.Of(observations, prior.Components);
        Model = new(prior, observations, Vectors.Of(Modes.Groups.Count, _ => 1));
        factoring = new(Modes.Groups.Count, isSingle: observations.FullNormals is null);
        Earthquakes = problem.Earthquakes.Count > 0 ? new(problem, Modes) : null;
    }

    public TimeModes Modes { get; }

    /// <summary>Those that are taken from the model's observations; null if there are none.</summary>
    public EarthquakeEstimation? Earthquakes { get; }

    /// <summary>The likeliest so far.</summary>
    public MasconModel Model { get; private set; }

    private int TopDegree => Model.Observations.Harmonics.MaxDegree;

    /// <summary>
    /// A factor and draws of the error for each group of modes, which grow slowly in number; and arrays of tiles by epochs.
    /// The factors count in double precision, which they may have to fall back to.
    /// </summary>
    public static double BytesNeeded(int maxDegree, double tiles, int epochs)
    {
        double groups = Math.Max(1, 1.8 * Math.Log(epochs));
        double columns = ErrorSamples.KeptDraws * (5 + 2.5 * groups) + 12 * epochs;
        return groups * SymmetricMatrix.BytesFor((maxDegree + 1) * (maxDegree + 1)) + sizeof(double) * tiles * columns;
    }

    /// <param name="highestDegree">No step goes above it. The noise of higher degrees follows that of the highest one that is seen.</param>
    public void Run(Progress progress, int highestDegree = int.MaxValue)
    {
        int[] degrees = [.. Degrees().Select(degree => Math.Min(degree, TopDegree)).Where(degree => degree <= highestDegree)];
        if (!Model.Observations.HasValues)
        {
            Linearise(Factor(TopDegree, progress.Part(0, 0)));
        }

        factoring.Reserve(new Harmonics(degrees[^1]).Count);
        using var memory = Scratch.KeepIdle();
        static double Cost(int degree) => Math.Pow(degree, 2);
        double ShareOf(int steps) => degrees.Take(steps).Sum(Cost) / degrees.Sum(Cost);
        foreach (var (step, degree) in degrees.Index())
        {
            Step(step, degree, progress.Part(ShareOf(step), ShareOf(step + 1)));

            // A step leaves some hundred megabytes behind, and fresh memory is slow to come by.
            GC.Collect();
        }
    }

    /// <summary>The factors of the present model. They take the place of any earlier ones.</summary>
    public ModeFactors Factor(int degree, Progress progress) => Factor(degree, Modes, progress);

    public TileLoading Loading(int degree)
    {
        if (!loadings.TryGetValue(degree, out var loading))
        {
            loading = basis.LoadingTo(new(degree));
            loadings[degree] = loading;
        }

        return loading;
    }

    private int[] Degrees()
    {
        var observations = Model.Observations;
        bool isLong = observations.FullNormals is null && observations.Epochs.Count >= LongSeries && TopDegree >= CheapDegree;
        return !isLong ? [20, 30, 30, 45, 45, CheapDegree, TopDegree]
            : TopDegree == CheapDegree ? [20, 30, 45, TopDegree]
            : [20, 30, 45, CheapDegree, TopDegree];
    }

    private void Step(int step, int degree, Progress progress)
    {
        // The groups after the largest hold the few poor epochs. Each costs as much as any other, and tells little.
        int largest = Modes.Groups.Index().MaxBy(group => (group.Item.Count, group.Index)).Index;
        bool hasFullNormals = Model.Observations.FullNormals is not null;
        var modes = degree < CheapDegree || hasFullNormals ? Modes : Modes.Leading(largest + 1);
        var factors = Factor(degree, modes, progress.Part(0, 0.5));
        if (hasFullNormals && degree == TopDegree && step % 3 == 2)
        {
            Linearise(factors);
        }

        // The last step's estimate is the one that counts. The first keeps the earthquakes out of the prior until then.
        if (Earthquakes is not null && (step != 1 || degree == TopDegree))
        {
            Model = Model with { Observations = Model.Observations.Less(Earthquakes.Improve(factors)) };
        }

        var gradient = new LikelihoodGradient(factors, Model.Observations.ToDegree(degree).Values * factors.Modes.ToModes);
        progress.Report(0.7);
        Model = Model with { Prior = priorEstimation.Improve(gradient) };
        progress.Report(0.9);

        // The first guess of the prior may be far too small, and the noise would take up what it cannot explain.
        if (step > 0)
        {
            ImproveNoise(gradient);
        }
    }

    private ModeFactors Factor(int degree, TimeModes modes, Progress progress) =>
        factoring.Factor(Loading(degree), modes, Model with { Observations = Model.Observations.ToDegree(degree) }, progress);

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
