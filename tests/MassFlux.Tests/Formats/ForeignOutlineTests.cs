using MassFlux.Formats;
using MassFlux.Surface;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Formats;

/// <summary>GDAL writes a box in other formats and reference systems. It must come back where it was.</summary>
[Trait("Speed", "Slow")]
public class ForeignOutlineTests : TemporaryFolder
{
    [Theory]
    [InlineData("a.shp", 32633, 13, 45)] // UTM
    [InlineData("a.shp", 32719, -71, -35)]
    [InlineData("a.shp", 3857, 13, 45)] // web maps
    [InlineData("a.shp", 3395, 13, 45)] // Mercator
    [InlineData("a.shp", 3035, 13, 45)] // Lambert's azimuthal
    [InlineData("a.shp", 5070, -110, 36)] // Albers
    [InlineData("a.shp", 3577, 140, -35)]
    [InlineData("a.shp", 2227, -123, 36)] // conformal conic, in feet
    [InlineData("a.shp", 27572, 0, 45)] // in grads from Paris
    [InlineData("a.shp", 4807, 0, 45)]
    [InlineData("a.shp", 3031, 60, -80)] // polar stereographic
    [InlineData("a.shp", 2056, 6, 45)] // oblique Mercator, about its centre
    [InlineData("a.shp", 3078, -87, 43)] // and about its natural origin
    [InlineData("a.gpkg", 29873, 113, 2)]
    [InlineData("a.shp", 28992, 3, 50)] // oblique stereographic
    [InlineData("a.gpkg", 4326, 13, 45)]
    [InlineData("a.gpkg", 3413, -50, 70)]
    [InlineData("a.gpkg", 27572, 0, 45)]
    [InlineData("a.gpkg", 3857, 13, 45)]
    [InlineData("a.kml", 4326, 13, 45)]
    public void ReadBasins_AsGdalWritesThem_HaveTheirPlaceAndName(string name, int epsg, int west, int south)
    {
        var (east, north) = (west + 4, south + 3);
        string box = Save("box.json", FormattableString.Invariant($$$"""
            {"type": "Feature", "properties": {"name": "Río"}, "geometry": {"type": "Polygon",
            "coordinates": [[[{{{west}}}, {{{south}}}], [{{{east}}}, {{{south}}}], [{{{east}}}, {{{north}}}], [{{{west}}}, {{{north}}}],
            [{{{west}}}, {{{south}}}]]]}}
            """));
        Outside.Run("ogr2ogr", "-segmentize", "0.05", "-t_srs", $"EPSG:{epsg}", PathOf(name), box);

        var basin = OutlineFiles.ReadBasins(PathOf(name)).Single();

        var expected = Footprint.Box(west, east, south, north);
        Assert.Equal("Río", basin.Name);
        Plain.AssertClose(expected.Area, basin.Area, 0.003);
        Plain.AssertClose(expected.Area, basin.Footprint.Intersect(expected).Area, 0.003);
    }

    [Fact]
    public void ReadBasins_GeoJsonBoxWiderThanAHemisphere_IsNotItsComplement() => Plain.AssertClose(
        Footprint.Box(-170, 170, 10, 20).Area,
        OutlineFiles.ReadBasins(Save("a", """{"type": "Polygon", "coordinates": [[[-170,10],[170,10],[170,20],[-170,20],[-170,10]]]}"""))
            .Single().Area,
        1e-6);

    [Fact]
    public void ReadBasins_KmlNestedPastTheLimit_IsRefused() => Assert.Contains(
        "levels",
        Assert.Throws<BadInputException>(() => OutlineFiles.ReadBasins(
            Save("a.kml", $"<kml>{string.Concat(Enumerable.Repeat("<Folder>", 5000))}"))).Message);
}
