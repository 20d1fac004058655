using MassFlux.Formats.Files;
using MassFlux.Formats.Hydrology;
using MassFlux.Formats.Level1B;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Formats;

/// <summary>
/// Fixtures has a small file of each format that MassFlux writes. They must never be written again: a new version of a format gets a
/// new file. Results, models and resume state have their tests beside their writers'. The numbers here are as an editor or ncdump shows
/// them.
/// </summary>
public class EarlierVersionsTests : TemporaryFolder
{
    private const double March = 1155, MarchInGps = 162_907_200, Arcsecond = Math.PI / 648_000;

    [Theory]
    [InlineData("series-1.csv", new double[] { 2206.5, 0.89128551, 1, 1311.4078, 1471.3668 })]
    [InlineData("uplift-1.csv", new double[] { 2206.5, -5.2352801, 0.0032375341 })]
    [InlineData("comparison-1.csv", new double[] { 1111.5, 1.5, 1.25 })]
    public void Series_Opens(string name, double[] firstRow) => AssertBegins(firstRow, Contents.Gauge(Outside.Fixture(name)));

    [Fact]
    public void Tracks_Open() => AssertBegins(
        [1096 * 86400 + 1500, 5166717.487, 2212543.104, 3888693.454, 5277224.066, 2264943.458, 3705831.977, 0.002878219226299889],
        Contents.Tracks(Outside.Fixture("tracks-1.csv")));

    [Fact]
    public void Residuals_OpenAndCountAsDone()
    {
        var folder = new ResidualsFolder(Outside.Fixture("residuals-1"));
        AssertBegins([March * 86400, 6800000.5, 0, 0, 6796000, 0, 220000, 1.5e-7], Contents.Tracks(folder.PathOf(Samples.Day(2005, 3))));
        Assert.Equal(3, (int)folder.Finished(Samples.Day(2005, 3), "digest")!["records"]!);
    }

    [Fact]
    public void Truth_Opens() => AssertBegins([0, 0, 0.09975478, 0.09918352], Contents.Grid(Outside.Fixture("truth-1.nc")));

    [Fact]
    public void Stokes_Open() =>
        AssertHas([1e-10, 2e-10, 3e-10, 4e-10, 5e-10, 1e-12, 5e-12, March, March + 1], Contents.Field(Outside.Fixture("stokes-1.gfc")));

    [Fact]
    public void ModelOnTiles_Opens() => Assert.Equal([0.6, 0, 0, 0.6], Contents.Model(Outside.Fixture("tile-model-1.nc")));

    /// <summary>The i-th coefficient was observed once, as 10¹¹ i x = 10 i².</summary>
    [Theory]
    [InlineData("groops-1/normals_2005-03-01.dat")]
    [InlineData("sinex-1/normals_2005-03-01.snx")]
    public void NormalEquations_Open(string name) =>
        AssertHas([1e12, 8e12, 27e12, 64e12, 125e12, 1e22, 4e22, 9e22, 16e22, 25e22], Contents.Normals(Outside.Fixture(name)));

    [Fact]
    public void Assimilation_OpensAndGivesAReport()
    {
        string folder = Outside.Fixture("assimilation-1");
        var basin = Assert.Single(LandFolderReader.Read(folder));
        AssertBegins([3175.0513, 3176.99], basin.Runs[0].Storage.Values);
        AssertHas([-0.17453038, 3173.0447], Contents.Gauge(Path.Combine(folder, "innovations.csv")));
        AssertBegins([0.001759086, 0.001629221], Contents.Grid(Path.Combine(folder, "open_loop.nc"), ["swe"]));
        AssertBegins([0.001759086, 0.001629221], Contents.Grid(Path.Combine(folder, "assimilated.nc"), ["swe"]));
        Assert.Equal("box", basin.Name);
        Tool.Json("report", folder, "-o", PathOf("page.html"));
    }

    [Theory]
    [InlineData("KBR1B_2005-03-01_X_00.dat", new double[] { 220000, 0.25 })]
    [InlineData("KBR1B_2005-03-01_X_00.txt", new double[] { 220000, 0.25 })]
    [InlineData("GNV1B_2005-03-01_A_00.dat", new double[] { 'A', 'E', 6800000.5 })]
    [InlineData("GNV1B_2005-03-01_C_00.txt", new double[] { 'C', 'E', 6800000.5 })]
    [InlineData("ACC1B_2005-03-01_A_00.dat", new double[] { 'A', 1.5e-7 })]
    [InlineData("ACT1B_2005-03-01_C_00.txt", new double[] { 'C', 1.5e-7 })]
    [InlineData("SCA1B_2005-03-01_A_00.dat", new double[] { 'A', 0, 0.6, 0, 0, 0.8 })]
    [InlineData("SCA1B_2005-03-01_C_00.txt", new double[] { 'C', 0, 0.6, 0, 0, 0.8 })]
    public void Level1B_Opens(string name, double[] columns)
    {
        AssertBegins([MarchInGps, .. columns], Contents.Level1B(Outside.Fixture($"level1b-1/{name}")));
        Assert.Equal(FileFormat.Level1B, FormatDetection.Detect(new(Outside.Fixture($"level1b-1/{name}"))));
    }

    [Fact]
    public void BackgroundModels_Open()
    {
        AssertHas([MarchInGps, 1e-10, 5e-10, 1e-9], Contents.Dealiasing(Outside.Fixture("level1b-1/AOD1B_2005-03-01_X_00.asc")));
        AssertHas([1e-11, 3e-11, 5e-11, 6e-11, 1e-10], Contents.Tides(Outside.Fixture("level1b-1/ocean-tides.txt")));
        AssertBegins(
            [March, 0.125 * Arcsecond, 0.25 * Arcsecond, -0.5], Contents.Orientation(Outside.Fixture("level1b-1/earth-orientation.txt")));
    }

    private static bool IsNear(double expected, double actual) => Math.Abs(actual - expected) <= 1e-6 * Math.Abs(expected);

    private static void AssertBegins(double[] expected, IEnumerable<double> actual) =>
        Assert.Equal(expected, actual.Take(expected.Length), IsNear);

    private static void AssertHas(double[] expected, IEnumerable<double> actual) =>
        Assert.All(expected, wanted => Assert.Contains(actual, number => IsNear(wanted, number)));
}
