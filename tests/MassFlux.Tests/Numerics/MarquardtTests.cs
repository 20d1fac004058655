using MassFlux.Numerics;

namespace MassFlux.Tests.Numerics;

public class MarquardtTests
{
    [Fact]
    public void Descend_FitsADecayToItsOwnValues()
    {
        static double[] Misfits(double[] point) => Vectors.Of(8, t => point[0] * Math.Exp(-point[1] * t) - 3 * Math.Exp(-0.4 * t));
        var (found, _) = new Marquardt(points => [.. points.Select(Misfits)]).Descend([1, 1], 30, _ => { });
        Assert.Equal([3, 0.4], found, (a, b) => Math.Abs(a - b) < 1e-4);
    }
}
