using MassFlux.Formats;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

public class ExportCommandTests : TemporaryFolder
{
    /// <summary>Each month is the longitude from −180°, plus a thousand times the latitude, plus its own number.</summary>
    private string Maps
    {
        get
        {
            var series =
                KnownWater.On(Grid.Global(10), KnownWater.Months(36), (k, lon, lat) => Math.IEEERemainder(lon, 360) + 1000 * lat + k);
            ResultFiles.Write(series, PathOf("a.nc"), 10);
            return PathOf("a.nc");
        }
    }

    [Theory]
    [InlineData("map.tif", "-180,180,-90,90", -65, -15)]
    [InlineData("map.nc", "-180,180,-90,90", 125, 55)]
    [InlineData("map.tif", "-90,-30,-60,20", -65, -15)]
    [InlineData("map.nc", "-20,40,0,30", -15, 25)]
    public void Export_OfAMonth_IsPlacedRightlyByGdal(string name, string region, int longitude, int latitude)
    {
        Tool.Json("export", Maps, "--period", "2005-03", "--region", region, "-o", PathOf(name));
        string value = Outside.Run("gdallocationinfo", "-valonly", "-wgs84", PathOf(name), $"{longitude - 4}", $"{latitude + 4}");
        Assert.Equal(longitude + 1000 * latitude + 2, PlainText.Number(value.Trim()), 0.01);
        Assert.Contains("EPSG:4326", Outside.Run("gdalsrsinfo", "-e", PathOf(name)));
    }

    [Fact]
    public void Export_OfATrend_IsInCentimetresAYearFromTheDateLine()
    {
        Tool.Json("export", Maps, "--show", "trend", "-o", PathOf("map.csv"));
        var table = new Table(PathOf("map.csv"));
        Assert.Equal(-175, table["lon"][0]);
        Assert.All(table["trend_cm_per_year"], trend => Assert.Equal(12, trend, 0.02));
    }

    [Theory]
    [InlineData("trend-uncertainty", "trend_uncertainty_cm_per_year", "trend_sigma_cm_per_year")]
    [InlineData("amplitude-uncertainty", "amplitude_uncertainty_cm", "annual_amplitude_sigma_cm")]
    public void Export_OfAFitsSigma_IsThatOfTheCellsSeries(string quantity, string column, string key)
    {
        ResultFiles.Write(
            KnownWater.On(new(2, 20, 0, 2, 2), KnownWater.Months(48), (k, lon, _) => lon * Math.Sin(k * k)), PathOf("a.nc"), 2);
        Tool.Json("export", PathOf("a.nc"), "--show", quantity, "-o", PathOf("map.csv"));
        var series = Tool.Json("series", PathOf("a.nc"), "--point", "23,1")["basins"]![0]!;
        Assert.Equal((double)series[key]!, new Table(PathOf("map.csv"))[column][1], 1e-5);
    }

    [Theory]
    [InlineData("export", "a.nc", "-o", "a.png")]
    [InlineData("series", "a.nc", "--basin", "nile", "-o", "a.png")]
    [InlineData("mascons", "grace", "-o", "a.csv")]
    public void Output_WithTheExtensionOfAnotherFormat_IsRefusedBeforeAnyInputIsRead(params string[] words) =>
        Assert.Equal(2, Tool.Run(words).Code);

    [Fact]
    public void Help_BeforeACommand_IsItsHelp() => Assert.Equal(Tool.Run("export", "--help"), Tool.Run("help", "export"));
}
