using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Formats;

/// <summary>The box from 20° to 24° east and from the equator to 10° north, as people's text files have it.</summary>
public class OutlineTextTests : TemporaryFolder
{
    [Theory]
    [InlineData("   2.0000000e+01   1.0000000e+01\n   2.4e+01   1.0e+01\n   2.4e+01   0.0e+00\n   2.0e+01   0.0e+00\n")]
    [InlineData("20 0\n24 0\n24 10\n20 10\n20 0\n")] // begins like a .bln
    [InlineData("lon,lat\n20,0\n24,0\n24,10\n20,10\n")]
    [InlineData("ycoord,xcoord\n0,20\n0,24\n10,24\n10,20\n")]
    [InlineData("20 10\n21 10\n21 0\n20 0\n\n24 10\n24 0\n21 0\n21 10\n")]
    [InlineData("20 10\n22 10\n24 10\n\n24 0\n22 0\n20 0\n")]
    [InlineData("My basin\nLatitude (°N);Longitude (°E)\n0;20,0\n0;24,0\n10,0;24\n10;20\n")]
    [InlineData("\"\",\"y\",\"x\"\n\"1\",0,20\n\"2\",0,24\n\"3\",10,24\n\"4\",10,20\n")]
    [InlineData("20 10\n21 10\n21 0\n20 0\nNaN NaN\n21 10\n24 10\n24 0\n21 0\n")]
    [InlineData("# GMT\n> west\n20 10\n21 10\n21 0\n20 0\n> east\n21 10\n24 10\n24 0\n21 0\n")]
    [InlineData("20 10\n21 10\n21 0\n20 0\n20 10\n\n22 0\n24 0\n24 10\n22 10\n22 0\n\n21 0\n22 0\n22 10\n21 10\n21 0\n")]
    [InlineData("7\n20 0\n24 0\n24 10\n20 10\n20 0\nNaN NaN\n21 9\n")]
    [InlineData("9 1\n20 0\n21 0\n21 10\n20 10\nnan nan\n21 0\n24 0\n24 10\n21 10\nNaN NaN\n")]
    [InlineData("""{"rings": [[[20, 0], [20, 10], [24, 10], [24, 0], [20, 0]]], "spatialReference": {"wkid": 4326}}""")]
    [InlineData("""
        {"spatialReference": {"wkid": 102100}, "features": [{"attributes": {}, "geometry": {"x": 1, "y": 2}}, {"geometry":
        {"rings": [[[2226389.8, 0], [2226389.8, 1118890], [2671667.8, 1118890], [2671667.8, 0]]]}}]}
        """)]
    public void ReadBasins_TheBox_IsInItsPlace(string text)
    {
        var expected = Footprint.Box(20, 24, 0, 10);
        var basin = Assert.Single(OutlineFiles.ReadBasins(Save("box", text)));
        Plain.AssertClose(expected.Area, basin.Area, 1e-5);
        Plain.AssertClose(expected.Area, basin.Footprint.Intersect(expected).Area, 1e-5);
    }

    [Theory]
    [InlineData("20 10\n24 0\n24 10\n20 0\n", "crosses itself")]
    [InlineData("10 120\n10 124\n20 124\n20 120\n", "longitude first")]
    [InlineData("20 10\n24 10\n24 0\n20 x\n", "line 4")]
    [InlineData("5\n20 10\n24 10\n24 NaN\n24 0\n20 0\n", "line 4")]
    [InlineData("20 10 7\n24 10 8\n24 0 9\n20 0 7\n", "just the two columns")]
    [InlineData("lon,lat\n20,10\n24\n24,0\n20,0\n", "line 3")]
    [InlineData("Longitude (°W),Latitude (°N)\n20,10\n24,10\n24,0\n20,0\n", "as negative numbers")]
    [InlineData("N,E\n10,20\n10,24\n0,24\n0,20\n", "'N,E' does not say")]
    [InlineData("Breite;Länge\n10;20\n10;24\n0;24\n0;20\n", "lon,lat or lat,lon")]
    [InlineData("decimalLatitude,decimalLongitude\n10,20\n10,24\n0,24\n0,20\n", "latitude first")]
    [InlineData("""{"spatialReference": {"wkid": 27700}, "rings": [[[4e5, 1e5], [5e5, 1e5], [5e5, 3e5]]]}""", "27700")]
    public void ReadBasins_NoSureOutline_IsRefused(string text, string words) =>
        Assert.Contains(words, Assert.Throws<BadInputException>(() => OutlineFiles.ReadBasins(Save("box", text))).Message);

    [Fact]
    public void Detect_YearsAndValues_AreNoCorners() =>
        Assert.NotEqual(FileFormat.Corners, FormatDetection.Detect(new(Save("a", "2005.04 1.5\n2005.12 2.5\n2005.21 3.5\n"))));

    [Fact]
    public void ReadBasins_FolderWithACurveBesideAnOutline_PassesOverIt()
    {
        Save("curve.txt", "1 5\n2 7\n3 12\n");
        Save("lake.bln", "3\n0 0\n5 0\n5 5\n");
        Assert.Equal("lake", Assert.Single(OutlineFiles.ReadBasins(Folder)).Name);
    }
}
