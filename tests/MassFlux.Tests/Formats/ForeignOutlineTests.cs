using MassFlux.Formats;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Formats;

/// <summary>GDAL writes a box in other formats and reference systems. It must come back where it was.</summary>
[Trait("Speed", "Slow")]
public class ForeignOutlineTests : TemporaryFolder
{
    [Theory]
    [InlineData("a.shp", "EPSG:32633", 13, 45)] // UTM
    [InlineData("a.shp", "EPSG:32719", -71, -35)]
    [InlineData("a.shp", "EPSG:3857", 13, 45)] // web maps
    [InlineData("a.shp", "EPSG:3395", 13, 45)] // Mercator
    [InlineData("a.shp", "EPSG:3035", 13, 45)] // Lambert's azimuthal
    [InlineData("a.shp", "EPSG:5070", -110, 36)] // Albers
    [InlineData("a.shp", "EPSG:3577", 140, -35)]
    [InlineData("a.shp", "EPSG:2227", -123, 36)] // conformal conic, in feet
    [InlineData("a.shp", "EPSG:27572", 0, 45)] // in grads from Paris
    [InlineData("a.shp", "EPSG:4807", 0, 45)]
    [InlineData("a.shp", "EPSG:3031", 60, -80)] // polar stereographic
    [InlineData("a.shp", "EPSG:2056", 6, 45)] // oblique Mercator, about its centre
    [InlineData("a.shp", "EPSG:3078", -87, 43)] // and about its natural origin
    [InlineData("a.gpkg", "EPSG:29873", 113, 2)]
    [InlineData("a.shp", "EPSG:28992", 3, 50)] // oblique stereographic
    [InlineData("a.gpkg", "EPSG:4326", 13, 45)]
    [InlineData("a.gpkg", "EPSG:3413", -50, 70)]
    [InlineData("a.gpkg", "EPSG:27572", 0, 45)]
    [InlineData("a.gpkg", "EPSG:3857", 13, 45)]
    [InlineData("a.kml", "EPSG:4326", 13, 45)]
    [InlineData("a.shp", "EPSG:26910+6360", -123, 36)] // heights in feet
    [InlineData("a.gpkg", "EPSG:26910+6360", -123, 36)]
    [InlineData("a.gpkg", "EPSG:2227+5703", -123, 36)] // and the other way round
    [InlineData("a.shp", "+proj=aea +lat_1=20 +lat_2=50 +lon_0=100 +R=6371000", 90, 25)]
    [InlineData("a.shp", "+proj=laea +lat_0=45 +lon_0=-100 +R=6370997", -120, 30)]
    [InlineData("a.shp", "+proj=laea +lat_0=0 +lon_0=20 +datum=WGS84", 30, -20)]
    [InlineData("a.shp", "EPSG:6931", 178, 60)] // EASE-Grid 2.0
    [InlineData("a.gpkg", "EPSG:6932", -70, -80)]
    [InlineData("a.shp", "EPSG:6933", 120, 60)]
    [InlineData("a.gpkg", "EPSG:3410", 120, 60)] // and the first, on a sphere
    [InlineData("a.shp", "ESRI:54017", 120, 60)] // Behrmann
    [InlineData("a.shp", "ESRI:54009", -150, 60)] // Mollweide
    [InlineData("a.shp", "ESRI:54012", 140, -35)] // Eckert IV
    [InlineData("a.shp", "ESRI:54008", 140, -35)] // sinusoidal
    [InlineData("a.gpkg", "+proj=sinu +R=6371007.181", 140, -35)]
    [InlineData("a.shp", "EPSG:8857", -150, 60)] // Equal Earth
    [InlineData("a.gpkg", "EPSG:8859", -150, 60)]
    [InlineData("a.geojson", "EPSG:32719", -71, -35)] // by their numbers alone
    [InlineData("a.geojson", "EPSG:25832", 8, 50)]
    [InlineData("a.geojson", "EPSG:3031", 60, -80)]
    [InlineData("a.geojson", "EPSG:3413", -50, 70)]
    [InlineData("a.geojson", "EPSG:3035", 20, 45)]
    [InlineData("a.geojson", "EPSG:5070", -110, 36)]
    public void ReadBasins_AsGdalWritesThem_HaveTheirPlaceAndName(string name, string system, int west, int south)
    {
        Outside.Run("ogr2ogr", "-segmentize", "0.05", "-t_srs", system, PathOf(name), Box(west, south));
        var basin = OutlineFiles.ReadBasins(PathOf(name)).Single();
        Assert.Equal("Río", basin.Name);
        AssertIsBox(basin, west, south, 0.003);
    }

