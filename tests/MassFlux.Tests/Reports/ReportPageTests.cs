using MassFlux.Earth;
using MassFlux.Jobs;
using MassFlux.Reports.Pages;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;
using OpenQA.Selenium;
using OpenQA.Selenium.Chrome;
using OpenQA.Selenium.Interactions;

namespace MassFlux.Tests.Reports;

/// <summary>Pages of other kinds of series, and what only Chromium can be asked.</summary>
[Trait("Speed", "Slow")]
[Collection<WithChromium>]
public class ReportPageTests(Chromium browser, SamplePages pages) : TemporaryFolder
{
    private const string Brown = "102,35,10", Blue = "18,53,111";

    private static readonly Grid Tropics = new(Step: 10, West: -75, South: -15, Columns: 3, Rows: 3);

    [Fact]
    public void Days_WithAGap_AreDrawnSo_AndTheSliderAndPlayGoThroughThem()
    {
        var days = KnownWater.Days(20).Where((_, day) => day is < 8 or > 11).ToArray();
        int[] observations = [.. days.Select((_, k) => k == days.Length - 1 ? 0 : 9)];
        var series = KnownWater.On(Tropics, days, (k, _, north) => (k < 8 ? -10 : 10) + north / 10, observations);
        var page = Open(ReportJob.PageOf("a", series));
        page.PointAt(".map", 0.8, 0.2).Click().Perform();
        Assert.Equal(["Around 10.0°N 50.0°W", "2005-01-20: 11.0 ± 2.0 cm"], page.Texts("#series-title, #reading"));
        Assert.All([".estimate .line", ".estimate .band"], selector =>
            Assert.Equal(2, page[selector].GetDomAttribute("d")!.Count(letter => letter == 'M')));
        Assert.Equal("2005-01-20 (unobserved)", page.Text("#date"));
        Assert.False(page["#show-trend"].Enabled || page["#show-drought"].Enabled);
        var table = new Table(page.Download("#save-table", "around-10.0-n-50.0-w-water.csv"));
        Assert.Equal((-9, 11, 2), (table["lwe_cm"][0], table["lwe_cm"][^1], table["sigma_cm"][0]));

        Assert.Equal(["≤ −20", "−10", "0", "10", "≥ 20"], page.Texts(".ticks span"));
        page.Click("#narrower");
        Assert.Equal([Blue], page.Colours(0.5, 0.5));
        page["#slider"].SendKeys(Keys.Home);
        Assert.Equal((Brown, "2005-01-01"), (page.Colours(0.5, 0.5)[0], page.Text("#date")));
        page["#slider"].SendKeys(Keys.End + Keys.Left + Keys.Left);
        page.Click("#play");
        page.Until("#later:disabled");
        Assert.Equal([Blue], page.Colours(0.5, 0.5));
        page.AssertNoErrors();
    }

    [Fact]
    public void Switches_EachInTurn_ShowTheirQuantity()
    {
        static double Height(int day) => -3 * day / 365.25 + 8 * Math.Cos(Math.Tau * day / 365.25) + (day % 2 == 0 ? 4 : -4);
        var page = Open(ReportJob.PageOf("a", KnownWater.On(Tropics, KnownWater.Days(1096), (day, _, _) => Height(day))));
        foreach (var (key, reading, legend) in new[]
        {
            ("trend", @"−3\.01 ± 0\.\d\d cm/yr", "(cm/yr)"), ("amplitude", @"8\.0\d ± 0\.\d\d cm", "annual cycle"),
            ("scatter", @"4\.0 cm", "Standard deviation"), ("uncertainty", @"2\.0 cm", "One sigma"),
        })
        {
            page.Click($"#show-{key}");
            page.PointAt(".map", 0.5, 0.5).Perform();
            Assert.Matches($": {reading}$", page.Text(".readout"));
            Assert.Contains(legend, page.Text("#colour-bar"));
            Assert.Equal(key == "trend", page.Text("#colour-bar").Contains('−'));
        }

        page.AssertNoErrors();
    }

    [Fact]
    public void Truth_OnOtherTiles_StandsBesideTheEstimateWithTheError()
    {
        var days = KnownWater.Days(3);
        var page = Open(ReportJob.PageOf("a", KnownWater.On(Tropics, days, (_, _, _) => -10)) with
        {
            Truth = KnownWater.On(Grid.Global(5), days, (_, _, _) => -20),
        });
        Assert.Equal(["Estimate", "Truth", "Error: estimate minus truth"], page.Texts("#panels figcaption"));
        Assert.Equal([Brown, Brown, Blue], Enumerable.Range(0, 3).Select(map => page.Colours(0.5, 0.5, map)[0]));
        page.AssertNoErrors();
    }

