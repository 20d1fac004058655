namespace MassFlux.Numerics;

/// <summary>A = V diag(λ) Vᵀ with the largest eigenvalue first.</summary>
internal sealed record SymmetricEigen(double[] Values, Matrix Vectors)
{
    public static SymmetricEigen Of(SymmetricMatrix matrix) => matrix.Order == 0 ? new([], new(0, 0)) : HouseholderEigen.Of(matrix);
}
