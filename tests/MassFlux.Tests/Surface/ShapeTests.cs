using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Surface;

public class ShapeTests
{
    [Theory]
    [InlineData(20, new double[] { 170, 0, -170, 0, -170, 10, 170, 10 })]
    [InlineData(20, new double[] { 170, 0, 190, 0, 190, 10, 170, 10, 170, 0 })]
    [InlineData(20, new double[] { 350, 10, 10, 10, 10, 0, 350, 0 })]
    [InlineData(200, new double[] { -100, 0, 100, 0, 100, 10, -100, 10 })]
    [InlineData(360, new double[] { -180, 0, 180, 0, 180, 10, -180, 10 })]
    public void Polygon_BoxInAnyConvention_HasItsWidth(double degrees, double[] corners) =>
        Plain.AssertClose(Zone(0, 10) * degrees / 360, Footprint.Of([Polygon.Of(corners)]).Area, 1e-6);

    [Theory]
    [InlineData(new double[] { 0, -70, 120, -70, -120, -70 })]
    [InlineData(new double[] { 0, 70, -90, 70, 180, 70, 90, 70 })]
    [InlineData(new double[] { -180, -70, 0, -70, 180, -70, 180, -90, -180, -90 })]
    [InlineData(new double[] { -180, 70, -60, 70, 60, 70, 180, 70 })]
    public void Polygon_RoundAPole_IsTheCap(double[] corners)
    {
        var cap = Footprint.Of([Polygon.Of(corners)]);
        Plain.AssertClose(Zone(70, 90), cap.Area, 1e-6);
        Assert.Equal(0, cap.Map.ZoneAt(33, Math.Sign(corners[1]) * 89));
    }

    [Fact]
    public void Polygon_WithAHoleOnTheDateLine_LacksIt()
    {
        Polygon shell = Polygon.Of(160, 0, -160, 0, -160, 30, 160, 30), hole = Polygon.Of(-175, 10, 175, 10, 175, 20, -175, 20);
        var footprint = Footprint.Of([new Polygon([shell.Rings[0], hole.Rings[0]])]);
        Plain.AssertClose((Zone(0, 30) * 40 - Zone(10, 20) * 10) / 360, footprint.Area, 1e-6);
    }

    [Fact]
    public void Grow_APolarCap_ReachesTheDistanceFarther() =>
        Plain.AssertClose(Zone(75, 90), Footprint.Box(-180, 180, 80, 90).Grow(5.01 * 111_319).Area, 1e-6);

    /// <summary>Antarctica is without its ice shelves, and the land is with its lakes.</summary>
    [Theory]
    [InlineData("greenland", 2.166e6)]
    [InlineData("antarctica", 12.3e6)]
    [InlineData("ocean", 361.9e6)]
    [InlineData("land", 147.4e6)]
    public void Named_BuiltInBasin_HasItsPublishedArea(string name, double squareKilometres) =>
        Plain.AssertClose(squareKilometres, Basin.Named(name).Area / 1e6, 0.01);

    [Theory]
    [InlineData("south-america", -60, -3)]
    [InlineData("north-america", -90, 15)]
    [InlineData("eurasia", -173, 66)]
    [InlineData("africa", 47, -19)]
    [InlineData("oceania", 170, -45)]
    [InlineData("caspian", 51, 42)]
    [InlineData("antarctica", 10, -89.9)]
    [InlineData("greenland", -60, 80)]
    [InlineData("arctic-canada-north", -80, 81)]
    [InlineData("gulf-of-alaska", -141, 60.5)]
    [InlineData("ocean", 179.9, 0)]
    public void BuiltIn_KnownPlace_LiesInItsRegion(string region, double longitude, double latitude) =>
        Assert.Equal(region, Regions.BuiltIn.NameAt(longitude, latitude));

    [Theory]
    [InlineData("equal-area:2", 10_250, 10_450)]
    [InlineData("latlon:5", 2592, 2592)]
    [InlineData("icosahedron:0", 20, 20)]
    [InlineData("icosahedron:4", 5120, 5120)]
    public void Cells_EveryScheme_CoverTheGlobeOnce(string scheme, int least, int most)
    {
        var tiling = Tiling.Split(TileScheme.Parse(scheme).Cells(), new([Regions.Ocean], Footprint.Globe.Map));
        Assert.InRange(tiling.Count, least, most);
        Plain.AssertClose(Zone(-90, 90), tiling.Tiles.Sum(tile => tile.Area), 1e-6);
        if (!scheme.StartsWith("latlon", StringComparison.Ordinal))
        {
            Assert.InRange(tiling.Tiles.Max(tile => tile.Area) / tiling.Tiles.Min(tile => tile.Area), 1, scheme[0] == 'e' ? 1.15 : 1.35);
        }
    }

    [Fact]
    public void Split_AtARegionsBorder_KeepsItsArea()
    {
        var regions = new Regions([Regions.Ocean], Footprint.Globe.Map).With([new("box", Footprint.Box(13, 47, 12, 35))]);
        var tiling = Tiling.Split(TileScheme.Parse("latlon:10").Cells(), regions);
        Plain.AssertClose(Zone(12, 35) * 34 / 360, tiling.Tiles.Where(tile => tile.Region == 1).Sum(tile => tile.Area), 1e-6);
        Assert.Equal(648 + 10, tiling.Count);
    }

    /// <summary>The area between two parallels, by summing the ellipsoid's area element.</summary>
    private static double Zone(double south, double north)
    {
        const double E2 = 0.00669437999014;
        double step = double.DegreesToRadians(north - south) / 5000;
        return Enumerable.Range(0, 5000).Select(i => double.DegreesToRadians(south) + (i + 0.5) * step)
            .Sum(phi =>
                Math.Tau * 6378137.0 * 6378137 * (1 - E2) * Math.Cos(phi) / Math.Pow(1 - E2 * Math.Pow(Math.Sin(phi), 2), 2) * step);
    }
}
