using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Numerics;

[Trait("Speed", "Slow")]
public class KernelSetTests
{
    /// <summary>Around the borders of tiles, cache blocks and recursion leaves.</summary>
    private static readonly int[] Orders = [1, 2, 7, 9, 23, 25, 49, 130, 257, 411];

    private readonly RandomStream random = new(7);

    public static TheoryData<int> Widths => [512, 256, 128];

    [Theory, MemberData(nameof(Widths))]
    public void Multiply_RaggedViewsInEveryLayout_EqualsThePlainLoop(int bits)
    {
        (int, int, int)[] shapes =
            [(1, 1, 1), (3, 5, 2), (8, 24, 8), (9, 25, 17), (5, 7, 0), (130, 61, 391), (4103, 29, 21), (37, 803, 95), (211, 397, 131)];
        foreach (var (rows, columns, depth) in shapes)
        {
            for (int layout = 0; layout < 8; layout++)
            {
                Matrix a = View(rows, depth, (layout & 1) > 0);
                Matrix b = View(depth, columns, (layout & 2) > 0);
                Matrix c = View(rows, columns, layout > 3);
                bool add = layout % 3 > 0;
                var product = Plain.Product(a, b);
                var expected = Matrix.Of(rows, columns, (i, j) => (add ? c[i, j] : 0) - 1.5 * product[i, j]);
                Kernels(bits).Multiply(a, b, c, -1.5, add ? ProductMode.Add : ProductMode.Overwrite);
                Plain.AssertClose(expected, c, 1e-13);
            }
        }
    }

    [Theory, MemberData(nameof(Widths))]
    public void Multiply_IntoABlock_TouchesNothingAroundIt(int bits)
    {
        var whole = Matrix.Of(40, 60, (_, _) => double.NaN);
        Kernels(bits).Multiply(View(13, 9, false), View(9, 31, false), whole.Block(3, 5, 13, 31), 1, ProductMode.Overwrite);
        var written = Matrix.Of(40, 60, (i, j) => double.IsNaN(whole[i, j]) ? 0 : 1);
        Plain.AssertClose(Matrix.Of(40, 60, (i, j) => i is >= 3 and < 16 && j is >= 5 and < 36 ? 1 : 0), written, 0);
    }

    [Theory, MemberData(nameof(Widths))]
    public void Multiply_RankUpdate_ChangesOnlyTheLowerTriangle(int bits)
    {
        foreach (int order in Orders)
        {
            Matrix a = View(order, 401 - order % 100 * 4, order % 2 == 0), c = View(order, order, false);
            var product = Plain.Product(a, a.Transposed);
            var expected = Matrix.Of(order, order, (i, j) => c[i, j] + (j <= i ? 0.5 * product[i, j] : 0));
            Kernels(bits).Multiply(a, a.Transposed, c, 0.5, ProductMode.AddLower);
            Plain.AssertClose(expected, c, 1e-13);
        }
    }

    [Theory, MemberData(nameof(Widths))]
    public void Solve_BothTrianglesInEveryLayout_UndoesThePlainProduct(int bits)
    {
        foreach (int order in Orders)
        {
            for (int layout = 0; layout < 4; layout++)
            {
                bool upper = layout >= 2;
                var lower = Lower(order);
                Matrix triangle = upper ? lower.Transposed : lower, unknowns = View(order, 1 + (order + 31 * layout) % 77, false);
                var sides = View(order, unknowns.Columns, layout % 2 == 1);
                sides.CopyFrom(Plain.Product(triangle, unknowns));
                var spoilt = Matrix.Of(order, order, (i, j) => j > i ? double.NaN : lower[i, j]);
                Kernels(bits).Solve(upper ? spoilt.Transposed : spoilt, upper ? Triangle.Upper : Triangle.Lower, sides);
                Plain.AssertClose(unknowns, sides, 1e-12);
            }
        }
    }

    [Theory, MemberData(nameof(Widths))]
    public void FactorAndInvert_ProductOfAKnownTriangle_GiveItAndTheInverse(int bits)
    {
        foreach (int order in Orders)
        {
            var lower = Lower(order);
            var matrix = Plain.Product(lower, lower.Transposed);
            var work = Matrix.Of(order, order, (i, j) => j > i ? double.NaN : matrix[i, j]);
            Kernels(bits).Factor(work);
            Plain.AssertClose(lower, Matrix.Of(order, order, (i, j) => j > i ? 0 : work[i, j]), 1e-12);
            Kernels(bits).InvertFactored(work);
            Plain.AssertClose(Matrix.Identity(order), Plain.Product(matrix, new SymmetricMatrix(work).ToMatrix()), 1e-12);
        }
    }

    /// <summary>Large enough for the threads to take whole slabs of rows and of columns.</summary>
    [Fact]
    public void FactorAndInvert_LargeSecondDifference_GiveGreensFunction()
    {
        const int Order = 1811;
        var inverse = Cholesky.Consuming(SymmetricMatrix.Of(Order, (i, j) => i == j ? 2 : i == j + 1 ? -1 : 0)).IntoInverse();
        var green = Matrix.Of(Order, Order, (i, j) => (Math.Min(i, j) + 1.0) * (Order - Math.Max(i, j)) / (Order + 1));
        Plain.AssertClose(green, inverse.ToMatrix(), 1e-9);
        var root = Cholesky.Of(inverse).Colour(Matrix.Identity(Order));
        Plain.AssertClose(green, root * root.Transposed, 1e-9);
    }

    [Fact]
    public void Factor_IndefiniteMatrix_NamesTheRow()
    {
        var matrix = SymmetricMatrix.Of(100, (i, j) => i != j ? 0 : i == 61 ? -1 : 1);
        Assert.Equal(61, Assert.Throws<NotPositiveDefiniteException>(() => Cholesky.Of(matrix)).Row);
    }

    /// <summary>Only a few pages of the array are touched, so this takes address space but little memory.</summary>
    [Theory, MemberData(nameof(Widths))]
    public void Kernels_ElementsMoreThanFourGigabytesApart_AreReached(int bits)
    {
        const int Order = 300, Stride = 1_900_000;
        var huge = Matrix.Over(GC.AllocateUninitializedArray<double>(Order * Stride), Order, Stride);
        Matrix lower = Lower(Order), left = huge.ColumnRange(0, Order), square = huge.ColumnRange(Stride - Order, Order);
        left.CopyFrom(lower);
        Kernels(bits).Multiply(left, left.Transposed, square, 1, ProductMode.Overwrite);
        var expected = Plain.Product(lower, lower.Transposed);
        Plain.AssertClose(expected, square, 1e-13);
        Kernels(bits).Factor(square);
        Kernels(bits).InvertFactored(square);
        Plain.AssertClose(Matrix.Identity(Order), Plain.Product(expected, new SymmetricMatrix(square).ToMatrix()), 1e-12);
    }

    private static KernelSet Kernels(int bits) => KernelSet.All.Single(kernels => kernels.Bits == bits);

    private Matrix View(int rows, int columns, bool transposed) =>
        transposed ? View(columns, rows, false).Transposed : random.Normal(rows + 2, columns + 3).Block(1, 2, rows, columns);

    private Matrix Lower(int order) =>
        Matrix.Of(order, order, (i, j) => j > i ? 0 : i == j ? 1 + random.Uniform() : (random.Uniform() - 0.5) / Math.Sqrt(order));
}
