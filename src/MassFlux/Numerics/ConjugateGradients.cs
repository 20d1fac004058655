namespace MassFlux.Numerics;

/// <summary>A positive definite system A x = b whose unknowns are laid out as a matrix, such as space by time.</summary>
internal interface IPreconditionedSystem
{
    /// <summary>A x.</summary>
    Matrix Apply(Matrix unknowns);

    /// <summary>M⁻¹r, for a positive definite M that resembles A.</summary>
    Matrix Precondition(Matrix residual);
}

/// <param name="Residual">√(rᵀM⁻¹r / bᵀM⁻¹b), which estimates the relative error in the norm of A.</param>
internal sealed record IterativeSolution(Matrix Unknowns, int Iterations, double Residual);

/// <summary>The preconditioned conjugate-gradient method.</summary>
internal static class ConjugateGradients
{
    /// <exception cref="ArithmeticException">The tolerance was not met within the allowed iterations.</exception>
    public static IterativeSolution Solve(IPreconditionedSystem system, Matrix rightSide, double tolerance, int maxIterations)
    {
        var unknowns = new Matrix(rightSide.Rows, rightSide.Columns);
        var residual = rightSide.Copy();
        var direction = system.Precondition(residual);
        double initial = residual.Dot(direction), current = initial;
        int iteration = 0;
        for (; !(current <= tolerance * tolerance * initial); iteration++)
        {
            if (iteration == maxIterations || double.IsNaN(current))
            {
                throw new ArithmeticException(FormattableString.Invariant(
                    $"Conjugate gradients stand at {Math.Sqrt(current / initial):G2} after {iteration} iterations, not {tolerance:G2}."));
            }

            var image = system.Apply(direction);
            double step = current / direction.Dot(image);
            unknowns.Add(direction, step);
            residual.Add(image, -step);

            var next = system.Precondition(residual);
            double previous = current;
            current = residual.Dot(next);
            next.Add(direction, current / previous);
            direction = next;
        }

        return new(unknowns, iteration, initial == 0 ? 0 : Math.Sqrt(Math.Abs(current) / initial));
    }
}
