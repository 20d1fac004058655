using MassFlux.Tests.Support;
using static MassFlux.Tests.Support.RealFiles;

namespace MassFlux.Tests.Cli;

/// <summary>Each real file is recognised, and outlines, grids and orbits go to the command that they are meant for.</summary>
[Trait("Speed", "Slow")]
public class RealFilesTests : TemporaryFolder
{
    private static string Result => Outside.Fixture("result-1.nc.gz");

    [Theory]
    [InlineData("grace-level-2", "level2/csr-rl06/*", "level2/samples/GAD*", "level2/samples/*_0005", "level2/samples/GSM*.gz")]
    [InlineData("grace-level-2", "level2/samples/GSM*.txt")]
    [InlineData("icgem", "level2/samples/*.gfc", "level2/samples/*.gfc.gz", "filters/*.gfc.gz", "background/GGM*")]
    [InlineData("icgem", "background/EIGEN*", "background/eigen*")]
    [InlineData("sinex", "level2/samples/*.snx")]
    [InlineData("tn-11", "corrections/TN-11*")]
    [InlineData("tn-13", "corrections/TN-13*")]
    [InlineData("tn-14", "corrections/TN-14*")]
    [InlineData("gia-rates", "corrections/GIA.*", "corrections/GRAVIS*")]
    [InlineData("love-numbers", "love/*")]
    [InlineData("geojson", "outlines/*json", "discharge/*.geojson", "groundwater/*.geojson")]
    [InlineData("shapefile", "outlines/*.shp", "mackenzie/*.shp", "okavango/*.shp")]
    [InlineData("shapefile-part", "outlines/*.dbf", "outlines/*.prj", "outlines/*.shx", "outlines/*.cpg")]
    [InlineData("shapefile-part", "mackenzie/*.dbf", "mackenzie/*.prj", "mackenzie/*.shx")]
    [InlineData("bln", "outlines/*.bln")]
    [InlineData("netcdf", "reanalysis/era5-test*")]
    [InlineData("netcdf-4", "answers/GRD*", "gldas/*", "outlines/*.nc", "reanalysis/era5_s*", "reanalysis/M2*", "south-america/*.nc")]
    [InlineData("dated-table", "answers/*.csv", "discharge/Mackenzie*", "discharge/*_monthly.csv", "col-de-porte/met*")]
    [InlineData("dated-table", "mackenzie/*.csv*", "okavango/*.csv*", "groundwater/*.csv")]
    [InlineData("jpl-mass", "answers/greenland_mass*")]
    [InlineData("water-survey-canada", "discharge/07DA001*.csv")]
    [InlineData("hidroweb", "discharge/*Vazoes.csv")]
    [InlineData("col-de-porte", "col-de-porte/obs*")]
    [InlineData("gnss-up", "gnss/*.up")]
    [InlineData("tenv3", "gnss/*.tenv3")]
    [InlineData("stations", "gnss/stations.csv")]
    [InlineData("tracks", "south-america/tracks*")]
    [InlineData("grace-level-1b", "level1b/*1B_*")]
    [InlineData("georb-orbit", "orbits/*.orb.gz")]
    [InlineData("groops-orbit", "orbits/00orbit*")]
    [InlineData("earth-orientation", "background/eopc04*", "background/finals*")]
    [InlineData("ocean-tides", "background/fes2004*")]
    public void Info_EachKindOfFile_NamesItsFormat(string format, params string[] patterns)
    {
        string[] files = Files(patterns);
        Assert.Equal(files.Select(_ => format), Tool.Json(["info", .. files]).AsArray().Select(file => (string)file!["format"]!));
    }

    /// <summary>Outlines are drawn in rows of an eighth of a degree, and Greenland's basins have many islands of about that size.</summary>
    [Theory]
    [InlineData(0.003, "outlines/*.geojson", "outlines/basins_AIS.json", "outlines/basins_rivbas.json")]
    [InlineData(0.015, "outlines/basins_GIS.json")]
    [InlineData(0.003, "outlines/*.bln")]
    [InlineData(0.005, "outlines/*.shp", "mackenzie/*.shp")]
    public void Series_EachOutline_HasTheAreaOfItsRings(double tolerance, params string[] patterns) => Assert.All(Files(patterns), file =>
    {
        var basins = Tool.Json("series", Result, "--basin", file)["basins"]!.AsArray();
        Plain.AssertClose(PlainOutline.Area(file), basins.Sum(basin => (double)basin!["area_km2"]!), tolerance);
    });

    /// <summary>The sea covers 361.9 million km² (Eakins and Sharman 2010).</summary>
    [Fact]
    public void Series_TheOceanMask_HasTheOceansArea() => Plain.AssertClose(
        361.9e6,
        (double)Tool.Json("series", Result, "--basin", Outside.Data("outlines/ocean-mask-30m.nc"))["basins"]![0]!["area_km2"]!,
        0.01);

    [Theory]
    [InlineData("answers/GRD*", 2)]
    [InlineData("gldas/GLDAS*", 2)]
    [InlineData("gldas/gldas*", 132)]
    [InlineData("south-america/truth.nc", 90)]
    public void Series_EachProduct_HasItsMaps(string files, int maps) =>
        Assert.Equal(maps, (int)Tool.Json("series", Outside.Data(files), "--point", "-60.5,-3.5")["epochs"]!);

    /// <summary>These two are cuts with one variable, so the land model can only say what they lack.</summary>
    [Theory]
    [InlineData("M2T1NXSLV_geo_temporal.nc4", "45,-25")]
    [InlineData("era5-test-dataset-crop.nc", "-90,45")]
    public void LandModel_OnPartOfAReanalysis_NamesWhatIsMissing(string file, string site) =>
        Tool.Run("land-model", "--forcing", Outside.Data($"reanalysis/{file}"), "--site", site, "-o", PathOf("out")).AssertRefused(
            "has no");

    /// <summary>
    /// A day has 48 arcs of half an hour. GEORB's orbits are smooth, so that half a centimetre tells whether the Sun's or the Moon's pull
    /// is missing. The other is of unknown make, and is held to the 5 cm that orbits from GPS are good for.
    /// </summary>
    [Theory]
    [InlineData("orbits/00orbit*", "background/eopc04*", "2008-07-03", 5)]
    [InlineData("orbits/GRACE-D*", "background/finals*", "2021-07-17", 0.5)]
    public void Residuals_EachOrbit_IsFitted(string orbits, string orientation, string day, double centimetres)
    {
        string[] inputs = Files(orbits, orientation, "background/fes2004*", "background/GGM05C*");
        var fits = Tool.Json(["residuals", .. inputs, "--max-degree", "90", "--orbits-only"])["orbits"]!.AsArray();
        Assert.Equal(Files(orbits).Length, fits.Count);
        Assert.All(fits, fit =>
        {
            Assert.Equal((day, 48, 0), ((string)fit!["day"]!, (int)fit["arcs"]!, (int)fit["stray_positions"]!));
            Assert.InRange((double)fit["orbit_rms_cm"]!, 0, centimetres);
        });
    }
}
