using MassFlux.Reports.Pages;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;
using OpenQA.Selenium;
using OpenQA.Selenium.Chrome;
using OpenQA.Selenium.Interactions;

namespace MassFlux.Tests.Reports;

/// <summary>On a globe whose water is a tenth of the latitude in cm, and falls by a centimetre each month.</summary>
[Trait("Speed", "Slow")]
public class MapControlsTests(Browser browser) : TemporaryFolder, IClassFixture<Browser>
{
    private static readonly MassSeries Globe = KnownWater.On(Grid.Global(10), KnownWater.Months(30), (k, _, north) => north / 10 - k);

    [Fact]
    public void Zoom_AndDrag_MoveThePlaceInTheMiddle()
    {
        var page = Open();
        Click(page, "#zoom-in");
        Click(page, "#zoom-in");
        Assert.Equal(4, Scale(page));

        // A quarter of the width at four times the size is a sixteenth of the equator, or 22.5°.
        new Actions(page).MoveToElement(Map(page), 0, -5).ClickAndHold().MoveByOffset(Map(page).Size.Width / 4, 0).Release().Perform();
        new Actions(page).MoveToElement(Map(page), 0, -5).Click().Perform();
        Assert.StartsWith("Around 5.0°N 25.0°W", Text(page, "#place figcaption"));

        Click(page, "#zoom-out");
        Click(page, "#zoom-out");
        Assert.Equal(1, Scale(page));
        Assert.Empty(browser.ConsoleMessages());
    }

    [Theory]
    [InlineData("Arctic", "N")]
    [InlineData("Antarctic", "S")]
    public void PolarView_HasItsPoleInTheMiddle(string view, string hemisphere)
    {
        var page = Open();
        Click(page, $"#view-{view}");
        Map(page).SendKeys(Keys.Enter);
        Assert.Matches($@"^Around 8\d\.\d°{hemisphere}", Text(page, "#place figcaption"));
        Assert.Empty(browser.ConsoleMessages());
    }

    [Fact]
    public void Play_GoesThroughTheMonthsAndStopsAtTheLast()
    {
        var page = Open();
        page.FindElement(By.Id("slider")).SendKeys(Keys.Left + Keys.Left + Keys.Left);
        Assert.StartsWith("2007-03-01", Text(page, "#date"));
        Click(page, "#play");
        Assert.True(SpinWait.SpinUntil(() => Text(page, "#play") == "Play", TimeSpan.FromMinutes(1)));
        Assert.StartsWith("2007-06-01", Text(page, "#date"));
    }

    /// <summary>On the equator 20° east is a ninth of the way to the map's edge.</summary>
    [Fact]
    public void Click_OnTheCongo_ShowsItsSeriesWhichSavesAsCsv()
    {
        var page = Open();
        new Actions(page).MoveToElement(Map(page), Map(page).Size.Width / 18, 0).Click().Perform();
        Assert.Matches(@"^Congo: trend −12\.0\d* ± ", Text(page, "#clicked figcaption"));

        var table = new Table(browser.Download(Folder, "Congo.csv", () => Click(page, "#clicked .save-table")));
        double[] heights = table["lwe_cm"];
        Assert.Equal(("2005-01-01T00:00:00", 30), (table.Text("start")[0], heights.Length));
        Assert.Equal(-29, heights[^1] - heights[0], 0.03);
        Assert.All(table["sigma_cm"], sigma => Assert.Equal(2, sigma, 0.03));
    }

    [Fact]
    public void Outlines_CanBeHidden()
    {
        var page = Open();
        var borders = page.FindElement(By.CssSelector(".outlines path"));
        Assert.True(borders.Displayed && borders.GetDomAttribute("d")!.Length > 1000);
        Click(page, "#outlines");
        Assert.False(borders.Displayed);
    }

    /// <summary>The last month is dry everywhere, so the map is brown; the series is drawn in blue.</summary>
    [Theory]
    [InlineData("#save-map", "map.png", "red > blue + 40", 0.3)]
    [InlineData("#basins .save-picture", "land.png", "blue > red + 40", 0.002)]
    public void View_SavesAsAPicture(string button, string name, string colour, double leastShare)
    {
        var page = Open();
        string picture = browser.Download(Folder, name, () => Click(page, button));
        string share = Outside.Python("PIL", "-c", $"""
            from PIL import Image
            pixels = list(Image.open('{picture}').convert('RGB').getdata())
            print(sum({colour} for red, green, blue in pixels) / len(pixels))
            """);
        Assert.InRange(double.Parse(share, System.Globalization.CultureInfo.InvariantCulture), leastShare, 0.9);
        Assert.Empty(browser.ConsoleMessages());
    }

