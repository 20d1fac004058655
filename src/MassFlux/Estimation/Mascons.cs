using MassFlux.Earth;
using MassFlux.Estimation.Collocation;
using MassFlux.Estimation.Constrained;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Fields;
using MassFlux.Observations.Normals;
using MassFlux.Reduction;
using MassFlux.Surface;

namespace MassFlux.Estimation;

/// <summary>
/// Global maps of water from gravity fields. Like Sabaka et al. (2010) it solves all epochs at once, with correlation in space
/// inside regions and continuous correlation in time. Unlike them it states the prior as a covariance, and estimates its variances
/// and those of the noise from the data, so there is nothing to tune.
/// </summary>
public sealed class Mascons
{
    internal static readonly StoppingRule UsualStopping = new(1e-3, 1000);

    /// <summary>The cells, which are then split at coasts and at the borders of regions.</summary>
    public TileScheme Tiles { get; init; } = TileScheme.Default;

    /// <summary>Where the fields are cut. By default 60, or their own degree if that is lower.</summary>
    public int? MaxDegree { get; init; }

    /// <summary>Regions to draw over the built-in ones.</summary>
    public IReadOnlyList<Basin> OwnRegions { get; init; } = [];

    /// <summary>How the Earth yields under the water.</summary>
    public LoveNumbers Love { get; init; } = LoveNumbers.HanWahr;

    /// <summary>Degree 1, C₂₀ and GIA.</summary>
    public Corrections Corrections { get; init; } = new();

    /// <summary>What counts as no water.</summary>
    public Baseline Baseline { get; init; } = Baseline.Default;

    /// <summary>The paper's constraints, in place of the estimated prior.</summary>
    internal Constraints? Constraints { get; init; }

    internal ForwardModel? ForwardModel { get; init; }

    /// <summary>Whether the forward model serves the ocean only, and the land comes from a second run without it.</summary>
    internal bool IsHybrid { get; init; }

    internal StoppingRule Stopping { get; init; } = UsualStopping;

    /// <summary>For full normal equations.</summary>
    internal Storage Storage { get; init; } = new();

    /// <param name="fields">The solutions of one series, in any order.</param>
    /// <param name="progress">Hears the share of the work that is done.</param>
    /// <exception cref="BadInputException">
    /// The fields make no series, a correction does not cover them, or the memory is too small.
    /// </exception>
    public MassSeries Estimate(IEnumerable<GravityModel> fields, IProgress<double>? progress = null)
    {
        var record = new Provenance();
        var series = new FieldSeries(fields);
        int degree = series.WorkingDegree(MaxDegree, Baseline, record);
        var (tiling, model, _) = Prepare(series.Epochs, degree, record);
        return Solve(tiling, series.ToEvidence(Corrections, Baseline, degree, record), model, record, share => progress?.Report(share));
    }

    /// <summary>From full normal equations, whose epochs the ranks share. Only the first rank gets the result.</summary>
    /// <param name="record">What is known of the evidence so far. It names a baseline if one was removed from whole fields.</param>
    internal MassSeries? Estimate(StokesEvidence source, ICommunicator ranks, Provenance record, IProgress<double>? progress = null)
    {
        const double ReadingShare = 0.3;
        source = source with { Evidence = Evidence.WithoutGaps(source.Evidence) };
        var epochs = source.Evidence.Epochs;
        int degree = source.Harmonics.MaxDegree;
        bool isWhole = source.IsWhole;
        if (epochs.Count == 0)
        {
            throw new BadInputException(null, "No epoch has any observations", "Check the inputs");
        }

        record.Set("max_degree", degree);
        record.Set("observations", source.Evidence.Counts.Sum(count => (double)count));
        var corrected = new CorrectedNormals(Corrections, Baseline, epochs, degree);
        corrected.Describe(isWhole, record);
        var (tiling, model, bytes) = Prepare(epochs, degree, record, isEstimating: ranks.Rank == 0);
        if (model is not null && isWhole && Baseline.Field is null)
        {
            var mean = Matrix.Column(Baseline.Shares(epochs, new())).Transposed * model;
            model.AddProduct(Matrix.Of(epochs.Count, 1, (_, _) => 1), mean, -1);
        }

        var normals = new DistributedNormals(corrected.Apply(source), ranks, Storage, bytes);
        return normals.Run(record, share => progress?.Report(ReadingShare * share), evidence =>
            Solve(tiling, corrected.WithDegree1(evidence), model, record, share => progress?.Report(double.Lerp(ReadingShare, 1, share))));
    }

