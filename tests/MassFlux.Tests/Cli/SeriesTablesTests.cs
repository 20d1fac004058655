using MassFlux.Analysis.Months;
using MassFlux.Cli;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

/// <summary>Trends, years and droughts of two cells in Africa, whose water comes from a formula.</summary>
public class SeriesTablesTests : TemporaryFolder
{
    private const string West = "10,20,0,10", East = "20,30,0,10";

    private static readonly Epoch[] Months = KnownWater.Months(144);

    [Fact]
    public void Trends_OfAParabola_HaveItsSecondDerivativeAndTheKeysOfTheSummary()
    {
        string maps = Maps((k, _) => -3 * Years(k) + 0.25 * Years(k) * Years(k) + 8 * Math.Cos(Math.Tau * Years(k)));
        var basin = Tool.Json("series", maps, "--basin", East, "--trends", PathOf("t.csv"))["basins"]![0]!.AsObject();
        var table = new Table(PathOf("t.csv"));
        double gigatonnesPerCm = table["area_km2"][0] * 1e-5;

        Assert.Equal(0.5, table["acceleration_cm_per_year2"][0], 1e-3);
        Plain.AssertClose(0.5 * gigatonnesPerCm, table["acceleration_gt_per_year2"][0], 3e-3);
        Plain.AssertClose(3 * gigatonnesPerCm / 362, table["sea_level_mm_per_year"][0], 3e-3);
        Assert.All(basin.Where(key => key.Value?.GetValueKind() == System.Text.Json.JsonValueKind.Number), key =>
            Plain.AssertClose((double)key.Value!, table[key.Key][0], 1e-6));
    }

    [Fact]
    public void SeaLevel_OfAGainAtSea_IsARise()
    {
        ResultFiles.Write(KnownWater.On(Grid.Global(30), Months[..36], (k, _, _) => 0.2 * Years(k)), PathOf("a.nc"), 30);
        Plain.AssertClose(
            2, (double)Tool.Json("series", PathOf("a.nc"), "--basin", "ocean")["basins"]![0]!["sea_level_mm_per_year"]!, 0.01);
    }

    /// <summary>The water steps down by the number of the year in each June.</summary>
    [Fact]
    public void Yearly_FromOctober_GivesTheStepOfEachWholeYearInThePeriod()
    {
        string maps = Maps((k, _) => -Enumerable.Range(0, (k + 7) / 12).Sum());
        Tool.Json("series", maps, "--basin", West, "--yearly", "oct", "--period", "2007/2010", "-o", PathOf("y.csv"));
        var table = new Table(PathOf("y.csv"));

        Assert.Equal("year,basin,change_cm,change_sigma_cm,change_gt,change_sigma_gt,start,end", File.ReadLines(PathOf("y.csv")).First());
        Assert.Equal([2007, 2008, 2009], table["year"]);
        Assert.Equal([-3, -4, -5], table["change_cm"].Select(cm => Math.Round(cm, 3)));
        Assert.Equal(("2007-10-01T00:00:00", "2008-10-01T00:00:00"), (table.Text("start")[0], table.Text("end")[0]));

        // Four independent months of 2 cm, each with a weight of a half.
        Assert.Equal(2, table["change_sigma_cm"][0], 1e-3);
        Assert.Equal(12, Tool.Json("series", maps, "--basin", West, "--yearly")["years"]!.AsArray().Count);
        Tool.Run("series", maps, "--basin", West, "--yearly", "--period", "2007-02/2008-06").AssertRefused("No whole year", "--period");
    }

    /// <summary>The truth is a trend, a season and an autoregression with a memory of five months, which the prior does not have.</summary>
    [Fact]
    public void Yearly_WithATurnOfTheYearInAGap_HasALargerSigmaThatHolds()
    {
        var random = new RandomStream(3);
        double[][] truths = [.. Enumerable.Range(0, 200).Select(_ =>
        {
            double state = 0;
            return Vectors.Of(144, k => 0.001 * k + 0.1 * Math.Sin(Math.Tau * k / 12) + (state = 0.8 * state + 0.01 * random.Normal()));
        })];
        int[] seen = [.. Enumerable.Range(0, 144).Where(k => k is < 54 or > 64)];
        var years = YearlyBalance.Of(
            [.. truths.Select(truth => new BasinSeries("", 1, Months, truth, Vectors.Of(144, _ => 0.001)).Only(seen))]);

        Assert.True(years[0][4].Change.Sigma > 5 * years[0][2].Change.Sigma);
        double within = years.Zip(truths).Average(basin => basin.First[4].Change is var (change, sigma) && basin.Second is var water
            && Math.Abs(change - (water[59] + water[60] - water[47] - water[48]) / 2) < sigma ? 1.0 : 0);
        Assert.InRange(within, 0.58, 0.85);
    }