    [Fact]
    public void Keyboard_ReachesEveryControlAndMovesTheMap()
    {
        var page = Open();
        var controls = page.FindElements(By.CssSelector("button, input, select, .map")).Where(one => one.Displayed && one.Enabled).ToList();
        var reached = Enumerable.Range(0, controls.Count + 5).Select(_ =>
        {
            new Actions(page).SendKeys(Keys.Tab).Perform();
            return page.SwitchTo().ActiveElement();
        }).ToList();
        Assert.InRange(controls.Count, 20, 100);
        Assert.Empty(controls.Except(reached));

        Map(page).SendKeys("++" + Keys.Up + Keys.Up + Keys.Up + Keys.Up + Keys.Up + Keys.Enter);
        Assert.StartsWith("Around 15.0°N", Text(page, "#place figcaption"));
        page.FindElement(By.Id("basin")).SendKeys("Danu");
        Assert.StartsWith("Danube", Text(page, "#clicked figcaption"));
    }

    [Fact]
    public void Page_OnAPhone_NeedsNoScrollingSideways()
    {
        var page = Open();
        page.ExecuteCdpCommand(
            "Emulation.setDeviceMetricsOverride",
            new()
            {
                ["width"] = 360,
                ["height"] = 700,
                ["deviceScaleFactor"] = 1,
                ["mobile"] = false
            });
        page.Navigate().Refresh();
        object? widest = page.ExecuteScript(
            """
            const parts = [...document.querySelectorAll("td, dd, button, .map")];
            return Math.ceil(Math.max(...parts.map((part) => part.getBoundingClientRect().right)));
            """);
        page.ExecuteCdpCommand("Emulation.clearDeviceMetricsOverride", []);
        Assert.InRange((long)widest!, 300, 360);
    }

    /// <summary>12 cm a year over Greenland's 2.17 million km² are 260 Gt.</summary>
    [Fact]
    public void Page_OpensWithTheFindings_AndNamesNoPath()
    {
        var provenance = Provenance.None
            .With("history", @"massflux mascons /home/ann/data/fields C:\Users\ann\TN-14.txt -o ../ann/out.nc")
            .With("inputs", "/home/ann/data/fields/GSM-2_a\n/home/ann/data/fields/GSM-2_b")
            .With("correction_c20", "/home/ann/TN-14.txt");
        var made = new Processing
        {
            Program = "MassFlux 1.0.0",
            Fields = ["CSR RL06", "GFZ RL06"],
            MaxDegree = 60,
            C20Source = "/home/ann/TN-14.txt",
        };
        var page = Open(Globe.With(provenance).With(made));
        Assert.Matches(@"Greenland lost 2(59|60|61)(\.\d+)? ± ", Text(page, "body ul"));
        Assert.Contains("with MassFlux 1.0.0. The Level-2 fields of CSR RL06 and GFZ RL06 were used up to degree 60", Text(page, "body"));
        page = Open(Globe.With(provenance).With(made with { Subtracted = ["/home/ann/data/gldas"] }));
        Assert.Contains("TN-14 (Loomis et al. 2020). Other stores were subtracted: gldas.", Text(page, "body"));
        Assert.DoesNotMatch(@"\bann\b[/\\]|correction_c20", page.PageSource);
    }

    private static IWebElement Map(ChromeDriver page) => page.FindElement(By.ClassName("map"));

    private static double Scale(ChromeDriver page) => Convert.ToDouble(
        page.ExecuteScript("return new DOMMatrix(getComputedStyle(document.querySelector('.sheet')).transform).a"),
        System.Globalization.CultureInfo.InvariantCulture);

    private static void Click(ChromeDriver page, string selector) => page.FindElement(By.CssSelector(selector)).Click();

    private static string Text(ChromeDriver page, string selector) =>
        (string)page.ExecuteScript("return document.querySelector(arguments[0]).textContent", selector)!;

    private ChromeDriver Open(MassSeries? series = null)
    {
        using (var stream = File.Create(PathOf("report.html")))
        {
            new Report("a", series ?? Globe).ToPage().Write(stream);
        }

        return browser.Open(PathOf("report.html"));
    }
}
