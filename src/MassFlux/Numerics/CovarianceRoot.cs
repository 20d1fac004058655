using System.Numerics.Tensors;
using MassFlux.Numerics.Kernels;

namespace MassFlux.Numerics;

/// <summary>
/// A covariance as XᵀX, with a lower triangle X. Its variances cannot turn negative, and they keep their digits when some elements
/// are known a million times better than others.
/// </summary>
internal sealed record CovarianceRoot(Matrix Lower)
{
    public int Order => Lower.Rows;

    /// <summary>In the covariance's own storage, after which the argument must not be used.</summary>
    /// <exception cref="NotPositiveDefiniteException">A pivot is not positive.</exception>
    public static CovarianceRoot Consuming(SymmetricMatrix covariance)
    {
        KernelSet.Best.FactorBackward(covariance.Lower);
        return new(covariance.Lower);
    }

    /// <summary>That of A⁻¹ in the storage of A's factor, after which the argument must not be used.</summary>
    public static CovarianceRoot OfInverse(Cholesky factor)
    {
        KernelSet.Best.InvertTriangle(factor.Lower);
        return new(factor.Lower);
    }

    /// <summary>Turns this root of M into one of L⁻ᵀM L⁻¹.</summary>
    public void DivideBy(Cholesky factor) => KernelSet.Best.DivideTriangle(Lower, factor.Lower);

    /// <summary>The roots of the covariance's diagonal.</summary>
    public double[] Sigmas()
    {
        var sums = new double[Order];
        for (int i = 0; i < Order; i++)
        {
            var row = Lower.Row(i)[..(i + 1)];
            TensorPrimitives.MultiplyAddEstimate(row, row, sums.AsSpan(0, i + 1), sums);
        }

        TensorPrimitives.Sqrt(sums, sums);
        return sums;
    }

    /// <summary>target = X B, whose Gram matrix is BᵀΣ B.</summary>
    public void SetProduct(Matrix columns, Matrix target)
    {
        target.Clear();
        KernelSet.Best.AddTriangleProduct(Lower, Triangle.Lower, columns, target, 1);
    }

    /// <summary>XᵀB, which turns white noise into columns of this covariance.</summary>
    public Matrix Colour(Matrix white)
    {
        var coloured = new Matrix(Order, white.Columns);
        KernelSet.Best.AddTriangleProduct(Lower.Transposed, Triangle.Upper, white, coloured, 1);
        return coloured;
    }

    /// <summary>XᵀX in this root's own storage, after which this object must not be used.</summary>
    public SymmetricMatrix IntoCovariance()
    {
        KernelSet.Best.SquareTriangle(Lower);
        return new(Lower);
    }

    /// <summary>XᵀX in other storage.</summary>
    public SymmetricMatrix Covariance(Matrix storage)
    {
        storage.CopyFrom(Lower);
        return new CovarianceRoot(storage).IntoCovariance();
    }
}
