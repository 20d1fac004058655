using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Surface;

namespace MassFlux.Estimation;

/// <summary>
/// Global maps of water from Level-2 fields. Like Sabaka et al. (2010) it solves all epochs at once, with correlation in space
/// inside regions and continuous correlation in time. Unlike them it states the prior as a covariance, and estimates its variances
/// and those of the noise from the data, so there is nothing to tune.
/// </summary>
public sealed class Mascons
{
    /// <summary>The iteration's error is then about this share of the solution's own sigma.</summary>
    private const double Tolerance = 1e-3;

    private const int MaxIterations = 500;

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

    /// <param name="fields">The solutions of one series, in any order.</param>
    /// <param name="progress">Hears the share of the work that is done.</param>
    /// <exception cref="BadInputException">
    /// The fields make no series, a correction does not cover them, or the memory is too small.
    /// </exception>
    public MassSeries Estimate(IEnumerable<GravityModel> fields, IProgress<double>? progress = null)
    {
        var record = new Provenance();
        var series = new Level2Series(fields);
        int degree = series.WorkingDegree(MaxDegree, Baseline, record);
        MemoryBudget.Require(SymmetricMatrix.BytesFor((degree + 1) * (degree + 1)), $"Degree {degree}", "Lower --max-degree");
        var evidence = series.ToEvidence(Corrections, Baseline, degree, record);
        var tiling = Tiling.Split(Tiles.Cells(), Regions.BuiltIn.With(OwnRegions));
        record.Set("tiles", Tiles.ToString());
        Love.Describe(degree, record);

        var prior = WaterPrior.FirstGuess(new TileNeighbours(tiling), evidence.Epochs, withOffset: evidence.MeanShares is null);
        var modes = new TimeModes(evidence, prior.Components);
        MemoryBudget.Require(
            BytesNeeded(evidence, tiling, modes), $"Degree {degree} on {tiling.Count} tiles", "Lower --max-degree, or use larger --tiles");

        var factors = MasconTuning.Run(prior, evidence, modes, Love, share => progress?.Report(0.8 * share));
        var system = new CollocationSystem(factors);
        var solution = ConjugateGradients.Solve(system, factors.Data, Tolerance, MaxIterations);
        progress?.Report(0.95);
        var heights = system.Heights(solution.Unknowns);
        RemoveTotalMass(heights, tiling);

        factors.Model.Describe(record);
        record.Set("iterations", solution.Iterations);
        record.Set("residual", solution.Residual);
        var errors = ErrorSimulation.Run(factors);
        return new(tiling, evidence.Epochs, heights, errors, Love, record);
    }

    /// <summary>The factors, and some thirty arrays with a number for each tile and epoch or draw.</summary>
    private static double BytesNeeded(FieldEvidence evidence, Tiling tiling, TimeModes modes) =>
        modes.Groups.Count * SymmetricMatrix.BytesFor(evidence.Harmonics.Count)
        + 30.0 * sizeof(double) * tiling.Count * Math.Max(modes.Count, 200);

    /// <summary>Degree 0 is observed as zero; this takes out what the iteration's tolerance leaves of it.</summary>
    private static void RemoveTotalMass(Matrix heights, Tiling tiling)
    {
        double globe = tiling.Tiles.Sum(tile => tile.Area);
        var means = heights * Matrix.Column([.. tiling.Tiles.Select(tile => tile.Area / globe)]);
        heights.AddProduct(means, Matrix.Of(1, tiling.Count, (_, _) => 1), -1);
    }
}
