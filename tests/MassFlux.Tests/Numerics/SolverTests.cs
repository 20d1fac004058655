using MassFlux.Numerics;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Numerics;

public class SolverTests
{
    /// <summary>The second difference, whose inverse is (i + 1)(n − j)/(n + 1) for i ≤ j and whose determinant is n + 1.</summary>
    private static SymmetricMatrix Laplacian(int order) => SymmetricMatrix.Of(order, (i, j) => i == j ? 2 : i == j + 1 ? -1 : 0);

    private static Matrix Green(int order) =>
        Matrix.Of(order, order, (i, j) => (Math.Min(i, j) + 1.0) * (order - Math.Max(i, j)) / (order + 1));

    [Fact]
    public void Cholesky_SecondDifference_MatchesItsClosedForms()
    {
        var factor = Cholesky.Of(Laplacian(60));
        Assert.Equal(Math.Log(61), factor.LogDeterminant, 1e-12);
        Plain.AssertClose(Green(60), factor.Inverse().ToMatrix(), 1e-12);
        Plain.AssertClose(Green(60).Block(20, 20, 7, 7), factor.InverseBlock(20, 7).ToMatrix(), 1e-12);
    }

    [Fact]
    public void ConjugateGradients_SecondDifference_GiveGreensFunction()
    {
        var solution = ConjugateGradients.Solve(new Unpreconditioned(Laplacian(30).ToMatrix()), Matrix.Identity(30), new(1e-12, 100));
        Plain.AssertClose(Green(30), solution.Unknowns, 1e-10);
    }

    [Fact]
    public void ConjugateGradients_TooFewIterations_Throw() => Assert.Throws<BadInputException>(() =>
        ConjugateGradients.Solve(new Unpreconditioned(Laplacian(30).ToMatrix()), Matrix.Identity(30), new(1e-12, 3)));

    [Fact]
    public void Normal_ManyDraws_HaveTheMomentsOfTheNormalDistribution()
    {
        double[] draws = new RandomStream(3).Normal(200_000, 1).CopyColumn(0);
        Assert.Equal(0, draws.Average(), 0.01);
        Assert.Equal(1, draws.Average(x => x * x), 0.01);
        Assert.Equal(0.6827, draws.Average(x => Math.Abs(x) < 1 ? 1 : 0), 0.005);
    }

    [Fact]
    public void For_SeveralPiecesFail_ThrowsTheFirst()
    {
        var error = Assert.Throws<FormatException>(() => Workers.For(100, i => _ = i < 40 ? 0 : throw new FormatException($"{i}")));
        Assert.Equal("40", error.Message);
    }

    private sealed class Unpreconditioned(Matrix matrix) : IPreconditionedSystem
    {
        public Matrix Apply(Matrix unknowns) => matrix * unknowns;

        public Matrix Precondition(Matrix residual) => residual.Copy();
    }
}
