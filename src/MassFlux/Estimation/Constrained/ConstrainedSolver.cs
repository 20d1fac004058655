using MassFlux.Estimation.Collocation;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Estimation.Constrained;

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
        var evidence = problem.Evidence;
        var loading = new TileLoading(problem.Tiling, evidence.Harmonics, problem.Love);
        var factors = new ConstraintFactors(problem.Tiling, constraints.Length, loading);

        // The model of the errors comes first where it has to give λ, or the noise of Level-2 fields.
        var errors = constraints.Damping is null || evidence.FullNormals is null ? FitErrors(problem, factors, record) : null;
        progress(0.3);
        var system = new ConstrainedSystem(
            errors?.Model.Evidence ?? evidence,
            loading,
            new(problem.Tiling, constraints.Length),
            constraints.TimeWeights(evidence.Epochs),
            FirstDamping);
        system = system with { Damping = constraints.Damping ?? errors!.BestDamping(system) };
        Describe(constraints, system.Damping, record);
        progress(0.4);
        var heights = Iterate(problem, system, factors, record);
        progress(0.8);
        errors ??= FitErrors(problem with { Evidence = evidence.About(loading.Apply(heights)) }, factors, record);
        return new(evidence.LessBaseline(heights.Transposed), errors.Sample(system));
    }

    /// <summary>A short step alone could be a stall, so the residual has to be small as well.</summary>
    private static Matrix Iterate(MasconProblem problem, ConstrainedSystem system, ConstraintFactors factors, Provenance record)
    {
        // Each stage's large matrices make room for those of the next.
        GC.Collect();
        return problem.Solve(new ModePreconditioner(system, factors), system.RightHandSide(), now => Math.Max(now.Step, now.Residual), record);
    }

    private static ConstraintErrors FitErrors(MasconProblem problem, ConstraintFactors factors, Provenance record)
    {
        GC.Collect();
        var tuning = new MasconTuning(problem.Tiling, problem.Evidence, problem.Love);
        tuning.Run(thorough: false, _ => { });
        tuning.Model.Describe(record);
        return new(tuning.Model, tuning.Modes, factors);
    }

    private static void Describe(Constraints constraints, double damping, Provenance record)
    {
        record.Set("constraints", constraints.WithinMonth ? "within months" : "continuous");
        record.Set("damping", damping * Constraints.SquareCentimetre);
        record.Set("damping_source", constraints.Damping is null ? "estimated" : "given");
        record.Set("length_km", constraints.Length / 1e3);
        record.Set("time_days", constraints.Time);
    }
}