    /// <summary>Against twelve years, five months that lack 12 cm are 11 cm below their means, and two others are no event.</summary>
    [Fact]
    public void Events_OfADrySpell_HaveItsStartLengthAndDeficit()
    {
        string maps = Maps((k, _) => 10 * (k % 12) - (k is (>= 62 and <= 66) or 105 or 106 ? 12 : 0) - (k == 64 ? 12 : 0));
        Tool.Json("series", maps, "--basin", West, "--events", PathOf("e.csv"), "--trends", PathOf("t.csv"));
        var table = new Table(PathOf("e.csv"));

        Assert.StartsWith("basin,start,end,months,peak_deficit_gt,", File.ReadLines(PathOf("e.csv")).First());
        Assert.Equal(
            ["2010-03-01T00:00:00", "2010-08-01T00:00:00", "5", "2010-05"],
            "start end months peak_month".Split(' ').Select(key => table.Text(key).Single()));
        double gigatonnesPerCm = new Table(PathOf("t.csv"))["area_km2"][0] * 1e-5;
        Plain.AssertClose(22 * gigatonnesPerCm, table["peak_deficit_gt"][0], 1e-4);
        Plain.AssertClose(66 * gigatonnesPerCm, table["severity_gt_months"][0], 1e-4);
    }

    /// <summary>Both cells lose water steadily, and only the east is drier than that in the last months.</summary>
    [Fact]
    public void Drought_OfOneMonthDetrended_LeadsWithTheBasinThatIsDrierThanItsTrend()
    {
        string maps = Maps((k, east) => -2 * Years(k) + (k / 12 % 2 == 1 ? 1 : -1) - (east && k > 139 ? 8 : 0));
        string[] month = ["series", maps, "--basin", West, East, "--drought", "--period", "2016-12"];
        using var screen = new StringWriter();
        Application.Run([.. month, "--detrend"], new(screen, TextWriter.Null, showsProgress: false) { IsRead = true });

        Assert.Equal(2, Tool.Json(month)["in_drought"]!.AsArray().Count);
        Assert.Matches(
            @"^In December 2016, 1 of 2 basins is in drought.\r?\n"
                + @"20E 30E 0N 10N: extreme drought, with an index of −2\.\d+, and below normal since September 2016\.",
            screen.ToString());
        Tool.Json("export", maps, "--show", "drought", "--detrend", "-o", PathOf("map.csv"));
        Assert.Equal([1, -1], new Table(PathOf("map.csv"))["drought_index"].Select(Math.Sign));
    }

    [Fact]
    public void Basins_JoinedAndCut_CountEachPlaceOnce()
    {
        string maps = Maps((_, east) => east ? 4 : 1);
        double Height(params string[] basins)
        {
            Tool.Json(["series", maps, "-o", PathOf("a.csv"), "--basin", .. basins]);
            return new Table(PathOf("a.csv"))["lwe_cm"][0];
        }

        Assert.Equal(2.5, Height($"{West}+{East}+15,25,0,10"), 1e-5);
        Assert.Equal(4, Height("10,30,0,10", "--without", West), 1e-5);
        Tool.Run("series", maps, "--basin", West, "--without", "10,30,0,10").AssertRefused("Nothing remains", "--without");
        Tool.Run("series", maps, "--basin", "nile+nigr").AssertRefused("nigr", "niger");
        Tool.Run("series", maps, "--basin", West, "-o", PathOf("a.csv"), "--trends", PathOf("a.csv")).AssertRefused("two outputs");
    }

    [Fact]
    public void ReadBasins_WithAPlus_TakesAFileOrAFeatureOfThatNameFirst()
    {
        static string Box(string name, int west) => $$$"""
            {"type":"Feature","properties":{"name":"{{{name}}}"},"geometry":{"type":"Polygon",
            "coordinates":[[[{{{west}}},0],[{{{west + 1}}},0],[{{{west + 1}}},1],[{{{west}}},1],[{{{west}}},0]]]}}
            """;
        string file = Save(
            "a+b.geojson", $$"""{"type":"FeatureCollection","features":[{{Box("X+Nile", 1)}},{{Box("X", 3)}},{{Box("Ob", 5)}}]}""");
        double Boxes(string text) => Math.Round(OutlineFiles.ReadBasins(text).Single().Area / Footprint.Box(0, 1, 0, 1).Area, 3);

        Assert.Equal(3, OutlineFiles.ReadBasins(file).Count);
        Assert.Equal([1, 2, 4], new[] { $"{file}:X+Nile", $"{file}:X+Ob", $"{file}+10,11,0,1" }.Select(Boxes));
    }

    private static double Years(int k) => (Months[k].Middle - Months[72].Start).TotalDays / 365.25;

    private string Maps(Func<int, bool, double> centimetres)
    {
        ResultFiles.Write(
            KnownWater.On(new(10, 10, 0, 2, 1), Months, (k, longitude, _) => centimetres(k, longitude > 20)), PathOf("a.nc"), 10);
        return PathOf("a.nc");
    }
}
