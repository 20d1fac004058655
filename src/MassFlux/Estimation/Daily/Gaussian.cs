using MassFlux.Numerics;
using MassFlux.Observations;

namespace MassFlux.Estimation;

/// <summary>
/// A state with the covariance of its error. It turns into normal equations and back in its own storage, because one such matrix
/// can take gigabytes; after either change the old object must not be used.
/// </summary>
internal sealed record Gaussian(double[] Mean, SymmetricMatrix Covariance)
{
    public const int DrawCount = 96;

    /// <summary>
    /// Random errors from the factor of the normal equations, a draw to a column; null if there are none for this covariance.
    /// They keep their digits when some elements are known a million times better than others, which a covariance does not.
    /// </summary>
    public Matrix? Draws { get; set; }

    public static Gaussian Consuming(NormalEquations normals, bool withDraws)
    {
        var factor = Cholesky.Consuming(normals.Matrix);
        factor.SolveInPlace(Matrix.Column(normals.RightSide));
        var draws = withDraws ? White(factor.Order) : null;
        if (draws is not null)
        {
            factor.SolveTransposedInPlace(draws);
        }

        return new(normals.RightSide, factor.IntoInverse()) { Draws = draws };
    }

    /// <summary>The normal equations that would give this state.</summary>
    public NormalEquations IntoNormals()
    {
        var (rightSide, matrix) = Consuming(new(Covariance, Mean), withDraws: false);
        return new(matrix, rightSide);
    }

    /// <summary>Random errors of the first few elements, a draw to a row.</summary>
    public Matrix DrawErrors(int elements)
    {
        if (Draws is not null)
        {
            return Draws.RowRange(0, elements).Transposed.Copy();
        }

        // A trace more on the diagonal covers what rounding has taken from a very accurate state.
        var leading = new SymmetricMatrix(Covariance.Lower.Block(0, 0, elements, elements).Copy());
        for (int i = 0; i < elements; i++)
        {
            leading[i, i] *= 1 + 1e-6;
        }

        return Cholesky.Consuming(leading).Colour(White(elements)).Transposed.Copy();
    }

    private static Matrix White(int elements) => new RandomStream(3).Normal(elements, DrawCount);
}
