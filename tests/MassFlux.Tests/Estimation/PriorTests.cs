using MassFlux.Earth;
using MassFlux.Estimation.Priors;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Estimation;

public class PriorTests
{
    private static readonly Tiling Tiling = Tiling.Split(TileScheme.Parse("equal-area:8").Cells(), Regions.BuiltIn);

    [Theory]
    [InlineData(300e3, 0.06)]
    [InlineData(900e3, 0.15)]
    public void MaternCorrelation_InsideARegion_IsMaternsAndZeroAcross(double length, double tolerance)
    {
        var actual = Matrix.Identity(Tiling.Count);
        new MaternCorrelation(new(Tiling), _ => length).MultiplyInPlace(actual);
        var expected = Matrix.Of(Tiling.Count, Tiling.Count, (i, j) =>
        {
            double d = (Tiling.Tiles[i].Centre - Tiling.Tiles[j].Centre).Length / length;
            bool together = Tiling.Tiles[i].Region == Tiling.Tiles[j].Region;
            Assert.True(together || actual[i, j] == 0);
            return together ? (1 + d + d * d / 3) * Math.Exp(-d) : 0;
        });
        Plain.AssertClose(expected, actual, tolerance);
    }

    [Fact]
    public void ColourInPlace_WhiteNoise_GetsTheCorrelation()
    {
        var correlation = new MaternCorrelation(new(Tiling), region => 400e3 + 20e3 * region);
        Matrix root = Matrix.Identity(Tiling.Count), whole = Matrix.Identity(Tiling.Count);
        correlation.ColourInPlace(root);
        correlation.MultiplyInPlace(whole);
        Plain.AssertClose(whole, root * root.Transposed, 1e-10);
    }

    [Fact]
    public void Exponential_UnevenAndOverlappingEpochs_EqualsTheDoubleSum()
    {
        Epoch[] epochs = [Samples.Month(2015, 4), new(Samples.Day(2015, 4, 12), Samples.Day(2015, 5, 12)), new(
            Samples.Day(2015, 7), Samples.Day(2015, 7, 8))];
        static IEnumerable<DateTime> Instants(Epoch epoch) =>
            Enumerable.Range(0, 300).Select(i => epoch.Start.AddDays((i + 0.5) * epoch.Days / 300));
        var expected = Matrix.Of(3, 3, (i, j) =>
            Instants(epochs[i]).Average(a => Instants(epochs[j]).Average(b => Math.Exp(-Math.Abs((a - b).TotalDays) / 20))));
        Plain.AssertClose(expected, TimeCovariance.Exponential(epochs, 20).ToMatrix(), 1e-4);
    }
}
