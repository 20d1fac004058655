using MassFlux.Numerics.Kernels;

namespace MassFlux.Numerics;

/// <summary>The factorisation A = L Lᵀ of a positive definite matrix.</summary>
internal sealed class Cholesky
{
    private readonly Matrix lower;

    private Cholesky(Matrix lower) => this.lower = lower;

    public int Order => lower.Rows;

    public double LogDeterminant => 2 * Enumerable.Range(0, Order).Sum(i => Math.Log(lower[i, i]));

    /// <exception cref="NotPositiveDefiniteException">A pivot is not positive.</exception>
    public static Cholesky Of(SymmetricMatrix matrix) => Consuming(matrix.Copy());

    /// <summary>Factors a matrix in its own storage, after which the argument must not be used.</summary>
    /// <exception cref="NotPositiveDefiniteException">A pivot is not positive.</exception>
    public static Cholesky Consuming(SymmetricMatrix matrix)
    {
        KernelSet.Best.Factor(matrix.Lower);
        return new(matrix.Lower);
    }

    /// <summary>Replaces B by L⁻¹B, which turns columns of covariance A into white noise.</summary>
    public void WhitenInPlace(Matrix columns) => KernelSet.Best.Solve(lower, Triangle.Lower, columns);

    /// <summary>Replaces B by L⁻ᵀB, which turns white noise into columns of covariance A⁻¹.</summary>
    public void SolveTransposedInPlace(Matrix columns) => KernelSet.Best.Solve(lower.Transposed, Triangle.Upper, columns);

    /// <summary>Replaces B by A⁻¹B.</summary>
    public void SolveInPlace(Matrix columns)
    {
        WhitenInPlace(columns);
        SolveTransposedInPlace(columns);
    }

    /// <summary>A⁻¹B.</summary>
    public Matrix Solve(Matrix columns)
    {
        var solution = columns.Copy();
        SolveInPlace(solution);
        return solution;
    }

    /// <summary>L B, which turns white noise into columns of covariance A.</summary>
    public Matrix Colour(Matrix white)
    {
        var coloured = new Matrix(Order, white.Columns);
        KernelSet.Best.AddTriangleProduct(lower, Triangle.Lower, white, coloured, 1);
        return coloured;
    }

    /// <summary>The factor of the normal equations of the last unknowns, once all before them are eliminated.</summary>
    public Cholesky Last(int count) => new(lower.Block(Order - count, Order - count, count, count));

    /// <summary>One block on the diagonal of A⁻¹. All such blocks together cost as much as the factorisation.</summary>
    public SymmetricMatrix InverseBlock(int first, int count)
    {
        using var scratch = new Scratch();
        var columns = scratch.Zeros(Order - first, count);
        columns.RowRange(0, count).CopyFrom(Matrix.Identity(count));
        KernelSet.Best.Solve(lower.Block(first, first, columns.Rows, columns.Rows), Triangle.Lower, columns);
        return SymmetricMatrix.Gram(columns);
    }

    public SymmetricMatrix Inverse() => new Cholesky(lower.Copy()).IntoInverse();

    /// <summary>A⁻¹ in the factor's own storage, after which this object must not be used.</summary>
    public SymmetricMatrix IntoInverse()
    {
        KernelSet.Best.InvertFactored(lower);
        return new(lower);
    }

    /// <summary>L⁻¹ in the factor's own storage, after which this object must not be used.</summary>
    public CovarianceRoot IntoRootOfInverse()
    {
        KernelSet.Best.InvertTriangle(lower);
        return new(lower);
    }

    /// <summary>Turns a root of M into one of L⁻ᵀM L⁻¹.</summary>
    public void DivideInPlace(CovarianceRoot root) => KernelSet.Best.DivideTriangle(root.Lower, lower);
}
