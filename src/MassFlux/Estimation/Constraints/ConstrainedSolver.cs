using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Estimation;

/// <summary>Mascons under the constraints of Sabaka et al. (2010), from the choice of λ to the samples of the error.</summary>
internal static class ConstrainedSolver
{
    /// <summary>Per square metre: where the search for λ starts.</summary>
    private const double FirstDamping = 1e-3 / Constraints.SquareCentimetre;

    /// <summary>Beside what the tuning needs.</summary>
    public static double BytesNeeded(int maxDegree, Tiling tiling, Constraints constraints) =>
        SpatialWeights.BytesFor(tiling, constraints.Length, SpatialWeights.FullReach)
        + ConstraintFactors.BytesFor(tiling, constraints.Length, (maxDegree + 1) * (maxDegree + 1));

    /// <summary>The iteration ends by the paper's rule (eq. 40): a step is within the tolerance of the solution's size.</summary>
    public static MasconSolution Solve(MasconProblem problem, Constraints constraints, Provenance record, Action<double> progress)
    {
        var (model, modes, loading) = FitModel(problem, share => progress(0.3 * share));

        // The tuning's factors make room for those of the constraints.
        GC.Collect();
        var factors = new ConstraintFactors(problem.Tiling, constraints.Length, loading);
        var errors = new ConstraintErrors(model, modes, factors);
        var system = new ConstrainedSystem(
            model.Evidence, loading, new(problem.Tiling, constraints.Length), constraints.TimeWeights(model.Evidence.Epochs), FirstDamping);
        system = system with { Damping = constraints.Damping ?? errors.BestDamping(system) };
        progress(0.5);

        model.Describe(record);
        record.Set("constraints", constraints.WithinMonth ? "within months" : "continuous");
        record.Set("damping", system.Damping * Constraints.SquareCentimetre);
        record.Set("damping_source", constraints.Damping is null ? "estimated" : "given");
        record.Set("length_km", constraints.Length / 1e3);
        record.Set("time_days", constraints.Time);

        // A short step alone could be a stall, so the residual has to be small as well.
        var heights = problem.Solve(
            new ModePreconditioner(system, factors), system.RightSide(), now => Math.Max(now.Step, now.Residual), record);
        progress(0.9);
        return new(model.Evidence.LessBaseline(heights.Transposed), errors.Sample(system));
    }

    /// <summary>A method of its own, so that the memory of the tuning is free again afterwards.</summary>
    private static (MasconModel Model, TimeModes Modes, TileLoading Loading) FitModel(MasconProblem problem, Action<double> progress)
    {
        var tuning = new MasconTuning(problem.Tiling, problem.Evidence, problem.Love);
        tuning.Run(thorough: false, progress);
        return (tuning.Model, tuning.Modes, tuning.Loading(problem.Evidence.Harmonics.MaxDegree));
    }
}
