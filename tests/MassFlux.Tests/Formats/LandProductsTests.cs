using System.Globalization;
using System.Text.Json.Nodes;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Formats;

/// <summary>
/// A file is written as its variables, each with the millimetres that it gains in a month, as in "SWE_inst=2". A layer by volume has its
/// thickness in millimetres too, as in "swvl1=7/70". The total gains 100 mm a month.
/// </summary>
public class LandProductsTests : TemporaryFolder
{
    private const string NoahSoil = "SoilMoi0_10cm_inst=1 SoilMoi10_40cm_inst=2 SoilMoi40_100cm_inst=3 SoilMoi100_200cm_inst=4";
    private const string Noah = $"{NoahSoil} RootMoist_inst=6 SWE_inst=8 CanopInt_inst=2 Qs_acc=50";
    private const string VicSoil = "SoilMoi0_30cm_inst=5 SoilMoi_depth2_inst=6 SoilMoi_depth3_inst=7";
    private const string FldasSoil =
        "SoilMoi00_10cm_tavg=1/100 SoilMoi10_40cm_tavg=2/300 SoilMoi40_100cm_tavg=3/600 SoilMoi100_200cm_tavg=4/1000";

    private const string Era5Soil = "swvl1=1/70 swvl2=2/210 swvl3=3/720 swvl4=4/1890";
    private const string WaterGap = "soilmoist=10 swe=8 canopystor=2 riverstor=1 loclakestor=1 glolakestor=1 locwetlandstor=1 "
        + "glowetlandstor=1 reservoirstor=1 groundwstor=30 tws=56";

    private int written;

    public static TheoryData<string, double, double> Products => new()
    {
        { Noah, 20, 20 },
        { $"{VicSoil} RootMoist_inst=11 SWE_inst=8 CanopInt_inst=2", 28, 28 },
        { "SoilMoist_S_inst=1 SoilMoist_RZ_inst=10 SoilMoist_P_inst=40 SWE_inst=8 CanopInt_inst=2 TWS_inst=50", 20, 50 },
        { "SoilMoist_RZ_tavg=10 SoilMoist_P_tavg=40 SWE_tavg=8", 18, 48 },
        { "GWS_tavg=30 TWS_tavg=50", 20, 50 },
        { $"{FldasSoil} SWE_inst=8", 18, 18 },
        { $"{Era5Soil} sd=8 src=2 sde=30 tp=50", 20, 20 },
        { WaterGap, 26, 56 },
    };

    [Theory]
    [MemberData(nameof(Products))]
    public void Product_InOneFileOrOneForEachVariableAndYear_GivesItsStoresAndItsTotal(string variables, double above, double total)
    {
        string[] apart = [.. variables.Split(' ').SelectMany(one => new[] { Write(one, "apart", 0..2), Write(one, "apart", 2..4) })];
        Assert.All<string[]>([[Write(variables)], apart, [PathOf("apart")]], inputs =>
        {
            var (removed, sigma, summary) = Subtract(inputs);
            Assert.Equal((above, 20), (removed, sigma));
            Assert.Single(summary["stores"]!.AsArray());

            using var grids = new WaterGrids(InputPaths.Expand(inputs), []);
            Assert.Equal(3 * total, 1000 * (grids.Maps.Read(3)[0] - grids.Maps.Read(0)[0]), 1e-6);
            using var files = new ModelFiles();
            Assert.Single(files.ReadSources(inputs, []));
        });
    }

    [Theory]
    [InlineData("SoilMoi0_10cm_inst=1 RootMoist_inst=6", "SoilMoi100_200cm")]
    [InlineData("SoilMoi0_30cm_inst=1 SoilMoi_depth2_inst=1 SWE_inst=1", "SoilMoi_depth3")]
    [InlineData("swvl1=1/70", "swvl2, swvl3, swvl4")]
    [InlineData("SoilMoist_S_inst=1", "SoilMoist_RZ")]
    [InlineData("TWS_inst=50 SWE_inst=8", "groundwater")]
    [InlineData("SoilMoist_P_inst=40", "groundwater")]
    [InlineData("TWS_tavg=50", "groundwater")]
    [InlineData("soil=5 swe=8", "several variables")]
    public void Subtract_WithoutTheWholeSoil_IsRefusedUnlessNamed(string variables, string cause)
    {
        string path = Write(variables);
        Run(path).AssertRefused(cause, "FILE:NAME");
        string[] first = variables.Split(' ', '=', '/');
        Assert.Equal(double.Parse(first[1], CultureInfo.InvariantCulture), Subtract($"{path}:{first[0]}").Removed);
    }

    [Fact]
    public void Series_OfSomeLayers_IsRefusedWithTheFlagThatNamesThem() =>
        Tool.Run("series", Write("swvl1=1/70 sd=1"), "--basin", ModelFile.Box).AssertRefused("swvl4", "--variable");

    [Fact]
    public void Subtract_TheTotalOfAModelWithoutGroundwater_TakesIt()
    {
        var noah = new ModelFile { Months = 0..4, Attributes = new() { ["title"] = "GLDAS Noah, summed" } };
        Assert.Equal(20, Subtract(noah.Write(PathOf("sum.nc"), ("tws", "mm", k => 20 * k))).Removed);
    }