    /// <summary>All that can be refused before the long work: the tiles, the forward model on them, and the memory.</summary>
    private (Tiling Tiling, Matrix? Model, double Bytes) Prepare(
        IReadOnlyList<Epoch> epochs, int degree, Provenance record, bool isEstimating = true)
    {
        var tiling = Tiling.Split(Tiles.Cells(), Regions.BuiltIn.With(OwnRegions));
        tiling = Constraints is null ? tiling : Islands.Absorbed(tiling);
        double bytes = MasconTuning.BytesNeeded(degree, tiling, epochs.Count)
            + (Constraints is null ? 0 : ConstrainedSolver.BytesNeeded(degree, tiling, Constraints));
        if (!isEstimating)
        {
            return (tiling, null, bytes);
        }

        MemoryBudget.Require(bytes, $"Degree {degree} on {tiling.Count} tiles", "Lower --max-degree, or use larger --tiles");
        record.Set("tiles", Tiles.ToString());
        Love.Describe(degree, record);
        return (tiling, ForwardModel?.On(tiling, epochs), bytes);
    }

    /// <param name="model">The forward model's heights, with a row for each epoch.</param>
    private MassSeries Solve(Tiling tiling, StokesSeries evidence, Matrix? model, Provenance record, Action<double> progress)
    {
        var problem = new MasconProblem(tiling, evidence, Love, Stopping);
        MasconSolution solution;
        if (IsHybrid)
        {
            var ofOcean = new Provenance();
            var land = SolveRestoring(null, problem, Constraints, record, share => progress(share / 2));
            var ocean = SolveRestoring(model, problem, Constraints?.ForOcean, ofOcean, share => progress((1 + share) / 2));
            solution = land.With(ocean, ForwardModel.OceanTiles(tiling));
            ofOcean.Entries.ToList().ForEach(entry => record.Restore($"ocean_{entry.Key}", entry.Value));
            ofOcean.Warnings.Except(record.Warnings).ToList().ForEach(record.Warn);
        }
        else
        {
            solution = SolveRestoring(model, problem, Constraints, record, progress);
        }

        if (ForwardModel is not null)
        {
            record.Set("forward_model", ForwardModel.Source + (IsHybrid ? ", for the ocean only" : ""));
        }

        return new(tiling, evidence.Epochs, solution.Heights, solution.Errors, Love, record);
    }

    private static MasconSolution SolveRestoring(
        Matrix? model, MasconProblem problem, Constraints? constraints, Provenance record, Action<double> progress)
    {
        if (model is not null)
        {
            model = problem.Evidence.LessBaseline(model);
            var loading = new TileLoading(problem.Tiling, problem.Evidence.Harmonics, problem.Love);
            problem = problem with { Evidence = problem.Evidence.Less(loading.Apply(model.Transposed.Copy())) };
        }

        try
        {
            var solution = constraints is null
                ? problem.SolveWithEstimatedPrior(record, progress)
                : ConstrainedSolver.Solve(problem, constraints, record, progress);
            if (model is not null)
            {
                solution.Heights.Add(model);
            }

            return solution;
        }
        catch (NotPositiveDefiniteException error) when (problem.Evidence.FullNormals is not null)
        {
            throw new BadInputException(
                null,
                "The normal equations claim more precision than the arithmetic can hold",
                "Check that they are weighted by their true noise, or lower --max-degree",
                error);
        }
    }
}
