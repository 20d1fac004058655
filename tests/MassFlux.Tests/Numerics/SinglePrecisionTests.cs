using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Numerics;

/// <summary>The kernels in single precision, whose tiles are twice as wide, against plain loops in double precision.</summary>
public class SinglePrecisionTests
{
    private readonly RandomStream random = new(7);

    public static TheoryData<int> Widths => [512, 256, 128];

    [Theory, MemberData(nameof(Widths))]
    public void Multiply_RaggedAndTransposed_EqualsThePlainLoop(int bits)
    {
        foreach (var (rows, columns, depth) in new[] { (1, 1, 1), (9, 49, 17), (130, 61, 391), (37, 403, 95) })
        {
            Matrix a = random.Normal(rows, depth), b = random.Normal(columns, depth);
            var product = new Matrix<float>(rows, columns);
            Kernels(bits).Multiply(a.As<float>(), b.As<float>().Transposed, product, 1, ProductMode.Overwrite);
            Plain.AssertClose(Plain.Product(a, b.Transposed), product.As<double>(), 2e-6);
        }
    }

    [Theory, MemberData(nameof(Widths))]
    public void FactorAndSolve_AroundTheLeaves_GiveBackTheUnknowns(int bits)
    {
        foreach (int order in (int[])[1, 25, 49, 257, 411])
        {
            Matrix root = random.Normal(order, 2 * order + 3), unknowns = random.Normal(order, 53);
            var matrix = Plain.Product(root, root.Transposed);
            Matrix<float> factor = matrix.As<float>(), solved = Plain.Product(matrix, unknowns).As<float>();
            Kernels(bits).Factor(factor);
            Kernels(bits).Solve(factor, Triangle.Lower, solved);
            Kernels(bits).Solve(factor.Transposed, Triangle.Upper, solved);
            Plain.AssertClose(unknowns, solved.As<double>(), 2e-5);
        }
    }

    private static KernelSet<float> Kernels(int bits) => KernelSet<float>.All.Single(kernels => kernels.Bits == bits);
}
