namespace MassFlux.Numerics;

/// <summary>A Cholesky factorisation met a pivot that is zero, negative or not a number.</summary>
internal sealed class NotPositiveDefiniteException(int row, double pivot)
    : ArithmeticException(FormattableString.Invariant($"The matrix is not positive definite: the pivot of row {row} is {pivot:G3}."))
{
    public int Row => row;
}
