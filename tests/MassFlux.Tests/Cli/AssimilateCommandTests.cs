using System.Globalization;
using System.Text.Json.Nodes;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

public class AssimilateCommandTests : TemporaryFolder
{
    private const string Outline = """
        {"type":"Feature","properties":{"name":"box"},
         "geometry":{"type":"Polygon","coordinates":[[[-120,57],[-118,57],[-118,59],[-120,59],[-120,57]]]}}
        """;

    private static readonly string Weather = "date,lon,lat,precipitation_mm,temperature_c\n" + string.Concat(
        Enumerable.Range(0, 181).Select(
            day => FormattableString.Invariant(
                $"{Samples.Day(2005).AddDays(day):yyyy-MM-dd},-119,58,{day % 3 * 2},{day / 5.0 - 20:0.0}\n")));

    private const string Storage = "time,lwe_cm\n2005-01,0\n2005-02,1\n2005-03,2\n2005-05,1\n2005-06,-4\n";

    [Fact]
    public void Assimilate_ThenReport_WritesTheFolderOfTheContract()
    {
        var summary = Tool.Json(Arguments());
        var basin = summary["basins"]![0]!;
        Assert.Equal((64, 5), ((int)summary["members"]!, (int)summary["windows"]!));
        Assert.True((double)basin["assimilated"]!["storage_rmsd_mm"]! < (double)basin["open_loop"]!["storage_rmsd_mm"]!);
        Assert.Contains(summary["warnings"]!.AsArray(), warning => warning!.ToString().Contains("no shortwave radiation"));

        string[] daily = File.ReadAllLines(PathOf("out/daily.csv")), innovations = File.ReadAllLines(PathOf("out/innovations.csv"));
        Assert.StartsWith("time,basin,run,storage_mm,swe_mm,discharge_m3s,", daily[0]);
        Assert.StartsWith("2005-01-01,box,open_loop,", daily[1]);
        Assert.StartsWith("2005-06-30,box,assimilated,", daily[2 * 181]);
        Assert.StartsWith("time,basin,normalized_innovation,", innovations[0]);
        Assert.Equal([17, 17, 17, 17, 17], Column("innovations.csv", "sigma_mm"));

        Tool.Json("report", PathOf("out"), "-o", PathOf("page.html"));
        string page = File.ReadAllText(PathOf("page.html"));
        Assert.All(["Storage", "Snow", "Discharge", "Innovations", "Increments"], heading => Assert.Contains($"<h2>{heading}</h2>", page));

        // The maps, averaged by another command, give the table's storage.
        Tool.Json(
            "series", PathOf("out/assimilated.nc"), "--variable", "storage", "--basin", PathOf("box.json"), "-o", PathOf("out/maps.csv"));
        Assert.Equal(Column("daily.csv", "storage_mm")[181..], Column("maps.csv", "lwe_cm"), (mm, cm) => Math.Abs(mm - 10 * cm) < 0.01);
    }

    [Fact]
    public void Assimilate_WithFlagsForTheErrorsAndGia_ChangesTheObservations()
    {
        double[] Observed(params string[] flags)
        {
            Tool.Json(Arguments(["--members", "4", .. flags]));
            return Column("innovations.csv", "observed_mm");
        }

        string gia = Save("gia.txt", Samples.Gia());
        double[] plain = Observed(), removed = Observed("--gia", gia);
        double[] restored = Observed("--restore-gia", gia, "--sigma-obs", "1cm", "--sigma-scale", "2");
        Assert.Equal([20, 20, 20, 20, 20], Column("innovations.csv", "sigma_mm"));
        Assert.NotEqual(plain[0], removed[0], 0.01);
        Assert.Equal(plain, removed.Zip(restored, (a, b) => (a + b) / 2), (a, b) => Math.Abs(a - b) < 1e-6 * Math.Abs(removed[0]));
        Assert.Equal(2, Observed("--interval", "91").Length);
    }

    [Theory]
    [InlineData("2005-06-2", "2004-06-2", "does not cover the period", "2005-06-20")]
    [InlineData(",-119,", ",119,", "does not cover the basin", "no station")]
    [InlineData(",-19.8", ",253.35", "kelvin given as Celsius", "line 3")]
    [InlineData(",2,-19.8", ",-2,-19.8", "precipitation is negative", "line 3")]
    [InlineData("2005-01-02", "2005-01-01", "an earlier row has another", "line 3")]
    [InlineData("precipitation_mm", "precipitation", "has no precipitation", "weather.csv")]
    public void Assimilate_FaultyForcing_IsRefusedAndWritesNothing(string old, string changed, string cause, string place)
    {
        string[] arguments = Arguments();
        Save("weather.csv", Weather.Replace(old, changed));
        Tool.Run(arguments).AssertRefused(cause, place);
        Assert.False(File.Exists(PathOf("out/daily.csv")));
    }

