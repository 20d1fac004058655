using MassFlux.Numerics;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Numerics;

public class SymmetricEigenTests
{
    [Fact]
    public void Of_SecondDifference_HasItsClosedFormEigenvalues()
    {
        const int Order = 90;
        var eigen = SymmetricEigen.Of(SymmetricMatrix.Of(Order, (i, j) => i == j ? 2 : i == j + 1 ? -1 : 0));
        Plain.AssertClose(Matrix.Of(Order, 1, (j, _) => 2 + 2 * double.CosPi((j + 1.0) / (Order + 1))), Matrix.Column(eigen.Values), 1e-13);
    }

    /// <summary>Blocks that repeat give repeated eigenvalues, and rows that need no reflection.</summary>
    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(1, 5)]
    [InlineData(3, 11)]
    [InlineData(141, 1)]
    public void Of_RandomBlocks_GivesOrthonormalVectorsThatRebuildTheMatrix(int size, int repeats)
    {
        var block = new SymmetricMatrix(new RandomStream(6).Normal(size, size)).ToMatrix();
        var matrix = Literal.Kronecker(Matrix.Identity(repeats), block);
        var (values, vectors) = SymmetricEigen.Of(new(matrix));
        Assert.Equal(values.OrderDescending(), values);
        Plain.AssertClose(Matrix.Identity(matrix.Rows), Plain.Product(vectors.Transposed, vectors), 1e-13);
        var scaled = vectors.Copy();
        scaled.ScaleColumns(values);
        Plain.AssertClose(matrix, Plain.Product(scaled, vectors.Transposed), 1e-13);
    }
}
