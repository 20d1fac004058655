using MassFlux.Formats;
using MassFlux.Formats.Hydrology;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Analysis;

/// <summary>The total is 3 cm a month of groundwater and 2 of soil, with a sigma of 2 cm.</summary>
public class RemainderTests : TemporaryFolder
{
    private const string Box = "20,24,0,4";

    private static readonly Grid Congo = new(2, 20, 0, 2, 2);

    private string Total => field ??= Result("total.nc", 36, k => 5 * k);

    [Fact]
    public void Series_LessAShorterStore_IsTheRestAboutItsMeanInTheCommonEpochs()
    {
        var rest = Subtract(Result("soil.nc", 24, k => 100 + 2 * k));
        Assert.Equal(Enumerable.Range(0, 24).Select(k => 3 * (k - 11.5)), rest["lwe_cm"], Near);
        Assert.All(rest["sigma_cm"], sigma => Assert.Equal(double.Hypot(2, 2), sigma, 1e-3));
    }

    [Fact]
    public void Series_LessRivalModels_TakesTheirMeanAndAddsTheirSpread()
    {
        string[] rivals = [$"soil={Table("a.csv", "soil_cm", k => k)}", $"soil={Table("b.csv", "soil_mm", k => 30 * k)}"];
        var rest = Subtract(rivals);
        Assert.Equal(Enumerable.Range(0, 36).Select(k => 3 * (k - 17.5)), rest["lwe_cm"], Near);

        // Two values that lie d apart have a standard deviation of d/√2.
        Assert.Equal(Enumerable.Range(0, 36).Select(k => double.Hypot(2, Math.Sqrt(2) * (k - 17.5))), rest["sigma_cm"], Near);
        var budget = Tool.Json(["series", Total, "--basin", Box, "--subtract", .. rivals])["basins"]![0]!["trend_budget_cm_per_year"]!;
        Assert.Equal(12 * Math.Sqrt(2), (double)budget["stores"]!, 0.05);
    }

    [Fact]
    public void Series_LessColumnsOfVolume_AddsThemUpOverTheBasinsArea()
    {
        double cubicKilometresPerCentimetre = OutlineFiles.ReadBasins(Box)[0].Area / 1e11;
        var rows = KnownWater.Months(36).Select((month, k) => FormattableString.Invariant(
            $"{month.Start:yyyy-MM-15},{k * cubicKilometresPerCentimetre},{k * cubicKilometresPerCentimetre},7\n"));
        string table = Save("dams.csv", "date,upper,lower,other\n" + string.Concat(rows));
        Assert.Equal(3 * 17.5, Subtract($"{table}:upper,lower", "--unit", "km3")["lwe_cm"][^1], 1e-3);
        Tool.Run("series", Total, "--basin", Box, "--subtract", table).AssertRefused("upper", "could be a store");
        Tool.Run("series", Total, "--basin", Box, "--subtract", $"{table}:upper").AssertRefused("--unit");
    }

    [Fact]
    public void Series_LessSeveralReservoirs_AddsThemUpOnlyWhenTold()
    {
        var rows = KnownWater.Months(36)
            .Select((month, k) => $"{month.Start:yyyy-MM-dd},Upper,{5 * k}\n{month.Start:yyyy-MM-dd},Lower,{15 * k}\n");
        string table = Save("dams.csv", "date,Talsperre,storage_mm\n" + string.Concat(rows));
        Tool.Run("series", Total, "--basin", Box, "--subtract", table).AssertRefused("Upper, Lower", "FILE:Talsperre");
        Assert.Equal(3 * 17.5, Subtract($"{table}:Talsperre")["lwe_cm"][^1], 1e-3);
        Assert.Equal(4.5 * 17.5, Subtract($"{table}:upper")["lwe_cm"][^1], 1e-3);
    }

    [Fact]
    public void Series_LessABareTotal_WarnsOfGroundwater_AndRefusesAModelThatHasIt()
    {
        string Warning(string title) => Tool.Run("series", Total, "--basin", Box, "--subtract", new ModelFile
        {
            Attributes = new() { ["title"] = title },
        }.Write(PathOf($"{title}.nc"), ("tws", "mm", k => k))).Errors;
        Assert.Matches("warning: .*all of tws is subtracted", Warning("mine"));
        Assert.Matches("error: .*groundwater", Warning("PCR-GLOBWB"));
    }

    /// <summary>The second layer of ERA5-Land is 21 cm deep. Models that are recognised are rivals without a label.</summary>
    [Fact]
    public void Series_LessEra5LandAndOurOwnModel_TakesTheirWaterAboveTheGroundwater()
    {
        const string Share = "m**3 m**-3";
        string era5 = new ModelFile().Write(
            PathOf("era5.nc"),
            ("swvl1", Share, _ => 0.3),
            ("swvl2", Share, k => k / 210.0),
            ("swvl3", Share, _ => 0.3),
            ("swvl4", Share, _ => 0.3),
            ("sd", "m of water equivalent", k => 0.019 * k));
        new ModelFile { Attributes = new() { [LandMaps.VersionAttribute] = 1 } }
            .Write(PathOf("run/open_loop.nc"), ("storage", "mm", k => 90 * k), ("groundwater", "mm", k => 70 * k));
        Assert.All<string[]>([[era5], [PathOf("run")], [era5, PathOf("run")]], stores =>
            Assert.Equal(3 * 17.5, Subtract(stores)["lwe_cm"][^1], 1e-3));
    }

    [Fact]
    public void Series_LessAStoreThatLacksAQuarterOfTheLand_HasAQuarterOfItInTheSigma()
    {
        var rest = Subtract(new ModelFile { Grid = new(1, 20, 0, 3, 4) }.Write(PathOf("west.nc"), ("soil", "cm", k => 2 * k)));
        Assert.Equal(Enumerable.Range(0, 36).Select(k => 3 * (k - 17.5)), rest["lwe_cm"], Near);
        Assert.Equal(Enumerable.Range(0, 36).Select(k => double.Hypot(2, 2 * (k - 17.5) / 4)), rest["sigma_cm"], Near);
    }

    [Fact]
    public void Export_LessAStore_MapsTheRest()
    {
        Tool.Json("export", Total, "--subtract", Result("soil.nc", 36, k => 2 * k), "--period", "2005-01", "-o", PathOf("map.csv"));
        Assert.Equal(Enumerable.Repeat(-3 * 17.5, 4), new Table(PathOf("map.csv"))["lwe_cm"], Near);
        Tool.Run("export", Total, "--subtract", Table("a.csv", "soil_cm", k => k), "-o", PathOf("b.csv")).AssertRefused("no map");
        Tool.Run("series", Total, "--basin", Box, "--subtract", Result("short.nc", 1, k => k)).AssertRefused("same years");
    }

    private static bool Near(double expected, double actual) => Math.Abs(expected - actual) < 2e-3;

    private Table Subtract(params string[] words)
    {
        Tool.Json(["series", Total, "--basin", Box, "--subtract", .. words, "-o", PathOf("rest.csv")]);
        return new(PathOf("rest.csv"));
    }

    private string Result(string name, int months, Func<int, double> centimetres)
    {
        ResultFiles.Write(KnownWater.On(Congo, KnownWater.Months(months), (k, _, _) => centimetres(k)), PathOf(name), 2);
        return PathOf(name);
    }

    private string Table(string name, string column, Func<int, int> value) => Save(
        name, $"date,{column}\n" + string.Concat(KnownWater.Months(36).Select((month, k) => $"{month.Start:yyyy-MM},{value(k)}\n")));
}
