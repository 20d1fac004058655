using MassFlux.Formats;
using MassFlux.Formats.Outlines;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Formats;

public class OutlineFilesTests : TemporaryFolder
{
    private const string Rivers = """
        {"type": "FeatureCollection", "features": [
          {"type": "Feature", "properties": {"id": 7, "Name": "Río Uno"}, "geometry": {"type": "Polygon", "coordinates":
            [[[10, 0], [20, 0], [20, 10], [10, 10], [10, 0]], [[12, 0], [14, 0], [14, 10], [12, 10], [12, 0]]]}},
          {"type": "Feature", "properties": {"id": 8, "Name": "Two"}, "geometry": {"type": "MultiPolygon", "coordinates":
            [[[[179, 0], [-179, 0], [-179, 10], [179, 10]]], [[[0, 0], [1, 0], [1, 10], [0, 10]]]]}},
          {"type": "Feature", "properties": {"Name": "gauge"}, "geometry": {"type": "Point", "coordinates": [1, 2]}}]}
        """;

    /// <summary>One degree of longitude from the equator to 10° north.</summary>
    private static readonly double Strip = Footprint.Box(0, 1, 0, 10).Area;

    [Fact]
    public void ReadBasins_GeoJson_GivesEachPolygonFeatureWithItsHoles()
    {
        var basins = OutlineFiles.ReadBasins(Save("rivers", Rivers));
        Assert.Equal([("Río Uno", 8), ("Two", 3)], basins.Select(basin => (basin.Name, Math.Round(basin.Area / Strip, 6))));
    }

    [Fact]
    public void ReadBasins_Mask_GivesABasinForEachNumberButZero()
    {
        var basins = OutlineFiles.ReadBasins(Save("mask.nc", SampleFile.Mask(7, 7, 0, 3)));
        Assert.Equal(["3", "7"], basins.Select(basin => basin.Name));
        Assert.Equal(20, OutlineFiles.ReadBasins($"{PathOf("mask.nc")}:7")[0].Area / Strip, 1e-6);
        Assert.Contains(
            "fractions", Assert.Throws<BadInputException>(() => OutlineFiles.ReadBasins(Save("b", SampleFile.Mask(1, 0.5, 0, 0)))).Message);
    }

    [Theory]
    [InlineData("two", "Two")]
    [InlineData("7", "7")]
    public void ReadBasins_OneFeature_IsFoundByAnyAttribute(string asked, string name) =>
        Assert.Equal(name, Assert.Single(OutlineFiles.ReadBasins($"{Save("rivers", Rivers)}:{asked}")).Name);

    [Fact]
    public void ReadBasins_UnknownFeature_ListsTheNames() =>
        Assert.Contains(
            "Río Uno", Assert.Throws<BadInputException>(() => OutlineFiles.ReadBasins($"{Save("rivers", Rivers)}:Rio")).Message);

    [Theory]
    [InlineData("4\n350 0\n355 0\n355 10\n350 10\n")]
    [InlineData("5,1 \"a\"\r\n-10,0\r\n-5,0\r\n-5,10\r\n-10,10\r\n-10,0\r\n")]
    [InlineData("4 0\n0,5\t0\n3,5\t0\n3,5\t10\n0,5\t10\n4 0\n7 0\n9 0\n9 10\n7 10\n")]
    public void ReadBasins_Bln_IsOneBasinNamedAfterTheFile(string text)
    {
        var basin = Assert.Single(OutlineFiles.ReadBasins(Save("delta.bln", text)));
        Assert.Equal(("delta", 5), (basin.Name, Math.Round(basin.Area / Strip, 6)));
    }

    [Fact]
    public void ReadBasins_NamesThatClash_GetTheirFileInFront()
    {
        string path = Save("greenland.bln", "3\n0 0\n5 0\n5 5\n");
        Assert.Equal(["greenland", $"{path}:greenland"], OutlineFiles.ReadBasins("greenland", path).Select(basin => basin.Name));
    }

    [Fact]
    public void ReadBasins_Shapefile_HasItsNameAndArea()
    {
        var basin = Assert.Single(OutlineFiles.ReadBasins(Shapefile(null, 0, 0, 0, 10, 4, 10, 4, 0, 0, 0)));
        Assert.Equal(("Lake", 4), (basin.Name, Math.Round(basin.Area / Strip, 6)));
    }

