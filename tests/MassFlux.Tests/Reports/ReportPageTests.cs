using System.Text.Json.Nodes;
using MassFlux.Reports.Pages;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;
using OpenQA.Selenium;
using OpenQA.Selenium.Chrome;
using OpenQA.Selenium.Interactions;

namespace MassFlux.Tests.Reports;

[Trait("Speed", "Slow")]
public class ReportPageTests(Browser browser) : TemporaryFolder, IClassFixture<Browser>
{
    private const string Brown = "102,35,10", Blue = "18,53,111";

    private static readonly Grid Tropics = new(Step: 10, West: -75, South: -15, Columns: 3, Rows: 3);

    [Fact]
    public void Slider_ToTheFirstMonth_ChangesTheMapAndTheDate()
    {
        var page = Open(new("a", KnownWater.On(Grid.Global(30), KnownWater.Months(36), (month, _, _) => month < 18 ? -10 : 10)));
        Assert.Equal((Blue, "2007-12-01 to 2007-12-31"), (MiddleColour(page), Text(page, "#date")));
        page.FindElement(By.Id("slider")).SendKeys(Keys.Home);
        Assert.Equal((Brown, "2005-01-01 to 2005-01-31"), (MiddleColour(page), Text(page, "#date")));
        Assert.Equal("≤ −10 −5 0 5 ≥ 10 Equivalent water height (cm)", Text(page, "#colour-bar"));

        page.FindElement(By.Id("wider")).Click();
        Assert.Equal("226,151,90", MiddleColour(page));
        Assert.Empty(browser.ConsoleMessages());
    }

    [Fact]
    public void Click_OnARegionalMap_DrawsThatPlacesSeriesWithItsBandAndGap()
    {
        var days = KnownWater.Days(20).Where((_, day) => day is < 8 or > 11).ToArray();
        int[] observations = [.. days.Select((_, k) => k == days.Length - 1 ? 0 : 9)];
        var page = Open(new("a", KnownWater.On(Tropics, days, (k, east, north) => east + north / 10 + k, observations)));

        Click(page, right: 0, up: 0);
        Assert.Equal("Around 0.0°N 60.0°W: −45.0 ± 2.0 cm", Text(page, "#place figcaption"));
        Click(page, right: 0.33, up: 0.33);
        Assert.Equal("Around 10.0°N 50.0°W: −34.0 ± 2.0 cm", Text(page, "#place figcaption"));
        Assert.All(["#place .estimate .line", "#place svg > .band", "#basins .estimate .line"], selector =>
            Assert.Equal(2, page.FindElement(By.CssSelector(selector)).GetDomAttribute("d")!.Count(letter => letter == 'M')));
        Assert.Equal("2005-01-20 (unobserved)", Text(page, "#date"));
        Assert.False(page.FindElement(By.Id("show-trend")).Enabled);
        Assert.Empty(browser.ConsoleMessages());
    }

    [Fact]
    public void Switches_EachInTurn_ShowTheirQuantity()
    {
        static double Height(int day) => -3 * day / 365.25 + 8 * Math.Cos(Math.Tau * day / 365.25) + (day % 2 == 0 ? 4 : -4);
        var page = Open(new("a", KnownWater.On(Tropics, KnownWater.Days(1096), (day, _, _) => Height(day))));
        foreach (var (key, reading, legend) in new[]
        {
            ("trend", "trend −3.01 cm/yr", "(cm/yr)"), ("amplitude", "amplitude 8.0 cm", "annual cycle"),
            ("scatter", "scatter 4.0 cm", "Standard deviation"), ("uncertainty", "± 2.0 cm", "One sigma"),
        })
        {
            page.FindElement(By.Id($"show-{key}")).Click();
            Assert.EndsWith(reading, Text(page, "#place figcaption"));
            Assert.Contains(legend, Text(page, "#colour-bar"));
            Assert.Equal(key == "trend", Text(page, "#colour-bar").Contains('−'));
        }

        Assert.Empty(browser.ConsoleMessages());
    }

    [Fact]
    public void Truth_OnOtherTiles_StandsBesideTheEstimateWithTheError()
    {
        var days = KnownWater.Days(3);
        var page = Open(new("a", KnownWater.On(Tropics, days, (_, _, _) => -10))
        {
            Truth = KnownWater.On(Grid.Global(5), days, (_, _, _) => -20),
        });
        Assert.Equal(
            ["Estimate", "Truth", "Error: estimate minus truth"],
            page.FindElements(By.CssSelector("#views > figure > figcaption")).Select(title => title.Text));
        Assert.Equal([Brown, Brown, Blue], [MiddleColour(page, 0), MiddleColour(page, 1), MiddleColour(page, 2)]);
        Assert.Empty(browser.ConsoleMessages());
    }

