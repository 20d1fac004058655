using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Priors;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Fields;
using MassFlux.Surface;

namespace MassFlux.Estimation.Collocation;

/// <summary>
/// Raises the likelihood of the observations, by turns factoring their covariance and moving all its parameters at once.
/// A step's cost goes with the fourth to sixth power of the degree, so the early ones use only the lower degrees.
/// </summary>
internal sealed class MasconTuning
{
    /// <summary>Above this degree one step has to do.</summary>
    private const int CheapDegree = 60;

    private static readonly int[] EarlyDegrees = [20, 30, 30, 45, 45];

    private readonly TileBasis basis;
    private readonly Dictionary<int, TileLoading> loadings = [];
    private readonly PriorEstimation priorEstimation;

    /// <summary>A matrix for each group of modes, which all factors are made in.</summary>
    private SymmetricMatrix[] workspace = [];

    /// <summary>Null for full normal equations, whose correlations are known.</summary>
    private readonly NoiseEstimation? noiseEstimation;

    public MasconTuning(TileBasis basis, StokesSeries observations)
    {
        this.basis = basis;
        var neighbours = new TileNeighbours(basis.Tiling);
        var prior = WaterPrior.FirstGuess(neighbours, observations.Epochs, withOffset: observations.BaselineShares is null);
        priorEstimation = new(neighbours);
        noiseEstimation = observations.Noise is OrderCovariance simulated ? new(simulated) : null;
        Modes = TimeModes.Of(observations, prior.Components);
        Model = new(prior, observations, Vectors.Of(Modes.Groups.Count, _ => 1));
    }

    public TimeModes Modes { get; }

    /// <summary>The likeliest so far.</summary>
    public MasconModel Model { get; private set; }

    private int TopDegree => Model.Observations.Harmonics.MaxDegree;

    /// <summary>
    /// A factor for each group of modes, of which there are about ten, and some thirty arrays of tiles by epochs or draws.
    /// </summary>
    public static double BytesNeeded(int maxDegree, Tiling tiling, int epochs) =>
        Math.Min(epochs, 10) * SymmetricMatrix.BytesFor((maxDegree + 1) * (maxDegree + 1))
        + 30.0 * sizeof(double) * tiling.Count * Math.Max(epochs, 200);

    /// <param name="thorough">Whether to go on to the highest degrees, which a model that only gives the errors can do without.</param>
    public void Run(bool thorough, Progress progress)
    {
        int[] degrees = thorough ? [.. EarlyDegrees, CheapDegree, TopDegree] : EarlyDegrees;
        degrees = Array.ConvertAll(degrees, degree => Math.Min(degree, TopDegree));
        if (!Model.Observations.HasValues)
        {
            Linearise(Factor(TopDegree));
        }

        Reserve(degrees[^1]);
        static double Cost(int degree) => Math.Pow(degree, 3);
        foreach (var (step, degree) in degrees.Index())
        {
            var gradient = new LikelihoodGradient(Factor(degree));
            if (Model.Observations.FullNormals is not null && degree == TopDegree && step % 3 == 2)
            {
                Linearise(gradient.Factors);
            }

            Model = Model with { Prior = priorEstimation.Improve(gradient) };

            // The first guess of the prior may be far too small, and the noise would take up what it cannot explain.
            if (step > 0)
            {
                ImproveNoise(gradient);
            }

            progress.Report(degrees.Take(step + 1).Sum(Cost) / (degrees.Sum(Cost) + Cost(TopDegree)));
        }
    }

    /// <summary>The factors of the present model. They take the place of any earlier ones.</summary>
    public ModeFactors Factor(int degree)
    {
        Reserve(degree);
        return new(Loading(degree), Modes, Model with { Observations = Model.Observations.ToDegree(degree) }, workspace);
    }

    public TileLoading Loading(int degree)
    {
        if (!loadings.TryGetValue(degree, out var loading))
        {
            loading = basis.LoadingTo(new(degree));
            loadings[degree] = loading;
        }

        return loading;
    }

    private void Reserve(int degree)
    {
        int order = new Harmonics(degree).Count;
        if (workspace.Length == 0 || workspace[0].Order < order)
        {
            workspace = [.. Modes.Groups.Select(_ => new SymmetricMatrix(order))];
        }
    }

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
