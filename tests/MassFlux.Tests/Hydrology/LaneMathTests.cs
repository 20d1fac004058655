using System.Numerics;
using MassFlux.Hydrology;

namespace MassFlux.Tests.Hydrology;

public class LaneMathTests
{
    [Fact]
    public void LogAndExp_OverManyMagnitudes_AgreeWithTheLibrary() => Assert.All(Enumerable.Range(-300, 600), i =>
    {
        Assert.Equal(0.0371 * i, LaneMath.Log(new Vector<double>(Math.Exp(0.0371 * i)))[0], 1e-9);
        Assert.Equal(1, LaneMath.Exp(new Vector<double>(0.0371 * i))[0] / Math.Exp(0.0371 * i), 1e-8);
    });
}
