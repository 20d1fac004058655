using MassFlux.Estimation.Daily;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Estimation;

public class DegreeOneTests
{
    private static readonly Grid Cells = Grid.Global(5);

    /// <summary>The truth is 30 cm on Eurasia's interior. The maps also have 4 cm of degree 1, which no satellite could tell.</summary>
    [Fact]
    public void InferredIn_MapsWithAQuietOcean_LeavesTheOceanLevel()
    {
        static double Truth(double east, double north) => east is > 60 and < 110 && north is > 35 and < 60 ? 30 : 0;
        static double Unseen(double east, double north) => 4 * double.CosPi(north / 180) * double.SinPi(east / 180);
        var seen = KnownWater.On(Cells, KnownWater.Days(2), (_, east, north) => Truth(east, north) + Unseen(east, north));
        var truth = KnownWater.On(Cells, KnownWater.Days(2), (_, east, north) => Truth(east, north));
        Plain.AssertClose(truth.Heights.RowRange(0, 2), DegreeOne.InferredIn(seen).Heights.RowRange(0, 2), 0.003);
    }

    [Fact]
    public void InferredIn_MapsWithARestlessOcean_LeavesThemAsTheyAreAndSaysSo()
    {
        var seen = KnownWater.On(Cells, KnownWater.Days(2), (_, east, north) => 10 * double.SinPi(east / 30) + north / 10);

        var left = DegreeOne.InferredIn(seen);

        Plain.AssertClose(seen.Heights.RowRange(0, 2), left.Heights.RowRange(0, 2), 0);
        Assert.Equal(LimitationKind.Degree1, Assert.Single(left.Provenance.Limitations).Kind);
    }
}
