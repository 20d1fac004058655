using System.Globalization;
using System.Text.Json.Nodes;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.NetCdf;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

[Trait("Speed", "Slow")]
public class CompareCommandTests : TemporaryFolder
{
    [Fact]
    public void Compare_InOtherUnits_ConvertsOrLeavesOut()
    {
        string storage = Table("a.csv", "lwe_cm", 2, 4, 5, 4, 5);
        var scores = Tool.Json("compare", storage, Table("b.csv", "storage_mm", 10, 20, 30, 40, 50), "-o", PathOf("pairs.csv"));
        Assert.Equal((5, "cm"), ((int)scores["count"]!, (string?)scores["unit"]));
        Assert.Equal(
            [1, 1.3416, 0.7746, 0.1, 36.7544],
            Rounded(scores, "mean_difference", "rmsd", "correlation", "nash_sutcliffe", "rms_reduction_percent"));
        Assert.Equal("2005-02-01T12:00:00,2,10,2005-02-01T00:00:00,2005-02-02T00:00:00", File.ReadLines(PathOf("pairs.csv")).ElementAt(1));

        scores = Tool.Json("compare", storage, Table("c.csv", "discharge", 1, 2, 3, 4, 5), "-o", PathOf("plot.svg"), "--spectra");
        Assert.Equal([0.7746], Rounded(scores, "correlation"));
        Assert.False(scores.AsObject().ContainsKey("rmsd"));
        Assert.Contains("<svg", File.ReadAllText(PathOf("plot.svg")));
    }

    [Fact]
    public void Compare_WhereOneTableLacksTheLabel_IsRefused()
    {
        string Flagged(string name, string flag) =>
            Save(name, "date,grade,flow\n" + string.Concat(Enumerable.Range(1, 4).Select(day => $"2005-02-0{day},{flag},{day}\n")));
        string[] words = ["compare", Flagged("a.csv", "good"), Flagged("b.csv", "poor"), "--where"];
        Tool.Run([.. words, "grade=good"]).AssertRefused("b.csv", "poor", "A=");
        Assert.Equal(4, (int)Tool.Json([.. words, "A=grade=good"])["count"]!);
    }

    [Fact]
    public void Compare_TheRunsOfAnAssimilation_FindsTheColumnAndTestsTheDifference()
    {
        double[] open = [1, 3, 2, 5, 3, 4], assimilated = [1, 2, 3, 4, 6, 6];
        string Rows(string basin, string run, double[] flow) =>
            string.Concat(flow.Select((value, k) => $"2005-02-0{k + 1},{basin},{run},9,0,{value}\n"));
        string daily = Save("daily.csv", "time,basin,run,storage_mm,swe_mm,discharge_m3s\n"
            + Rows("Upper", "open_loop", open) + Rows("Upper", "assimilated", assimilated) + Rows("Lower", "assimilated", open));
        string gauge = Table("gauge.csv", "Q (m3/s)", 1, 2, 3, 4, 5, 6);
        var scores = Tool.Json("compare", daily, gauge, daily, "--basin", "upper", "--run", "assimilated", "--run", "C=open_loop");
        Assert.Equal(Math.Sqrt(1 / 6.0), (double)scores["rmsd"]!, 1e-12);
        Assert.Equal(Math.Sqrt(11 / 6.0), (double)scores["c"]!["rmsd"]!, 1e-12);
        Assert.True((double)scores["hotelling_williams_t"]! > 0);
        Tool.Run("compare", daily, gauge)
            .AssertRefused("Upper, Lower", "open_loop, assimilated", "one basin (--basin) and one run (--run)");
        Tool.Run("compare", daily, gauge, "--run", "best").AssertRefused("'best'", "open_loop, assimilated");
        Tool.Run("compare", daily, Table("v.csv", "value", 1, 2, 3)).AssertRefused("storage_mm, swe_mm, discharge_m3s", "--column");
    }

