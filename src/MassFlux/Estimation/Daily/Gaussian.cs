using MassFlux.Numerics;
using MassFlux.Observations;

namespace MassFlux.Estimation;

/// <summary>
/// A state with the covariance of its error. It turns into normal equations and back in its own storage, because one such matrix
/// can take gigabytes; after either change the old object must not be used.
/// </summary>
internal sealed record Gaussian(double[] Mean, SymmetricMatrix Covariance)
{
    public static Gaussian Consuming(NormalEquations normals)
    {
        var factor = Cholesky.Consuming(normals.Matrix);
        factor.SolveInPlace(Matrix.Column(normals.RightSide));
        return new(normals.RightSide, factor.IntoInverse());
    }

    /// <summary>The normal equations that would give this state.</summary>
    public NormalEquations IntoNormals()
    {
        var (rightSide, matrix) = Consuming(new(Covariance, Mean));
        return new(matrix, rightSide);
    }

    /// <summary>Random errors of the first few elements, a draw to a row.</summary>
    public Matrix DrawErrors(RandomStream random, int draws, int elements)
    {
        // A trace more on the diagonal covers what rounding has taken from a very accurate state.
        var leading = new SymmetricMatrix(Covariance.Lower.Block(0, 0, elements, elements).Copy());
        for (int i = 0; i < elements; i++)
        {
            leading[i, i] *= 1 + 1e-6;
        }

        return Cholesky.Consuming(leading).Colour(random.Normal(elements, draws)).Transposed.Copy();
    }
}
