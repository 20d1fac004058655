using MassFlux.Observations;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;

namespace MassFlux.Estimation.Collocation;

/// <summary>Mascons under the prior that the observations make likeliest: tuning, the solution, and samples of its error.</summary>
internal sealed class CollocationSolver : IMasconSolver
{
    public EstimatorKind Kind => EstimatorKind.Mascons;

    /// <summary>Coarser tiles than the usual ones have no use for the highest degrees.</summary>
    public int DefaultDegree(TileScheme cells) =>
        cells.Degrees <= TileScheme.Default.Degrees ? Mascons.DefaultDegree : ObservationSeries.DefaultDegree;

    public Tiling CutTiles(TileScheme cells, IReadOnlyList<Basin> ownRegions, int degree) => IceTiling.Of(cells, ownRegions, degree);

    public double BytesNeeded(int maxDegree, Tiling tiling, int epochs, bool ofFields) =>
        MasconTuning.BytesNeeded(maxDegree, tiling.Count, epochs, ofFields);

    /// <summary>The iteration's error is the tolerance times the solution's sigma.</summary>
    public MasconSolution Solve(MasconProblem problem)
    {
        var tuning = new MasconTuning(problem);
        var progress = problem.Progress;
        tuning.Run(progress.Part(0, 0.35, "estimating noise and prior"));
        var factors = tuning.Finish(progress.Part(0.35, 0.72, "solving"));
        problem = problem with { Progress = progress.Part(0.72, 0.94, "solving") };
        var (heights, ofIteration) = Heights(problem, factors);
        progress.Part(0.94, 1, "drawing the errors");

        // The iteration's memory makes room for the draws.
        GC.Collect();
        var errors = ErrorSimulation.Run(factors, tuning.Earthquakes, problem.Omissions.Gia);
        return new(heights, errors, factors.Model.Describe().With(ofIteration))
        {
            Estimator = problem.Observations.FullNormals is null ? KeptEstimator.Lists(factors.Model, problem, tuning.Earthquakes) : null,
        };
    }

    /// <summary>The solution under the factors' model, with a row for each epoch.</summary>
    public static (Matrix Heights, Provenance Provenance) Heights(MasconProblem problem, ModeFactors factors)
    {
        var solution = problem.Observations.FullNormals is null ? OfFields(problem, factors) : OfNormals(problem, factors);
        RemoveTotalMass(solution.Heights, problem.Basis.Tiling);
        return solution;
    }

    private static (Matrix Heights, Provenance Provenance) OfFields(MasconProblem problem, ModeFactors factors)
    {
        var system = new CollocationSystem(factors);
        var (_, provenance) = problem.Iterate(system, factors.Data, problem.Stopping.Measure);
        return (system.Heights, provenance);
    }

    private static (Matrix Heights, Provenance Provenance) OfNormals(MasconProblem problem, ModeFactors factors)
    {
        var system = new InformationSystem(factors);
        var (unknowns, provenance) = problem.Iterate(system, system.RightHandSide, system.InSigmas);
        return (system.Heights(unknowns), provenance);
    }

    /// <summary>Degree 0 is observed as zero; this takes out what the iteration's tolerance leaves of it.</summary>
    private static void RemoveTotalMass(Matrix heights, Tiling tiling)
    {
        var means = heights * Matrix.Column(tiling.AreaShares);
        heights.AddProduct(means, Matrix.Of(1, tiling.Count, (_, _) => 1), -1);
    }
}
