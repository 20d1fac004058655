using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;
using static System.FormattableString;

namespace MassFlux.Tests.Cli;

/// <summary>Three cells in Africa against a model that has two of them: the west 30 cm higher, and the middle upside down.</summary>
public class CompareManyTests : TemporaryFolder
{
    private const string West = "10,20,0,10", Middle = "20,30,0,10", East = "30,40,0,10";

    private static readonly Epoch[] Months = KnownWater.Months(36);

    private string Grace => Maps("grace.nc", 3, (k, _) => Water(k));

    private string Model => Maps("model.nc", 2, (k, longitude) => longitude < 20 ? 30 + Water(k) : -Water(k));

    [Fact]
    public void Scores_OfManyBasins_HaveARowForEachThatBothHave_AboutTheCommonMean()
    {
        var summary = Tool.Json("compare", Grace, Model, "--basin", West, "--basin", Middle, "--basin", East, "--scores", PathOf("s.csv"));
        var table = new Table(PathOf("s.csv"));

        Assert.Equal(["10E 20E 0N 10N", "20E 30E 0N 10N"], table.Text("basin"));
        Assert.Equal([1, -1], table["correlation"].Select(score => Math.Round(score, 4)));
        Assert.Equal([1, -3], table["nash_sutcliffe"].Select(score => Math.Round(score, 4)));
        Assert.Equal(-30, table["mean_difference"][0], 1e-4);
        Assert.Contains("1 of the 3 basins have no scores: 30E 40E", (string)summary["warnings"]![0]!);
    }

    [Fact]
    public void Scores_OfTwoTables_PairTheirBasinsByName()
    {
        string Rows(string basin, int sign) =>
            string.Concat(Months.Select((month, k) => Invariant($"{month.Start:yyyy-MM},{basin},{sign * Water(k)}\n")));
        string ours = Save("a.csv", $"date,basin,twsa_cm\n{Rows("Río", 1)}{Rows("Lower", 1)}");
        Tool.Json("compare", ours, Save("b.csv", $"date,basin,tws_cm\n{Rows("LOWER", -1)}{Rows("rio", 1)}"), "--scores", PathOf("s.csv"));

        Assert.Equal([1, -1], new Table(PathOf("s.csv"))["correlation"].Select(score => Math.Round(score, 4)));
    }

    [Fact]
    public void Scores_OfASeriesInNetCdf_AreThoseOfItsMaps()
    {
        Tool.Json("series", Grace, "--basin", West, Middle, "-o", PathOf("series.nc"));
        Tool.Json("compare", PathOf("series.nc"), Model, "--basin", Middle, "--basin", West, "--scores", PathOf("s.csv"));

        Assert.Equal([-3, 1], new Table(PathOf("s.csv"))["nash_sutcliffe"].Select(score => Math.Round(score, 4)));
    }

    [Fact]
    public void Export_AgainstAModel_GivesCorrelationDifferenceAndItsTrend()
    {
        double[] Map(params string[] show)
        {
            Tool.Json(["export", Grace, "--against", Model, "-o", PathOf("map.csv"), "--show", .. show]);
            return [.. File.ReadLines(PathOf("map.csv")).Skip(1).Select(row => Math.Round(PlainText.Number(row.Split(',')[2]), 1) + 0.0)];
        }

        Assert.Equal([1, -1], Map("correlation"));
        Assert.Equal([0, Math.Round(2 * (Water(3) - Enumerable.Range(0, 36).Average(Water)), 1)], Map("difference", "--period", "2005-04"));
        Assert.Equal([0, -12], Map("trend"));
        Tool.Run("export", Grace, "--show", "correlation", "-o", PathOf("map.csv")).AssertRefused("--against");
        Tool.Run("report", Grace, "--against", Model, "--show", "drought", "-o", PathOf("map.png")).AssertRefused("--against");
    }

