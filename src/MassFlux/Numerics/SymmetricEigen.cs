using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace MassFlux.Numerics;

/// <summary>A = V diag(λ) Vᵀ with the largest eigenvalue first. Meant for orders up to about a thousand.</summary>
internal sealed record SymmetricEigen(double[] Values, Matrix Vectors)
{
    public static SymmetricEigen Of(SymmetricMatrix matrix)
    {
        if (matrix.Order == 0)
        {
            return new([], new(0, 0));
        }

        int last = matrix.Order - 1;
        var ascending = DenseMatrix.Create(matrix.Order, matrix.Order, (i, j) => matrix[i, j]).Evd(Symmetricity.Symmetric);
        return new(
            [.. ascending.EigenValues.Select(value => value.Real).Reverse()],
            Matrix.Of(matrix.Order, matrix.Order, (i, j) => ascending.EigenVectors[i, last - j]));
    }
}