    [Fact]
    public void ReadBasins_ShapefileWithAnOpenRingTheWrongWayRound_HasItsArea() =>
        Assert.Equal(4, OutlineFiles.ReadBasins(Shapefile(null, 0, 0, 4, 0, 4, 10, 0, 10)).Single().Area / Strip, 1e-6);

    /// <summary>In the plane, the first ring is a line and the second goes the long way round.</summary>
    [Theory]
    [InlineData(-180, 180, -90, -80, new double[] { 0, -80, 120, -80, -120, -80, 0, -80 })]
    [InlineData(170, -170, 0, 10, new double[] { 170, 0, 170, 10, 179, 10, -170, 10, -170, 0, -179, 0, 170, 0 })]
    public void ReadBasins_ShapefileRoundThePoleOrOverTheDateLine_IsNotMendedInThePlane(
        double west, double east, double south, double north, double[] ring) =>
        Plain.AssertClose(Footprint.Box(west, east, south, north).Area, OutlineFiles.ReadBasins(Shapefile(null, ring)).Single().Area, 1e-9);

    [Theory]
    [InlineData("""PROJCS["WGS_1984_UTM_Zone_33N",PROJECTION["Transverse_Mercator"],UNIT["Meter",1]]""", "Transverse_Mercator")]
    [InlineData(null, ".prj")]
    public void ReadBasins_OtherProjectedShapefile_IsRefusedByName(string? projection, string word) => Assert.Contains(
        word, Assert.Throws<BadInputException>(() => OutlineFiles.ReadBasins(Shapefile(projection, 5e5, 0, 5e5, 1e6, 6e5, 0))).Message);

    /// <summary>The worked examples of the EPSG's guidance note 7-2, for variants A and B.</summary>
    [Theory]
    [InlineData(90, 0, 0.994, 1320416.75, -1367331.57, 44, 73)]
    [InlineData(-71, 70, 1, 1255380.79, 1053389.56, 120, -75)]
    public void ToDegrees_PolarStereographic_MatchesThePublishedExamples(
        double parallel, double meridian, double scale, double x, double y, double longitude, double latitude)
    {
        var place = new PolarStereographic(6378137, 298.257223563, parallel, meridian, scale).ToDegrees(x, y);
        Assert.Equal(longitude, place.Longitude, 1e-6);
        Assert.Equal(latitude, place.Latitude, 1e-6);
    }

    [Fact]
    public void ReadBasins_RealProjectedShapefile_HasTheAreaOfGreenlandsIceSheet()
    {
        var basins = OutlineFiles.ReadBasins(Outside.Data("outlines/Greenland_Basins_PS_v1.4.2.shp"));
        Plain.AssertClose(1.72e12, basins.Sum(basin => basin.Footprint.Intersect(Basin.Named("greenland").Footprint).Area), 0.02);
    }

    [Fact]
    public void ReadBasins_OneNameInTwoFilesOfAFolder_StaysTwoBasins()
    {
        string north = Save("north", Rivers), south = Save("south", Rivers.Replace(" 0]", " -10]").Replace(" 10]", " 0]"));
        Assert.Equal(
            [($"{north}:Two", 3), ($"{south}:Two", 3)],
            OutlineFiles.ReadBasins($"{Folder}:Two").Select(basin => (basin.Name, Math.Round(basin.Area / Strip, 6))));
    }

    [Fact]
    public void ReadBasins_Pattern_TakesANameToo()
    {
        Save("rivers", Rivers);
        Assert.Equal(2, OutlineFiles.ReadBasins(PathOf("riv*")).Count);
        Assert.Equal("Two", Assert.Single(OutlineFiles.ReadBasins($"{PathOf("riv*")}:Two")).Name);
    }

    [Fact]
    public void ReadBasins_FolderWithASpatialIndex_PassesOverIt()
    {
        Shapefile(null, 0, 0, 0, 10, 4, 10, 4, 0, 0, 0);
        Save("a.sbn", [0, 0, 0x27, 0x0A, 0xFF, 0xFF, 0xFE, 0x70, .. new byte[124]]);
        Assert.Equal("Lake", Assert.Single(OutlineFiles.ReadBasins(Folder)).Name);
    }

    private string Shapefile(string? projection, params double[] coordinates)
    {
        var (shape, table) = SampleFile.Shapefile(coordinates);
        Save("a.DBF", table);
        if (projection is not null)
        {
            Save("a.prj", projection);
        }

        return Save("a.shp", shape);
    }
}