    /// <summary>The wells have different years and depths. About their own means alone, they would lose most of the trend.</summary>
    [Theory]
    [InlineData("depth_to_water_m", -1)]
    [InlineData("Water level (ft below ground)", -1 / 0.3048)]
    [InlineData("water_elevation_m", 1)]
    public void Wells_WithGapsAndOneOutside_GiveTheBasinsGroundwater(string column, double perMetre)
    {
        var rows =
            from well in Enumerable.Range(0, 4)
            from k in Enumerable.Range(well < 3 ? 10 * well : 0, 16)
            where k != 13
            let rise = (well < 3 ? Water(k) : k * k) / 100 / 0.2
            let day = Months[k].Start.AddDays(3 + 7 * well)
            let longitude = well < 3 ? 12 + well : 25
            select Invariant($"W{well},{longitude},5,{90 + well},{day:yyyy-MM-dd},{20 * (1 + well) + perMetre * rise}\n");
        string wells = Save("wells.csv", $"well_id,lon,lat,well_depth_m,date,{column}\n{string.Concat(rows)}");

        var scores = Tool.Json("compare", Grace, wells, "--basin", West, "--specific-yield", "0.2");

        Assert.Equal((3, 35), ((int)scores["wells"]!, (int)scores["count"]!));
        Assert.Equal(0, (double)scores["rmsd"]!, 1e-4);
        Tool.Run("compare", Grace, wells, "--basin", East, "--specific-yield", "0.2").AssertRefused("none of the 4 wells");
    }

    [Theory]
    [InlineData("value_m", 1, "depths or levels")]
    [InlineData("depth", 1, "--unit")]
    [InlineData("depth_m", -1, "mostly negative")]
    public void Wells_OfAnUnclearColumn_AreRefused(string column, int sign, string words)
    {
        string rows = string.Concat(Months.Select((month, k) => $"{month.Start:yyyy-MM},{sign * (k + 1)}\n"));
        Tool.Run("compare", Grace, Save("well.csv", $"date,{column}\n{rows}"), "--basin", West, "--specific-yield", "0.2")
            .AssertRefused(words);
    }

    /// <summary>One reservoir is read each month and the other each day. Together they hold all the water.</summary>
    [Fact]
    public void Reservoirs_InOneTable_AddUp_UnlessOneIsTheTotal()
    {
        double perCentimetre = Footprint.Box(10, 20, 0, 10).Area / 1e11;
        string rows = string.Concat(Months.Select((month, k) =>
            Invariant($"{month.Start:yyyy-MM-dd},Upper,{500 + 0.3 * perCentimetre * Water(k)}\n")
            + string.Concat(Enumerable.Range(0, (int)month.Days).Select(day =>
                Invariant($"{month.Start.AddDays(day):yyyy-MM-dd},Lower,{900 + 0.7 * perCentimetre * Water(k)}\n")))));
        string dams = Save("dams.csv", $"date,reservoir,storage_km3\n{rows}");

        Tool.Json("series", Grace, "--basin", West, "--subtract", dams, "-o", PathOf("left.csv"));
        Assert.Equal(new double[36], new Table(PathOf("left.csv"))["lwe_cm"].Select(cm => Math.Abs(Math.Round(cm, 3))));
        Assert.Equal(1, (double)Tool.Json("compare", Grace, dams, "--basin", West)["nash_sutcliffe"]!, 1e-6);
        string withTotal = Save("total.csv", File.ReadAllText(dams).Replace("Upper", "Total"));
        Tool.Run("series", Grace, "--basin", West, "--subtract", withTotal).AssertRefused("'Total'");
    }

    private static double Water(int k) => 10 * Math.Sin(Math.Tau * k / 12) - 0.5 * k;

    private string Maps(string name, int cells, Func<int, double, double> centimetres)
    {
        ResultFiles.Write(
            KnownWater.On(new(10, 10, 0, cells, 1), Months, (k, longitude, _) => centimetres(k, longitude)), PathOf(name), 10);
        return PathOf(name);
    }
}
