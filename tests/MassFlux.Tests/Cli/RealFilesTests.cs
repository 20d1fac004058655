using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

/// <summary>Each real file goes to the command that it is meant for, with settings that keep the run short.</summary>
public class RealFilesTests : TemporaryFolder
{
    private static string Result => Outside.Fixture("result-1.nc.gz");

    private static string Goco => Outside.Data("level2/samples/GOCO06s_l20.gfc");

    private static string January => Outside.Data("level2/samples/GSM-2_2008001-2008031_GRAC_UTCSR_BA01_0600.gz");

    [Fact]
    public void Info_TheWholeFolder_KnowsEveryFileButTheReadme() => Assert.Equal(
        Files("", "*").Where(file => !file.EndsWith("README.md", StringComparison.Ordinal)).Count(),
        Tool.Json("info", Outside.Data("")).AsArray().Count(file => (string)file!["format"]! != "unknown"));

    [Fact]
    public void Mascons_EachSolution_GivesAMap() => Assert.All(
        Files("level2/samples", "*GSM*", "ITSG*"),
        file => Assert.Equal(1, Mascons(file, "--baseline", Goco, "--max-degree", file.EndsWith('x') ? "2" : "8")));

    [Theory]
    [InlineData("--degree1", "corrections", "TN-13*")]
    [InlineData("--c20", "corrections", "TN-14*", "TN-11*")]
    [InlineData("--gia", "corrections", "*ICE-6G*")]
    [InlineData("--love", "love", "*")]
    [InlineData("--baseline", "background", "GGM*", "EIGEN*", "eigen*")]
    public void Mascons_EachCorrection_IsTaken(string flag, string folder, params string[] patterns) => Assert.All(
        Files(folder, patterns),
        file => Assert.Equal(
            1, Mascons([January, flag, file, "--max-degree", "3", .. flag == "--baseline" ? [] : new[] { "--baseline", Goco }])));

    [Fact]
    public void Series_WithTheGadOfItsMonth_GivesBottomPressure()
    {
        Mascons(Files("level2/samples", "GSM-2_2019*")[0], "--baseline", Goco, "--max-degree", "8");
        Assert.Equal(
            1, (int)Tool.Json("series", PathOf("a.nc"), "--basin", "ocean", "--gad", Files("level2/samples", "GAD*")[0])["epochs"]!);
    }

    [Fact]
    public void Series_EachOutline_GivesBasins() => Assert.All(
        Files("outlines", "*.json", "*.shp", "*.bln", "*.nc").Concat(Files("mackenzie", "*.shp")),
        file => Assert.NotEmpty(Tool.Json("series", Result, "--basin", file)["basins"]!.AsArray()));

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

    [Theory]
    [InlineData("discharge", "*")]
    [InlineData("gnss", "*.up")]
    [InlineData("gnss", "*.tenv3")]
    [InlineData("col-de-porte", "obs*")]
    [InlineData("answers", "*.txt")]
    [InlineData("answers", "*.csv", "--column", "Ob")]
    public void Compare_EachGaugeWithItself_HasItsValues(string folder, string pattern, params string[] flags) => Assert.All(
        Files(folder, pattern), file => Assert.InRange((int)Tool.Json(["compare", file, file, .. flags])["count"]!, 150, 50_000));

    /// <summary>These two are cuts with one variable, so the land model can only say what they lack.</summary>
    [Theory]
    [InlineData("M2T1NXSLV_geo_temporal.nc4", "45,-25")]
    [InlineData("era5-test-dataset-crop.nc", "-90,45")]
    public void LandModel_OnPartOfAReanalysis_NamesWhatIsMissing(string file, string site) =>
        Tool.Run("land-model", "--forcing", Outside.Data($"reanalysis/{file}"), "--site", site, "-o", PathOf("out")).AssertRefused(
            "has no");

    [Theory]
    [InlineData("orbits/00orbit*", "background/eopc04*")]
    [InlineData("orbits/GRACE-D*", "background/finals*")]
    public void Residuals_EachOrbit_IsFitted(string orbits, string orientation) => Assert.NotEmpty(Tool.Json(
        "residuals",
        Outside.Data(orbits),
        Outside.Data(orientation),
        Outside.Data("background/fes2004*"),
        Goco,
        "--orbits-only")["orbits"]!.AsArray());

    private static string[] Files(string folder, params string[] patterns)
    {
        string[] files =
            [.. patterns.SelectMany(pattern => Directory.GetFiles(Outside.Data(folder), pattern, SearchOption.AllDirectories))];
        Assert.NotEmpty(files);
        return files;
    }

    private int Mascons(params string[] arguments) =>
        (int)Tool.Json(["mascons", .. arguments, "--tiles", "equal-area:20", "--grid", "10", "-o", PathOf("a.nc")])["epochs"]!;
}