    [Fact]
    public void Compare_WithASnowClass_TurnsDepthIntoWater()
    {
        string[] pair =
            ["compare", Table("a.csv", "swe_mm", 0, 21.7, 43.4, 217), Table("b.csv", "depth", 0, 10, 20, 100), "--snow-class", "taiga"];
        var scores = Tool.Json([.. pair, "--unit", "cm", "--drop-zeros"]);
        Assert.Equal([3, 0], Rounded(scores, "count", "rmsd").Select(Math.Abs));
        Tool.Run(pair).AssertRefused("no unit", "--unit");
    }

    [Fact]
    public void Compare_BadInput_IsRefusedWithTheCause()
    {
        string early = Table("a.csv", "v", 1, 2, 3), late = Save("b.csv", "date,v\n03/04/2009,1\n04/04/2009,2\n");
        Tool.Run("compare", early, late, "--date-order", "dmy").AssertRefused("2005-02-01/2005-02-03", "2009-04-03/2009-04-04");
        Tool.Run("compare", early, early, "-o", early).AssertRefused("replace an input");
        Tool.Run("compare", early, early, "--from", "2005-02-02").AssertRefused("only 2");
        Tool.Run("compare", Grid("grid.nc", 0), early).AssertRefused("(--basin)", "(--point)");
        Assert.Equal(2, Tool.Run("compare", early, early, "--spectra").Code);
    }

    [Fact]
    public void Series_OfAnotherCentresGrids_HasTheirSpansAndNoSigma()
    {
        string[] files = [Grid("2.nc", 1), Grid("1.nc", 0), Grid("3.nc", 2)];
        Tool.Json(["series", "--point", "-5,15", "-o", PathOf("a.csv"), "--basin", "land", .. files]);
        string[] cells = File.ReadLines(PathOf("a.csv")).Last().Split(',');
        Assert.Equal(["5W 15N", "6", "", "", "2005-02-03T00:00:00"], [cells[1], $"{Number(cells[2]):G6}", cells[3], cells[5], cells[6]]);
        Assert.Equal([1, 0], Rounded(Tool.Json("compare", PathOf("?.nc"), PathOf("a.csv"), "--point", "355,15"), "correlation", "rmsd"));
        Tool.Run("series", files[0], "--point", "-5,5").AssertRefused("5W 5N", "outside");
    }

    /// <summary>Both northern cells have a sigma of 2 cm.</summary>
    [Theory]
    [InlineData(1, 2, 1e-6)]
    [InlineData(2, 1.414, 0.2)]
    public void Series_OfMasconsWithSigmas_TakesMasconsAsIndependent(int mascons, double sigma, double tolerance)
    {
        string north = Save("north.bln", "5,1\n-10,10\n10,10\n10,20\n-10,20\n-10,10\n");
        var mean = Tool.Json("series", Grid("a.nc", 0, mascons), "--basin", north)["basins"]![0]!;
        Assert.Equal(sigma, (double)mean["median_sigma_cm"]!, tolerance);
    }

    [Fact]
    public void Uplift_AtStationsNamedLikeFormulas_KeepsTheNamesAsText()
    {
        Array.ForEach([0, 1, 2], day => Grid($"{day}.nc", day));
        string stations = Save("stations.csv", "station,lon,lat\n=1+1,0,15\n\"@a, b\",5,15\n");
        Tool.Json("series", PathOf("*.nc"), "--uplift", stations, "-o", PathOf("up.csv"));
        string[] lines = File.ReadAllLines(PathOf("up.csv"));
        Assert.StartsWith("time,station,up_mm,sigma_mm", lines[0]);
        Assert.Contains(",'=1+1,-", lines[1]);
        Assert.Contains(",\"'@a, b\",-", lines[^1]);
        Table("gnss/=1+1.csv", "up_mm", 3, 2, 1);
        Table("gnss/other.csv", "up_mm", 1, 2, 3);
        Assert.Equal([1, 1], Rounded(Tool.Json("compare", PathOf("up.csv"), PathOf("gnss")), "count", "median_correlation"));
    }