    [Theory]
    [InlineData("EPSG:2227+5703", -123, 36)]
    [InlineData("EPSG:32633", 13, 45)]
    [InlineData("EPSG:3413", -50, 70)]
    [InlineData("EPSG:27572", 0, 45)]
    [InlineData("EPSG:3857", 13, 45)]
    public void ReadBasins_WithTheSecondVersionOfWellKnownText_HaveTheirPlace(string system, int west, int south)
    {
        Outside.Run("ogr2ogr", "-segmentize", "0.05", "-t_srs", system, PathOf("a.shp"), Box(west, south));
        Save("a.prj", Outside.Run("gdalsrsinfo", "-o", "wkt2", system));
        AssertIsBox(OutlineFiles.ReadBasins(PathOf("a.shp")).Single(), west, south, 0.003);
    }

    [Theory]
    [InlineData("-ot Byte")]
    [InlineData("-ot Byte -co NBITS=1")]
    [InlineData("-ot Byte -init 255 -a_nodata 255 -co COMPRESS=LZW -co PREDICTOR=2")]
    [InlineData("-ot Int16 -init -9999 -co ENDIANNESS=BIG -co BLOCKYSIZE=7")]
    [InlineData("-ot UInt32 -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 -co COMPRESS=DEFLATE -co BIGTIFF=YES")]
    [InlineData("-ot Byte -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 -co SPARSE_OK=YES")]
    [InlineData("-ot Float32 -init 1e20 -a_nodata 1e20 -co COMPRESS=PACKBITS")]
    [InlineData("-ot Float64 -init nan -co ENDIANNESS=BIG")]
    public void ReadBasins_GeoTiffMask_HasItsPlace(string options) =>
        AssertIsBox(OutlineFiles.ReadBasins(Mask(options)).Single(), 13, 45, 1e-6);

    [Fact]
    public void ReadBasins_GeoTiffMaskOfPoints_IsNotShiftedByHalfAPixel()
    {
        Outside.Run("gdal_translate", "-mo", "AREA_OR_POINT=Point", Mask("-ot Byte"), PathOf("b.tif"));
        AssertIsBox(OutlineFiles.ReadBasins(PathOf("b.tif")).Single(), 13, 45, 1e-6);
    }

    /// <summary>Pixels of 2 km are within 1 % of a box of 300 km.</summary>
    [Fact]
    public void ReadBasins_ProjectedGeoTiffMask_HasItsPlace()
    {
        Outside.Run("gdalwarp", "-t_srs", "EPSG:32633", "-tr", "2000", "2000", Mask("-ot Byte"), PathOf("b.tif"));
        AssertIsBox(OutlineFiles.ReadBasins(PathOf("b.tif")).Single(), 13, 45, 0.01);
    }

    [Theory]
    [InlineData("-ot Float32 -init 0.5", "fractions")]
    [InlineData("-ot Byte -burn 1 -burn 1", "one band")]
    [InlineData("-ot Byte -co COMPRESS=ZSTD", "packed")]
    public void ReadBasins_GeoTiffThatIsNoPlainMask_IsRefused(string options, string words) =>
        Assert.Contains(words, Assert.Throws<BadInputException>(() => OutlineFiles.ReadBasins(Mask(options))).Message);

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

    private static void AssertIsBox(Basin basin, int west, int south, double tolerance)
    {
        var expected = Footprint.Box(west, west + 4, south, south + 3);
        Plain.AssertClose(expected.Area, basin.Area, tolerance);
        Plain.AssertClose(expected.Area, basin.Footprint.Intersect(expected).Area, tolerance);
    }

    /// <summary>Four degrees wide and three high.</summary>
    private string Box(int west, int south)
    {
        var (east, north) = (west + 4, south + 3);
        return Save("box.json", FormattableString.Invariant($$$"""
            {"type": "Feature", "properties": {"name": "Río"}, "geometry": {"type": "Polygon",
            "coordinates": [[[{{{west}}}, {{{south}}}], [{{{east}}}, {{{south}}}], [{{{east}}}, {{{north}}}], [{{{west}}}, {{{north}}}],
            [{{{west}}}, {{{south}}}]]]}}
            """));
    }

    private string Mask(string options)
    {
        Outside.Run("gdal_rasterize", [.. $"-q -burn 1 -te 10 40 21 51 -tr 0.25 0.25 {options}".Split(' '), Box(13, 45), PathOf("a.tif")]);
        return PathOf("a.tif");
    }
}
