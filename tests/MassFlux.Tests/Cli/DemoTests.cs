using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

[Trait("Speed", "Slow")]
public class DemoTests : TemporaryFolder
{
    [Fact]
    public void Demo_ThenInfoSeriesAndExport_WorkOnItsResult()
    {
        var summary = Tool.Json("demo", "-o", Folder);
        Assert.All([summary["mascons"]!["basins"]!, summary["daily"]!["basins"]!], basins =>
            Assert.InRange((double)basins["error_cm"]!, 0, 0.3 * (double)basins["signal_cm"]!));
        Assert.Equal(20, (int)Tool.Json("series", PathOf("daily.nc"), "--basin", "land")["epochs"]!);

        Assert.All(["report.html", "daily.html"], page => Assert.Contains("\"value.truth\"", File.ReadAllText(PathOf(page))));

        var twin = summary["twin"]!["storage_anomaly_error"]!;
        Assert.InRange((double)twin["assimilated_mm"]!, 0, 0.6 * (double)twin["open_loop_mm"]!);
        Assert.Contains("<h2>Increments</h2>", File.ReadAllText(PathOf("twin.html")));

        string result = PathOf("mascons.nc");
        var info = Tool.Json("info", result, PathOf("level2/2006-01-16.gfc")).AsArray();
        Assert.Equal([("massflux-result", 36), ("icgem", 861)], info.Select(file => ((string)file!["format"]!, (int)file["records"]!)));

        // The synthetic Greenland loses mass, and nothing else in it comes near.
        var greenland = Tool.Json("series", result, "--basin", "greenland", "--basin", "ocean", "-o", PathOf("a.csv"))["basins"]![0]!;
        Assert.True((double)greenland["trend_cm_per_year"]! < -5);
        string[] rows = File.ReadAllLines(PathOf("a.csv"));
        Assert.StartsWith("time,basin,lwe_cm,sigma_cm,mass_gt,sigma_gt", rows[0]);
        Assert.Equal(1 + 2 * 36, rows.Length);

        Tool.Json("export", result, "--stokes", PathOf("stokes"), "--max-degree", "10");
        Assert.Equal(36, Directory.GetFiles(PathOf("stokes"), "200?-??-1?.gfc").Length);
    }
}
