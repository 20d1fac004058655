using System.Globalization;
using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Reports;

/// <summary>What a page says, against what the command series says.</summary>
[Trait("Speed", "Slow")]
public abstract class PageNumbersTests(Browser browser, SamplePages pages) : TemporaryFolder
{
    [Fact]
    public void Groundwater_IsCalledSoEverywhere_AndIsThatOfSeries()
    {
        var ganges = Series("--basin", "ganges", "--subtract", pages.Model, "-o", PathOf("a.csv"));
        var page = browser.Read(pages.Groundwater);
        page.Find("ganges");
        var (height, mass) = (Text(ganges, "trend", "cm_per_year"), Text(ganges, "trend", "gt_per_year"));
        Assert.Equal($"Ganges lost {height[1..]} cm of groundwater ({mass[1..]} Gt) a year.", page.Text("body > ul li"));
        Assert.Equal(["Groundwater, 2008-12-01 to 2008-12-31", "Ganges: groundwater"], page.Texts("#map-title, #series-title"));
        Assert.Equal(File.ReadAllLines(PathOf("a.csv")), File.ReadAllLines(page.Download("#save-table", "ganges-groundwater.csv")));
    }

    [Fact]
    public void Methods_OfGroundwater_DescribeTheRunThePeriodAndTheModel_AndNoFolder()
    {
        string text = string.Concat(browser.Read(pages.Groundwater).Texts("h2 + p"));
        Assert.Contains("in 48 epochs from 2005-01-01 to 2008-12-31 were estimated", text);
        Assert.Contains("shows 36 of the 48 epochs, from 2006-01-01 to 2008-12-31", text);
        Assert.Matches(@"the soil moisture, snow and canopy of GLDAS Noah \(.*SWE_inst.* in noah\.nc\)", text);
        Assert.DoesNotMatch("ann smith|smith/|land models|massflux-\\w{6}/", File.ReadAllText(pages.Groundwater));
    }

    [Fact]
    public void Basins_ThatSeriesRefusesOrWarnsOf_HaveNoNumberOrTheWarningBesideIt()
    {
        const string Uncovered = "Less than half the land of Greenland has values in noah.nc.", Small = "is too small for GRACE";
        var page = browser.Read(pages.Groundwater);
        Assert.Contains($"Greenland has no series. {Uncovered}", page.Texts("body > ul li"));
        Assert.Contains(Small, Assert.Single(page.Texts("body > ul li"), text => text.StartsWith("Sri Lanka", StringComparison.Ordinal)));

        page.Find("sri lanka");
        Assert.All(["#caveats", "#basins .selected"], selector => Assert.Contains(Small, page.Text(selector)));
        page.Find("antarctica");
        Assert.Equal("Antarctica: groundwater", page.Text("#series-title"));
        page.Find("amazon");
        Assert.Equal(Uncovered.Replace("Greenland", "Amazon"), page.Text("#caveats"));
        Assert.DoesNotMatch(@"\d", page.Text("#series") + page.Text("#basins .selected"));
        page.AssertNoErrors();
    }

    /// <summary>The middle of the map lies on the equator, and 25° east is 25/360 of its width to the right.</summary>
    [Fact]
    public void Place_HasTheNumbersSigmasAndDigitsOfSeries()
    {
        var point = Series("--point", "25,5", "-o", PathOf("a.csv"));
        var table = new Table(PathOf("a.csv"));
        var page = browser.Read(pages.Plain);
        page.Find("land");
        page.PointAt(".map", 0.5 + 25.0 / 360, 0.46).Click().Perform();
        Assert.Equal(
            [
                "Around 5.0°N 25.0°E",
                $"2008-12-01 to 2008-12-31: {new Estimate(table["lwe_cm"][^1], table["sigma_cm"][^1]).ToRoundedString()} cm",
                $"Trend: {Text(point, "trend", "cm_per_year")} cm/yr (not significant)",
            ],
            page.Texts("#series-title, #reading, #trend"));
        Assert.Contains("Congo (river)", page.Texts("#around button"));
    }

