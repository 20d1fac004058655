using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

/// <summary>What the tutorial and the recipes make of the real CSR months agrees with the official products and with gauges.</summary>
[Trait("Speed", "Slow")]
public class RealTutorialTests(FollowedTutorial tutorial) : IClassFixture<FollowedTutorial>
{
    [Fact]
    public void Series_OfTheTutorial_HasItsBasinsAndPeriod()
    {
        var answer = new Table(tutorial["answer.csv"]);
        Assert.Equal(["amazon", "india"], answer.Text("basin").Distinct());
        Assert.Equal(("2003-01", "2020-12"), (answer.Text("time")[0][..7], answer.Text("time")[^1][..7]));
    }

    [Fact]
    public void Page_OfTheTutorial_HasAtMost15Megabytes() => Assert.InRange(new FileInfo(tutorial["report.html"]).Length, 5e6, 15e6);

    [Fact]
    public void Python_OfTheTutorial_PrintsALossAroundDelhi()
    {
        Outside.Python("xarray, matplotlib", "-c", "pass");
        File.WriteAllText(tutorial["look.py"], FollowedTutorial.Pages.Split("```python\n")[1].Split("```")[0]);
        Assert.Matches(@"^-\d+\.\d cm a year", Outside.RunIn(tutorial["."], "/usr/bin/python3", "look.py"));
    }

    /// <summary>The table's own evaporation, the median of 13 products, is 1273 mm in that year.</summary>
    [Fact]
    public void Evaporation_OfTheAmazon_IsThatOfTheProductsWithinItsError()
    {
        Outside.Python("xarray, pandas", "-c", "pass");
        File.WriteAllText(tutorial["evaporation.py"], FollowedTutorial.Pages.Split("```python\n")[2].Split("```")[0]);
        string[][] lines =
            [.. Outside.RunIn(tutorial["."], "/usr/bin/python3", "evaporation.py").Split('\n').Select(line => line.Split(' '))];

        Assert.InRange(PlainText.Number(lines[0][2]), 2, 10);
        Assert.Equal(1273, PlainText.Number(lines[0][0]), 2 * PlainText.Number(lines[1][1]));
    }

    /// <summary>The balances are those of JPL's series by the same rule. The turn from 2017 to 2018 lies between the missions.</summary>
    [Fact]
    public void Greenland_ByYear_HasJplsBalancesAndALargerSigmaInTheGap()
    {
        var table = new Table(tutorial["balances.csv"]);
        double Of(string column, int year) => table[column][Array.LastIndexOf(table["year"], year)];

        Assert.All([(2012, -510), (2013, -91), (2019, -567)], jpl => Assert.Equal(jpl.Item2, Of("change_gt", jpl.Item1), 50.0));
        Assert.True(Of("change_sigma_gt", 2017) > 2 * Of("change_sigma_gt", 2012));
    }

    [Fact]
    public void Bulletin_OfApril2024_HasTheAmazonDrySince2023()
    {
        var droughts = new Table(tutorial["droughts.csv"]);
        Assert.StartsWith("2023", droughts.Text("start")[Array.IndexOf(droughts.Text("basin"), "amazon")]);
    }

    [Fact]
    public void Gldas_InThreeRivers_CorrelatesWithGrace() =>
        Assert.Equal(3, new Table(tutorial["scores.csv"])["correlation"].Count(correlation => correlation > 0.7));

    [Fact]
    public void Wells_MadeOfJplsGroundwater_FollowOurs() =>
        Assert.InRange(new Table(tutorial["wells-scores.csv"])["nash_sutcliffe"][0], 0.85, 1);

    [Fact]
    public void Greenland_AsAWhole_HasTheTrendOfJplsMascons() =>
        Plain.AssertClose(tutorial.MasconScore["greenland_jpl_gt_per_year"], tutorial.MasconScore["greenland_gt_per_year"], 0.03);

    [Fact]
    public void Greenland_ByRegion_AgreesWithTheInputOutputMethod()
    {
        Assert.InRange(tutorial.RegionScore["greenland_gain_gt_per_year"], 0, 15);
        Assert.InRange(tutorial.RegionScore["greenland_regions_rms_gt_per_year"], 0, 12);
        Assert.InRange(tutorial.RegionScore["greenland_regions_sum_gt_per_year"], -280, -225);
    }

    /// <summary>JPL states 39 Gt a year.</summary>
    [Fact]
    public void Antarctica_InItsTrend_IsAboutAsUncertainAsJplStates()
    {
        var antarctica = Tool.Json("series", tutorial.Result, "--basin", "antarctica")["basins"]![0]!;
        Assert.InRange((double)antarctica["trend_sigma_gt_per_year"]!, 15, 60);
    }

    [Fact]
    public void Ocean_FarFromLand_IsQuiet() => Assert.InRange(tutorial.MasconScore["ocean_noise_cm"], 0, 1.05);

    [Fact]
    public void Rivers_AgainstTellus_Correlate() => Assert.InRange(tutorial.MasconScore["basin_correlation_median"], 0.98, 1);

    [Theory]
    [InlineData("sumatra_jump_cm")]
    [InlineData("tohoku_jump_cm")]
    public void Earthquakes_OnTheLandNearby_LeaveLittleStep(string figure) => Assert.InRange(tutorial.RegionScore[figure], 0, 10);

    [Fact]
    public void Caspian_AgainstAltimetry_KeepsItsSize() => Assert.InRange(tutorial.RegionScore["caspian_gain"], 0.9, 1.1);

    /// <summary>The figures are those of gravity-toolkit, which puts the water on a sphere.</summary>
    [Fact]
    public void Filter_Gaussian_AgreesWithAnotherProgram()
    {
        var smoothed = Outside.Score("score_mascons.py", tutorial["gauss.nc"]);
        Plain.AssertClose(-177, smoothed["greenland_gt_per_year"], 0.06);
        Plain.AssertClose(3.9, smoothed["ocean_noise_cm"], 0.08);
    }

    [Fact]
    public void Filter_Destriped_QuietensTheOcean() =>
        Assert.InRange(Outside.Score("score_mascons.py", tutorial["destriped.nc"])["ocean_noise_cm"], 0, 2.2);

    [Fact]
    public void Groundwater_OfCalifornia_FollowsJplsEstimate()
    {
        var groundwater = Tool.Json(
            "compare", tutorial["valley.csv"], tutorial["california.csv"], "--column", "B=groundwater estimate", "--unit", "B=km3");
        Assert.InRange((double)groundwater["correlation"]!, 0.95, 1);
    }

    /// <summary>Ramillien et al. (2015, table 2) have 0.85.</summary>
    [Fact]
    public void Amazon_InItsStorage_FollowsTheFlowAtObidos()
    {
        string amazon = $"{Outside.Data("outlines/basins_rivbas.json")}:Amazonas";
        var river = Tool.Json("compare", tutorial.Result, Outside.Data("discharge/17050001_Vazoes.csv"), "--basin", amazon);
        Assert.InRange((double)river["correlation"]!, 0.85, 1);
    }

    [Fact]
    public void Uplift_AtGnssStations_FollowsTheirHeights()
    {
        Tool.Json("series", tutorial.Result, "--uplift", Outside.Data("gnss/stations.csv"), "-o", tutorial["up.csv"]);
        var stations = Tool.Json("compare", tutorial["up.csv"], Outside.Data("gnss"), "--detrend");
        Assert.InRange((double)stations["median_correlation"]!, 0.5, 1);
    }
}
