using MassFlux.Earth;
using MassFlux.Estimation.Priors;
using MassFlux.Numerics;
using MassFlux.Observations.Fields;
using MassFlux.Surface;

namespace MassFlux.Estimation.Collocation;

/// <summary>
/// Raises the likelihood of the evidence, by turns factoring its covariance and moving all its parameters at once.
/// A step's cost goes with the fourth to sixth power of the degree, so the early ones use only the lower degrees.
/// </summary>
internal sealed class MasconTuning
{
    /// <summary>Above this degree one step has to do.</summary>
    private const int CheapDegree = 60;

    private static readonly int[] EarlyDegrees = [20, 30, 30, 45, 45];

    private readonly LoveNumbers love;
    private readonly Dictionary<int, TileLoading> loadings = [];
    private readonly PriorEstimation priorEstimation;
    private SymmetricMatrix[] room = [];

    /// <summary>Null for full normal equations, whose correlations are known.</summary>
    private NoiseEstimation? stripes;

    public MasconTuning(Tiling tiling, StokesSeries evidence, LoveNumbers love)
    {
        var prior = WaterPrior.FirstGuess(new TileNeighbours(tiling), evidence.Epochs, withOffset: evidence.BaselineShares is null);
        this.love = love;
        priorEstimation = new(prior.Neighbours);
        Modes = new(evidence, prior.Components);
        Model = new(prior, evidence, Vectors.Of(Modes.Groups.Count, _ => 1));
        stripes = evidence.Stripes is OrderCovariance simulated ? new(simulated, simulated) : null;
    }

    public TimeModes Modes { get; }

    /// <summary>The likeliest so far.</summary>
    public MasconModel Model { get; private set; }

    private int TopDegree => Model.Evidence.Harmonics.MaxDegree;

    /// <summary>
    /// A factor for each group of modes, of which there are about ten, and some thirty arrays of tiles by epochs or draws.
    /// </summary>
    public static double BytesNeeded(int maxDegree, Tiling tiling, int epochs) =>
        Math.Min(epochs, 10) * SymmetricMatrix.BytesFor((maxDegree + 1) * (maxDegree + 1))
        + 30.0 * sizeof(double) * tiling.Count * Math.Max(epochs, 200);

    /// <param name="thorough">Whether to go on to the highest degrees, which a model that only gives the errors can do without.</param>
    public void Run(bool thorough, Action<double> progress)
    {
        int[] degrees = [.. EarlyDegrees.Concat(thorough ? [CheapDegree, TopDegree] : []).Select(degree => Math.Min(degree, TopDegree))];
        if (!Model.Evidence.HasValues)
        {
            Linearise(Factor(TopDegree));
        }

        MakeRoom(degrees[^1]);
        static double Cost(int degree) => Math.Pow(degree, 3);
        foreach (var (step, degree) in degrees.Index())
        {
            var slopes = new LikelihoodGradient(Factor(degree));
            if (Model.Evidence.FullNormals is not null && degree == TopDegree && step % 3 == 2)
            {
                Linearise(slopes.Factors);
            }

            Model = Model with { Prior = priorEstimation.Improve(slopes) };

            // The first guess of the prior may be far too small, and the noise would take up what it cannot explain.
            if (step > 0)
            {
                ImproveNoise(slopes);
            }

            progress(degrees.Take(step + 1).Sum(Cost) / (degrees.Sum(Cost) + Cost(TopDegree)));
        }
    }

    /// <summary>The factors of the present model. They take the place of any earlier ones.</summary>
    public ModeFactors Factor(int degree)
    {
        MakeRoom(degree);
        return new(Loading(degree), Modes, Model with { Evidence = Model.Evidence.ToDegree(degree) }, room);
    }

    public TileLoading Loading(int degree) =>
        loadings.TryGetValue(degree, out var known) ? known : loadings[degree] = new(Model.Prior.Tiling, new(degree), love);

    private void MakeRoom(int degree)
    {
        int order = new Harmonics(degree).Count;
        room = room.Length > 0 && room[0].Order >= order ? room : [.. Modes.Groups.Select(_ => new SymmetricMatrix(order))];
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
        Model = Model with { Evidence = Model.Evidence.About(system.Stokes(solution.Unknowns)) };
    }

    private void ImproveNoise(LikelihoodGradient slopes)
    {
        if (stripes is null)
        {
            Model = Model with { VarianceFactors = NoiseEstimation.ImproveCommonLevel(slopes) };
            return;
        }

        double[] levels = NoiseEstimation.ImproveLevels(slopes);
        stripes = stripes.Improve(slopes);
        Model = Model with { VarianceFactors = levels, Evidence = Model.Evidence with { Stripes = stripes.Learned } };
    }
}