    [Fact]
    public void Basin_ThatNobodyChose_HasTheRowAndTheTableOfSeries()
    {
        var india = Series("--basin", "india", "-o", PathOf("a.csv"));
        var page = browser.Read(pages.Plain);
        page.Find("india");
        Assert.Equal(
            [
                Text(india, "trend", "cm_per_year"), Text(india, "trend", "gt_per_year"), Text(india, "annual_amplitude", "cm"),
                Text(india, "annual_phase", "days"),
            ],
            page.Texts("#basins .selected td")[^4..]);
        Assert.Equal(File.ReadAllLines(PathOf("a.csv")), File.ReadAllLines(page.Download("#save-table", "india-water.csv")));
    }

    [Fact]
    public void Findings_CallOnlyAWetBasinWettest_AndMeasureItAsSeriesDoes()
    {
        Series("--basin", "amazon", "--drought", "-o", PathOf("a.csv"));
        var table = new Table(PathOf("a.csv"));
        var departure = new Estimate(table["lwe_cm"][^1] - table["climatology_cm"][^1], table["sigma_cm"][^1]);
        string index = table["drought_index"][^1].ToString("0.0", CultureInfo.InvariantCulture);
        string[] findings = browser.Read(pages.Plain).Texts("body > ul li");
        Assert.StartsWith("Driest large river basins in December 2008, against the usual December: ", findings[^2]);
        Assert.Equal($"Wettest: Amazon +{departure.ToRoundedString()} cm (index {index}).", findings[^1]);
    }

    /// <summary>The usual range is the mean of the four Decembers, give or take 0.8 of their standard deviation.</summary>
    [Fact]
    public void State_HasTheDroughtIndexOfSeries_AndItsUsualRange()
    {
        Series("--basin", "state:california", "--drought", "-o", PathOf("a.csv"));
        var table = new Table(PathOf("a.csv"));
        double[] decembers = [.. table["lwe_cm"].Where((_, m) => m % 12 == 11)];
        double mean = decembers.Average(), reach = 0.8 * Math.Sqrt(decembers.Sum(value => Math.Pow(value - mean, 2)) / 3);
        var page = browser.Read(pages.Plain);
        page.Find("califor");
        Assert.StartsWith(
            FormattableString.Invariant($"The usual December has {mean - reach:0.0} to {Math.Round(mean + reach, 1) + 0.0:0.0} cm. ")
                + FormattableString.Invariant($"Drought index of December 2008: {table["drought_index"][^1]:0.0}, "),
            page.Text("#usual").Replace('−', '-'));
        Assert.EndsWith(" drought.", page.Text("#usual"));
        Assert.Equal(2 * SamplePages.Months, page[".chart > .usual .band"].GetDomAttribute("d")!.Count(letter => letter == ','));
    }

    [Theory]
    [InlineData("Niger", "Niger (river)", "Niger (country)", "Nigeriacountry")]
    [InlineData("victoria", "Victoria (state)", "Victoria (lake)")]
    [InlineData("São Paulo", "Sao Paulostate")]
    [InlineData("himalaya", "High Mountain Asia (glaciers)")]
    [InlineData("west antarc", "West Antarcticaice")]
    public void Search_FindsEveryKind_AndTellsNamesakesApart(string typed, params string[] found)
    {
        var page = browser.Read(pages.Plain);
        page["#search"].SendKeys(typed);
        string[] matches = page.Texts("#matches li");
        page["#search"].Clear();
        Assert.Equal(found, matches);
    }

    private static string Text(JsonNode basin, string name, string unit) =>
        new Estimate((double)basin[$"{name}_{unit}"]!, (double)basin[$"{name}_sigma_{unit}"]!).ToRoundedString();

    private JsonNode Series(params string[] flags) => Tool.Json(["series", pages.Result, .. flags])["basins"]![0]!;

    [Collection<WithChromium>]
    public sealed class InChromium(Chromium browser, SamplePages pages) : PageNumbersTests(browser, pages);

    [Collection<WithFirefox>]
    public sealed class InFirefox(Firefox browser, SamplePages pages) : PageNumbersTests(browser, pages);
}
