namespace MassFlux.Numerics;

/// <summary>A positive definite system A x = b whose unknowns are laid out as a matrix, such as space by time.</summary>
internal interface IPreconditionedSystem
{
    /// <summary>A x.</summary>
    Matrix Apply(Matrix unknowns);

    /// <summary>A x to about four digits, where that is quicker.</summary>
    Matrix ApplyRoughly(Matrix unknowns) => Apply(unknowns);

    /// <summary>M⁻¹r, for a positive definite M that resembles A.</summary>
    Matrix Precondition(Matrix residual);
}

/// <param name="Residual">
/// √(rᵀM⁻¹r / bᵀM⁻¹b), which estimates the relative error in the norm of A. It is that of r = b − A x, worked out afresh.
/// </param>
internal sealed record IterativeSolution(Matrix Unknowns, int Iterations, double Residual);

/// <summary>How far the iteration has come.</summary>
/// <param name="Energy">rᵀM⁻¹r, for the residual of the recursion.</param>
/// <param name="Residual">The root of the energy's share of its first value.</param>
/// <param name="Step">The last change of the unknowns, relative to them, in the Euclidean norm.</param>
internal readonly record struct Iteration(int Number, double Energy, double Residual, double Step);

/// <summary>The iteration ends once its measure is within the tolerance, and fails if that takes too many steps.</summary>
internal sealed record StoppingRule(double Tolerance, int MaxIterations)
{
    public Func<Iteration, double> Measure { get; init; } = iteration => iteration.Residual;
}

/// <summary>The preconditioned conjugate-gradient method.</summary>
internal static class ConjugateGradients
{
    /// <summary>The least that rough products reach. The residual that is reported is that of an exact one.</summary>
    private const double RoughTolerance = 5e-4;

    /// <exception cref="BadInputException">The rule was not met in time, or the system is not positive definite.</exception>
    public static IterativeSolution Solve(IPreconditionedSystem system, Matrix rightHandSide, StoppingRule rule)
    {
        using var keep = Scratch.KeepIdle();
        var unknowns = new Matrix(rightHandSide.Rows, rightHandSide.Columns);
        var residual = rightHandSide.Copy();
        var direction = system.Precondition(residual);
        double initial = residual.Dot(direction);
        var now = new Iteration(0, initial, 1, 1);
        bool isRough = rule.Tolerance >= RoughTolerance;
        while (now.Energy != 0 && !(rule.Measure(now) <= rule.Tolerance))
        {
            if (now.Number == rule.MaxIterations)
            {
                string standing = FormattableString.Invariant($"{rule.Measure(now):G2}, not {rule.Tolerance:G2}");
                throw new BadInputException(
                    null,
                    $"The solver did not converge: after {now.Number} iterations its residual is {standing}",
                    $"Raise {Setting.MaxIterations}, or ease the problem: raise {Setting.Interval}, or lower {Setting.MaxDegree}");
            }

            var image = isRough ? system.ApplyRoughly(direction) : system.Apply(direction);
            double curvature = direction.Dot(image);
            double step = now.Energy / curvature;
            if (!(curvature > 0) || !double.IsFinite(step))
            {
                throw new BadInputException(
                    null,
                    $"The solver broke down in iteration {now.Number + 1}, because the system is not positive definite",
                    "Check that the normal matrices are whole, and weighted by their noise");
            }

            unknowns.Add(direction, step);
            residual.Add(image, -step);
            var next = system.Precondition(residual);
            double energy = residual.Dot(next);
            double change = Math.Abs(step) * Math.Sqrt(direction.Dot(direction) / unknowns.Dot(unknowns));
            next.Add(direction, energy / now.Energy);
            direction = next;
            now = new(now.Number + 1, energy, Math.Sqrt(Math.Abs(energy / initial)), change);
        }

        // Rounding lets the recursion's residual fall on after the true one has stopped.
        residual.CopyFrom(rightHandSide);
        residual.Add(system.Apply(unknowns), -1);
        return new(unknowns, now.Number, initial == 0 ? 0 : Math.Sqrt(Math.Abs(residual.Dot(system.Precondition(residual)) / initial)));
    }
}