    /// <summary>In DejaVu Sans an M advances by 1767 of 2048 units, and the title's size is 24 pixels.</summary>
    [Fact]
    public void Names_WithMarkup_StayText_AndAreSetInTheBuiltInFont()
    {
        const string Name = "MMMM<script><!--<img src=x onerror=\"console.log(1)\"> & Óbidos</script>";
        var series = KnownWater.On(Tropics, KnownWater.Days(1), (_, _, _) => 1).With(Provenance.Warning(Name).With("inputs", Name));
        var page = Open(ReportJob.PageOf(Name, series) with { Basins = [new(Name, Tropics.Footprint)] });
        Assert.All(["h1", "p.warning", "#series-title", "td", "dd"], selector => Assert.Equal(Name, page.Text(selector)));
        Assert.Empty(page.Texts("img"));
        object? width = page.Run("""
            const range = document.createRange(), text = document.querySelector("h1").firstChild;
            range.setStart(text, 0);
            range.setEnd(text, 4);
            return document.fonts.ready.then(() => Math.round(range.getBoundingClientRect().width));
            """);
        Assert.InRange((long)width!, 4 * 24 * 1767 / 2048 - 2, 4 * 24 * 1767 / 2048 + 2);
        page.AssertNoErrors();
    }

    [Fact]
    public void Page_IsWorkedByKeyboardAndByDragging_AndFitsAPhone()
    {
        var page = browser.Open(pages.Plain);
        double[] counts = page.Numbers("""
            const controls = [...document.querySelectorAll("button, input, select, .map")];
            window.unreached = new Set(controls.filter((one) => one.checkVisibility() && !one.disabled));
            addEventListener("focusin", (event) => unreached.delete(event.target));
            return [unreached.size];
            """);
        new Actions(page.Driver).SendKeys(string.Concat(Enumerable.Repeat(Keys.Tab, (int)counts[0] + 2))).Perform();
        Assert.InRange(counts[0], 20, 100);
        Assert.Equal(0L, page.Run("return unreached.size"));

        // A quarter of the width at four times the size is a sixteenth of the equator, or 22.5°.
        page[".map"].SendKeys("++");
        page.PointAt(".map", 0.5, 0.48).ClickAndHold().MoveByOffset(page[".map"].Size.Width / 4, 0).Release().Perform();
        page.PointAt(".map", 0.5, 0.48).Click().Perform();
        Assert.Equal("Around 5.0°N 25.0°W", page.Text("#series-title"));

        var chromium = (ChromeDriver)page.Driver;
        chromium.ExecuteCdpCommand(
            "Emulation.setDeviceMetricsOverride",
            new() { ["width"] = 360, ["height"] = 700, ["deviceScaleFactor"] = 1, ["mobile"] = false });
        double[] rights = page.Numbers("""
            return [...document.querySelectorAll("td, dd, button, input, .map, .chart")].map((part) => part.getBoundingClientRect().right);
            """);
        chromium.ExecuteCdpCommand("Emulation.clearDeviceMetricsOverride", []);
        Assert.InRange(rights.Max(), 300, 360);
        page.AssertNoErrors();
    }

    /// <summary>A result of an earlier version has the paths in full.</summary>
    [Fact]
    public void Record_WithPaths_NamesNoFolder()
    {
        var provenance = Provenance.None
            .With("history", @"massflux mascons /home/ann/data/fields C:\Users\ann\TN-14.txt -o ../ann/out.nc")
            .With("inputs", "/home/ann/data/fields/GSM-2_a\n/home/ann/data/fields/GSM-2_b")
            .With("correction_degree1", "/home/ann/TN-13_CSR.txt + /home/ann/TN-13_JPL.txt")
            .With("correction_c20", "/home/ann/TN-14.txt");
        var made = new Processing
        {
            Program = "MassFlux 1.0.0",
            Fields = ["CSR RL06", "GFZ RL06", "ITSG"],
            MaxDegree = 60,
            C20Source = "/home/ann/TN-14.txt",
            Estimator = EstimatorKind.Mascons,
            SolvedEpochs = 6,
        };
        var series = KnownWater.On(Tropics, KnownWater.Months(6), (k, _, _) => k).With(provenance).With(made);
        string page = File.ReadAllText(Write(ReportJob.PageOf("a", series) with { Period = Epoch.Parse("2005-02/2005-03") }));
        Assert.Contains("with MassFlux 1.0.0. The Level-2 fields of CSR RL06, GFZ RL06 and ITSG were used up to degree 60", page);
        Assert.Contains("TN-13_CSR.txt + TN-13_JPL.txt", page);
        Assert.Matches(@"in 6 epochs at once.*TN-14 \(Loomis et al\. 2020\).*shows 2 of the 6 epochs", page);
        Assert.DoesNotMatch(@"\bann\b[/\\]|correction_c20", page);
    }

    private OpenPage Open(Report report) => browser.Open(Write(report));

    private string Write(Report report)
    {
        using var stream = File.Create(PathOf("report.html"));
        report.ToPage().Write(stream);
        return stream.Name;
    }
}