    [Fact]
    public void Names_WithMarkup_StayText()
    {
        const string Name = "</script><!--<img src=x onerror=\"console.log(1)\"> & Óbidos";
        var series = KnownWater.On(Tropics, KnownWater.Days(1), (_, _, _) => 1);
        series = series.With(Provenance.Warning(Name).With("inputs", Name));
        var page = Open(new(Name, series) { Basins = [new(Name, Tropics.Footprint)] });
        Assert.All(["h1", "p.warning", "#basins figcaption", "td", "dd"], selector => Assert.Equal(Name, Text(page, selector)));
        Assert.Empty(page.FindElements(By.TagName("img")));
        Assert.Empty(browser.ConsoleMessages());
    }

    /// <summary>In DejaVu Sans an M advances by 1767 of 2048 units, and the title's size is 24 pixels.</summary>
    [Fact]
    public void Text_WithNoFontInstalled_IsSetInTheBuiltInOne()
    {
        var page = Open(new("MMMM", KnownWater.On(Tropics, KnownWater.Days(1), (_, _, _) => 1)));
        object? width = page.ExecuteScript("""
            const range = document.createRange();
            range.selectNodeContents(document.querySelector("h1"));
            return document.fonts.ready.then(() => Math.round(range.getBoundingClientRect().width));
            """);
        Assert.InRange((long)width!, 4 * 24 * 1767 / 2048 - 2, 4 * 24 * 1767 / 2048 + 2);
    }

    [Fact]
    public void ToPage_OfTwentyYearsOnAFineGrid_AveragesCellsAndKeepsEveryMonth()
    {
        var (html, data) = Large(KnownWater.On(Grid.Global(1.5), KnownWater.Months(240), Uneven));
        Assert.Contains("averaged over cells of 2", html);
        Assert.Equal(240, data["epochs"]!.AsArray().Count);
    }

    [Fact]
    public void ToPage_OfYearsOfDays_ThinsThemAndSaysSo()
    {
        var (html, data) = Large(KnownWater.On(Grid.Global(3), KnownWater.Days(1100), Uneven));
        Assert.Contains("only 367 of the 1100 maps", html);
        Assert.Equal("2008-01-02", (string)data["epochs"]![365]!["name"]!);
        Assert.Equal("2008-01-05", (string)data["epochs"]![366]!["name"]!);
        Assert.DoesNotContain(data["epochs"]!.AsArray(), epoch => (bool)epoch!["afterGap"]!);
    }

    /// <summary>Numbers with many digits, which take the most room.</summary>
    private static double Uneven(int k, double east, double north) => k * (east + 0.1234) / (north + 99);

    private static string Text(ChromeDriver page, string selector) =>
        (string)page.ExecuteScript("const element = document.querySelector(arguments[0]); element.scrollIntoView();"
            + "return (element.innerText || element.textContent).replace(/\\n/g, ' ')", selector)!;

    private static string MiddleColour(ChromeDriver page, int map = 0) => (string)page.ExecuteScript(
        """
        const canvas = document.querySelectorAll("canvas")[arguments[0]], copy = new OffscreenCanvas(1, 1).getContext("2d");
        copy.drawImage(canvas, -canvas.width >> 1, -canvas.height >> 1);
        return copy.getImageData(0, 0, 1, 1).data.slice(0, 3).join();
        """,
        map)!;

    /// <summary>From the middle of the map, in shares of its size.</summary>
    private static void Click(ChromeDriver page, double right, double up)
    {
        var canvas = page.FindElement(By.TagName("canvas"));
        new Actions(page).MoveToElement(canvas, (int)(right * canvas.Size.Width), (int)(-up * canvas.Size.Height)).Click().Perform();
    }

    private (string Html, JsonNode Data) Large(MassSeries series)
    {
        string path = Write(new("a", series)), html = File.ReadAllText(path);
        Assert.InRange(new FileInfo(path).Length, 10e6, 25e6);
        int start = html.IndexOf('{', html.IndexOf("id=\"map-data\"", StringComparison.Ordinal));
        return (html, JsonNode.Parse(html[start..html.IndexOf("</script>", start, StringComparison.Ordinal)])!);
    }

    private ChromeDriver Open(Report report) => browser.Open(Write(report));

    private string Write(Report report)
    {
        using var stream = File.Create(PathOf("report.html"));
        report.ToPage().Write(stream);
        return stream.Name;
    }
}
