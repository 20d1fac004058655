using MassFlux.Formats;
using MassFlux.Tests.Support;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace MassFlux.Tests.Observations;

public class AprioriFieldTests : TemporaryFolder
{
    private const int Days = 5;

    private static readonly (int N, int M, bool IsSine)[] Terms = NormalSamples.ByDegree(5);

    [Theory]
    [InlineData("5")]
    [InlineData("3")]
    public void Mascons_OfTheSameEquationsAboutOtherFields_GivesTheSameMaps(string degree)
    {
        var right = Solve("zero", Matrix<double>.Build.Dense(Terms.Length, 1), degree);

        Plain.AssertClose(right, Solve("first", Field(0), degree), 1e-5);
        Plain.AssertClose(right, Solve("far", Field(0) + 1e-9, degree), 1e-5);
    }

    private static Matrix<double> Noise(int rows, int columns, int seed) =>
        Matrix<double>.Build.Random(rows, columns, new Normal(0, 1, new Random(seed)));

    private static Matrix<double> Field(int day) =>
        (5e-11 * Noise(Terms.Length, 1, day)).MapIndexed((i, _, value) => value + (i == 0 ? Samples.C20 : 0));

    private MassFlux.Numerics.Matrix<double> Solve(string name, Matrix<double> apriori, string degree)
    {
        for (int day = 0; day < Days; day++)
        {
            var design = Noise(2 * Terms.Length, Terms.Length, 10 + day) * (day + 1) * 3e10;
            var normals = design.TransposeThisAndMultiply(design);
            Save($"{name}/{day}.snx", NormalSamples.Sinex(
                day,
                Terms,
                ("APRIORI", apriori),
                ("NORMAL_EQUATION_VECTOR", normals * (Field(day) - apriori)),
                ("NORMAL_EQUATION_MATRIX L", normals)));
        }

        Tool.Json("mascons", PathOf(name), "--max-degree", degree, "--tiles", "equal-area:20", "--grid", "20", "-o", PathOf($"{name}.nc"));
        return ResultFiles.Read(PathOf($"{name}.nc")).Heights.RowRange(0, Days);
    }
}
