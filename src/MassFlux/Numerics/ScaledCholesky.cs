using System.Numerics;

namespace MassFlux.Numerics;

/// <summary>The solves of a <see cref="Cholesky{T}"/> in double precision, whichever precision it is held in.</summary>
internal interface IFactor
{
    /// <inheritdoc cref="Cholesky{T}.WhitenInPlace"/>
    void WhitenInPlace(Matrix columns);

    /// <inheritdoc cref="Cholesky{T}.SolveTransposedInPlace"/>
    void SolveTransposedInPlace(Matrix columns);

    /// <inheritdoc cref="Cholesky{T}.SolveInPlace"/>
    void SolveInPlace(Matrix columns);

    /// <inheritdoc cref="Cholesky{T}.InverseBlock"/>
    Matrix InverseBlock(int first, int count);
}

/// <summary>A factor of A that is held as one of s² A, so that its numbers stay within the range of their type.</summary>
internal sealed class ScaledCholesky<T>(Cholesky<T> factor, double scale) : IFactor
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public void WhitenInPlace(Matrix columns) => Through(columns, scale, factor.WhitenInPlace, 1);

    public void SolveTransposedInPlace(Matrix columns) => Through(columns, 1, factor.SolveTransposedInPlace, scale);

    public void SolveInPlace(Matrix columns) => Through(columns, scale, factor.SolveInPlace, scale);

    public Matrix InverseBlock(int first, int count) => factor.InverseBlock(first, count).ToMatrix().As<double>(scale * scale);

    private static void Through(Matrix columns, double before, Action<Matrix<T>> solve, double after)
    {
        using var scratch = new Scratch();
        var own = scratch.Borrow<T>(columns.Rows, columns.Columns);
        own.ConvertFrom(columns, before);
        solve(own);
        columns.ConvertFrom(own, after);
    }
}