    [Fact]
    public void Subtract_ALayerThatEndsEarly_IsRefused() =>
        Run(Write("swvl1=1/70 swvl2=2/210 swvl3=3/720"), Write("swvl4=4/1890", months: 0..3)).AssertRefused("2005-04", "swvl4");

    /// <summary>Two values that lie d apart have a standard deviation of d/√2, and the last month lies 1.5 from the middle.</summary>
    [Fact]
    public void Subtract_TwoModelsInParts_AreRivalsAsWholes()
    {
        var (removed, sigma, _) = Subtract(
            Write("SWE_inst=2", "vic"), Write("SWE_inst=30", "noah"), Write(NoahSoil, "noah"), Write(VicSoil, "vic"));
        Assert.Equal((30, Math.Round(double.Hypot(20, 1.5 * 20 / Math.Sqrt(2)), 1)), (removed, sigma));
    }

    [Fact]
    public void Subtract_AStoreThatOnlyOneRivalHas_IsTakenWhole()
    {
        var (removed, sigma, summary) = Subtract(Write(Noah), Write(WaterGap));
        Assert.Equal((26, 20), (removed, sigma));
        Assert.Equal(["soilmoist", "swe", "canopystor"], summary["stores"]![1]!["variables"]!.AsArray().Select(name => (string?)name));
        Assert.Equal(18, Subtract(Write(NoahSoil), Write($"{Era5Soil} sd=8")).Removed);
        Assert.Equal(23, Subtract(Write(Noah), Write("riverstor=1"), Write("reservoirstor=2")).Removed);
        Assert.Contains("SoilMoi40_100cm_inst, SoilMoi100_200cm_inst, SWE_inst, CanopInt_inst", Run(Write(Noah)).Output);
    }

    [Fact]
    public void Subtract_OneStoreTwice_IsRefusedUnlessTheyAreMarked()
    {
        Run(Write(Noah), Write("sd=8")).AssertRefused("snow", "twice");
        string[] soils = [Write("soil_water=10"), Write("soil_water=20")];
        Run(soils).AssertRefused("soil_water", "twice");
        Assert.Equal(15, Subtract($"soil={soils[0]}", $"soil={soils[1]}").Removed);
        Assert.Equal(30, Subtract($"upper={soils[0]}", $"lower={soils[1]}").Removed);
    }

    [Fact]
    public void Subtract_NamedVariablesOfAFolder_AddUpButLoseNoMonth()
    {
        Write("a=1", "named", 0..3);
        Write("b=2", "named", 0..3);
        Assert.Equal(3, Subtract($"{PathOf("named")}:a,b").Removed);
        Write("c=3", "named", 3..4);
        Run($"{PathOf("named")}:a,b").AssertRefused("no variable a");
    }

    [Fact]
    public void Subtract_AnInputThatCannotBeRead_IsNotPassedOver()
    {
        string Beside(string name, string unit) => new ModelFile { Months = 0..4 }.Write(PathOf($"{name}.nc"), (name, unit, k => k));
        Assert.Equal(20, Subtract(Write(Noah), Beside("Tair_f_inst", "K")).Removed);
        Run(Write(Noah), Beside("reservoirs", "km3")).AssertRefused("km3");
        Run($"soil={Write("a=1")}:a", $"soil={Write("b=1")}:a").AssertRefused("no variable a");
    }

    [Fact]
    public void Read_DeepGroundwaterWithoutSnow_IsNoGlacier()
    {
        string path = new ModelFile().Write(PathOf("deep.nc"), ("TWS_inst", "mm", _ => 4500), ("SWE_inst", "mm", _ => 0));
        using var grids = new WaterGrids([new(path)], []);
        Assert.Equal(4.5, grids.Maps.Read(0)[0], 1e-9);
    }

    private string Write(string variables, string folder = "", Range? months = null) => new ModelFile { Months = months ?? 0..4 }.Write(
        Path.Combine(Folder, folder, $"{written++}.nc"),
        variables.Split(' ').Select(variable => variable.Split('=', '/')).Select(words =>
        {
            double[] numbers = [.. words.Skip(1).Select(word => double.Parse(word, CultureInfo.InvariantCulture)), 1];
            return (words[0], words.Length > 2 ? "m^3 m-3" : "kg m-2", (Func<int, double>)(k => k * numbers[0] / numbers[1]));
        }));

    private Tool Run(params string[] words)
    {
        ResultFiles.Write(KnownWater.On(new ModelFile().Grid, KnownWater.Months(4), (k, _, _) => 10 * k), PathOf("total.nc"), 2);
        return Tool.Run(["series", PathOf("total.nc"), "--basin", ModelFile.Box, "-o", PathOf("rest.csv"), "--subtract", .. words]);
    }

    /// <summary>The millimetres a month that were taken away, and the last month's sigma in millimetres.</summary>
    private (double Removed, double Sigma, JsonNode Summary) Subtract(params string[] stores)
    {
        var run = Run([.. stores, "--json"]);
        Assert.True(run.Code == 0, run.Errors);
        var rest = new Table(PathOf("rest.csv"));
        double gain = 10 * (rest["lwe_cm"][^1] - rest["lwe_cm"][^2]);
        return (Math.Round(100 - gain, 1), Math.Round(10 * rest["sigma_cm"][^1], 1), JsonNode.Parse(run.Output)!);
    }
}