    /// <summary>pandas reads the files by other means, and gives the number of values and their mean.</summary>
    [Theory]
    [InlineData("discharge/07DA001_discharge_daily_withoutmissing.csv", "read_csv(f, skiprows=1).Value")]
    [InlineData("discharge/Mackenzie_ArcticRedRiver_Version_20230809.csv", "read_csv(f, sep=';').discharge")]
    [InlineData(
        "discharge/17050001_Vazoes.csv",
        @"read_csv(f, sep=';', decimal=',', skiprows=15, encoding='latin1').apply(lambda m: pandas.Series("
            + @"m.filter(regex=r'Vazao\d+$').dropna().tolist() or [m.Media] * pandas.Period(m.Data[3:]).days_in_month), axis=1).stack()")]
    [InlineData("gnss/LHAS.tenv3", @"read_csv(f, sep=r'\s+').iloc[:, 11:13].sum(axis=1) * 1000")]
    [InlineData("gnss/azck.up", @"read_csv(f, sep=r'\s+', header=None)[1]")]
    [InlineData("col-de-porte/obs_CdP_0506.txt", @"read_csv(f, sep=r'\s+', header=None, na_values=[-99])[6]")]
    [InlineData("answers/greenland_mass_200204_202505.txt", @"read_csv(f, sep=r'\s+', header=None, comment='H')[1]")]
    public void Read_RealRecords_AgreeWithPandas(string file, string expression)
    {
        string path = Outside.Data(file);
        string[] theirs = Outside.Python("pandas", "-c",
            $"import sys, pandas; f = sys.argv[1]; v = pandas.{expression}; print(v.count(), v.mean())", path).Split(' ');
        var table = GaugeFiles.Read(new(path));
        var series = table.Series(table.Likeliest([])!);
        Assert.Equal(Number(theirs[0]), series.Values.Count);
        Assert.Equal(Number(theirs[1]), series.Values.Average(), 1e-4);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double[] Rounded(JsonNode scores, params string[] names) =>
        [.. names.Select(name => Math.Round((double)scores[name]!, 4))];

    /// <summary>Days from 2005-02-01 on.</summary>
    private string Table(string name, string column, params double[] values) =>
        Save(name, $"date,{column}\n" + string.Concat(values.Select((value, k) => $"2005-02-0{k + 1},{value}\n")));

    /// <summary>
    /// One day on four cells of 10°. The south-western one is missing, and the north-western one holds 2 cm more each day.
    /// </summary>
    private string Grid(string name, int day, int mascons = 0)
    {
        NetCdfDimension time = new("time", 1), lat = new("lat", 2), lon = new("lon", 2), ends = new("ends", 2);
        static NetCdfVariable Of(string name, string units, NetCdfDimension[] axes, params double[] values) =>
            NetCdfVariable.Of(name, NetCdfType.Double, axes, values).With(("Units", units));
        List<NetCdfVariable> variables =
        [
            Of("time", "days since 2005-02-01", [time], day), Of("time_bounds", "days", [time, ends], day, day + 1),
            Of("lat", "degrees_north", [lat], 5, 15), Of("lon", "degrees_east", [lon], -5, 5),
            Of("lwe_thickness", "cm", [time, lat, lon], double.NaN, 1, 2 * (day + 1), 1),
        ];
        if (mascons > 0)
        {
            variables.AddRange(Of("uncertainty", "cm", [time, lat, lon], 2, 2, 2, 2), Of("mascon_ID", "1", [lat, lon], 0, 0, 1, mascons));
        }

        using var stream = File.Create(PathOf(name));
        ClassicWriter.Write(stream, new([], variables));
        return PathOf(name);
    }
}