    [Theory]
    [InlineData("--members", null, "at least two members")]
    [InlineData("--parameters", "parameter,value\nporosity,45\n", "outside 0.3 to 0.9")]
    [InlineData("--parameters", "parameter,value\nporousness,0.4\n", "there is no parameter 'porousness'")]
    [InlineData("--parameters", "parameter,value\n", "the table has no rows")]
    [InlineData("--rivers", "lon,lat,to_lon,to_lat\n-119.5,57.5,-118.5,57.5\n-118.5,57.5,-119.5,57.5\n", "flows in a circle")]
    public void Assimilate_FaultyOption_IsRefused(string flag, string? file, string cause) =>
        Tool.Run(Arguments(flag, file is null ? "1" : Save("table.csv", file))).AssertRefused(cause);

    [Fact]
    public void LandModel_WithParametersAndRivers_UsesThem()
    {
        string[] common =
            ["land-model", "--forcing", Save("weather.csv", Weather), "--basin", Save("box.json", Outline), "-o", PathOf("out")];
        string parameters = Save("parameters.csv", "parameter,value,basin\nprecipitation_factor,3,\nprecipitation_factor,1.5,box\n");
        string rivers = Save("rivers.csv", "lon,lat,to_lon,to_lat\n-119.5,57.5,-118.5,57.5\n-118.5,57.5,,\n-119.5,58.5,-119.5,57.5\n");
        var basin = Tool.Json([.. common, "--parameters", parameters, "--rivers", rivers])["basins"]![0]!;
        Assert.Equal(1.5 * 360 / 181 * 365.25, (double)basin["precipitation_mm_per_year"]!, 0.01);
        Assert.Equal("-118.50°, 57.50°", (string)basin["outlet"]!);
        Assert.Equal(2, Tool.Run([.. common, "--site", "1,2"]).Code);
    }

    [Fact]
    public void LandModel_AtColDePorte_FollowsTheMeasuredSnow()
    {
        Tool.Json("land-model", "--forcing", Outside.Data("col-de-porte/met_CdP_0506.txt"), "--site", "5.77,45.30", "-o", PathOf("out"));
        var measured = File.ReadLines(Outside.Data("col-de-porte/obs_CdP_0506.txt"))
            .Select(line => double.Parse(line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[6], CultureInfo.InvariantCulture));
        var pairs = measured.Zip(Column("daily.csv", "swe_mm")).Where(pair => pair.First >= 0).ToList();
        Assert.InRange(pairs.Count, 200, 273);
        Assert.InRange(Math.Sqrt(pairs.Average(pair => Math.Pow(pair.First - pair.Second, 2))), 0, 50);
    }

    /// <summary>The expected precipitation is the sum of tp at the site's grid point, by xarray.</summary>
    [Fact]
    public void LandModel_OnRealEra5_NeedsNoEstimates()
    {
        JsonNode summary =
            Tool.Json("land-model", "--forcing", Outside.Data("reanalysis") + "/era5_s*", "--site", "-138.25,64.95", "-o", PathOf("out"));
        Assert.Equal(("2023-01-01/2023-01-31", "nothing"), ((string)summary["period"]!, (string)summary["estimated"]!));
        Assert.Equal(29.21, Column("daily.csv", "precipitation_mm").Sum(), 0.2);
    }

    private double[] Column(string file, string name)
    {
        string[][] rows = [.. File.ReadLines(PathOf($"out/{file}")).Select(line => line.Split(','))];
        return [.. rows.Skip(1).Select(row => double.Parse(row[Array.IndexOf(rows[0], name)], CultureInfo.InvariantCulture))];
    }

    private string[] Arguments(params string[] more) =>
    [
        "assimilate", "--forcing", Save("weather.csv", Weather), "--basin", Save("box.json", Outline),
        "--storage", Save("storage.csv", Storage), "--from", "2005-01-01", "--to", "2005-06", "-o", PathOf("out"), .. more,
    ];
}
