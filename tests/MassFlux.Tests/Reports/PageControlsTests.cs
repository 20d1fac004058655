using MassFlux.Reports.Maps;
using MassFlux.Tests.Support;
using OpenQA.Selenium;
using SkiaSharp;

namespace MassFlux.Tests.Reports;

/// <summary>What a reader can do with a page, in a window of 1280 by 800.</summary>
[Trait("Speed", "Slow")]
public abstract class PageControlsTests(Browser browser, SamplePages pages)
{
    private const string Grey = "207,209,211";

    /// <summary>India reaches from 6.7° to 35.5° north, and Greenland from 59.8° to 83.6°, under other basins.</summary>
    [Fact]
    public void Basin_OnceSelected_IsWholeInTheMiddleOfTheMap_AndIsWhatChartAndTableShow()
    {
        var page = browser.Open(pages.Plain);
        page.Find("india");
        AssertOutlineSpans(page, 6.7, 35.5);
        double[] map = page.Box(".map"), outline = page.Box(".outline"), chart = page.Box(".chart");
        Assert.Equal((map[0] + map[2]) / 2, (outline[0] + outline[2]) / 2, 3.0);
        Assert.Equal(["Outline: India", "India", "India"], page.Texts("#map-subject, #series-title, #basins .selected button"));
        Assert.Equal("", page[".pin"].GetDomAttribute("d"));
        Assert.Single(page.Texts(".chart"));
        Assert.All([map, chart], box => Assert.True(box[1] >= 0 && box[3] <= 800));

        page.PointAt(".chart", 0.11, 0.5).Click().Perform();
        Assert.All(["#date", "#map-title", "#reading", "#basins caption"], part => Assert.Contains("2005-01-01 to", page.Text(part)));
        Assert.Equal(page.Box(".cursor")[0], (page.Box(".spot")[0] + page.Box(".spot")[2]) / 2, 5.0);

        page.Find("greenland");
        Assert.Equal("true", page["#view-Arctic"].GetDomAttribute("aria-pressed"));
        page.Click("#view-Globe");
        AssertOutlineSpans(page, 59.8, 83.6);
        page.AssertNoErrors();
    }

    [Fact]
    public void Layers_ShowDroughtOnLand_HatchUnclearTrends_AndSuitEachView()
    {
        var page = browser.Open(pages.Plain);
        var (asia, sahara, pacific) = (Shares(75, 45), Shares(15, 25), Shares(-135, 5));
        Assert.InRange(page[".borders"].GetDomAttribute("d")!.Length, 50_000, 1_000_000);
        page.Click("#show-drought");
        Assert.Equal("Drought index, December 2008", page.Text("#map-title"));
        Assert.Equal([Grey], page.Colours(pacific.X, pacific.Y));
        Assert.True(Redness(page.Colours(sahara.X, sahara.Y)[0]) > 50);
        Assert.True(Redness(page.Colours(Shares(-65, -5).X, Shares(-65, -5).Y)[0]) < -50);

        page.Click("#play");
        page.Click("#show-trend");
        Assert.Equal("Play", page.Text("#play"));
        Assert.Equal((1, 2), (page.Colours(asia.X, asia.Y).Length, page.Colours(sahara.X, sahara.Y).Length));
        page.Click("#hatches");
        Assert.Single(page.Colours(sahara.X, sahara.Y));

        Assert.Equal("≥ 3", page.Texts(".ticks span")[^1]);
        page.Click("#view-Arctic");
        Assert.Equal("≥ 40", page.Texts(".ticks span")[^1]);
        page.AssertNoErrors();
    }

    [Fact]
    public void Map_LeavesTheWheelToThePage_KeepsItsTooltipInside_AndMarksWhatEnterPicks()
    {
        const string Wheel = """
            const event = new WheelEvent("wheel", { deltaY: -100, ctrlKey: arguments[0], cancelable: true });
            return document.querySelector(".map").dispatchEvent(event);
            """;
        var page = browser.Open(pages.Plain);
        Assert.InRange(page.Box(".chart")[3], 400, 800);
        page.PointAt(".map", 0.3, 0.02).Click().Perform();
        double[] map = page.Box(".map"), tooltip = page.Box(".readout");
        Assert.Matches(@"^Around \d\d\.\d°N .*: −?\d+\.\d ± 2\.0 cm$", page.Text(".readout"));
        Assert.True(tooltip[0] >= map[0] && tooltip[1] >= map[1] && tooltip[2] <= map[2] && tooltip[3] > tooltip[1]);
        Assert.Equal(true, page.Run(Wheel, false));

        // Each arrow is a fortieth of the map, which on the equator is 9°.
        page[".map"].SendKeys(Keys.Right + Keys.Right + Keys.Right + Keys.Up + Keys.Enter);
        double[] cross = page.Box(".cross");
        map = page.Box(".map");
        Assert.Equal("Around 5.0°N 25.0°E", page.Text("#series-title"));
        Assert.Equal(double.Lerp(map[0], map[2], 0.575), (cross[0] + cross[2]) / 2, 1.0);
        Assert.Equal(false, page.Run(Wheel, true));
        page.AssertNoErrors();
    }

    /// <summary>The last month is dry, so the map is brown; the series is drawn in blue.</summary>
    [Fact]
    public void Views_SaveWithAMarginAndAHeading_UnderNamesOfTheirOwn()
    {
        var page = browser.Read(pages.Plain);
        page.Find("nile");
        Assert.Equal(["Water height, 2008-12-01 to 2008-12-31", "Outline: Nile"], page.Texts("#maps .heading span"));
        foreach (var (button, name, sign, leastShare) in new[]
        {
            ("#save-map", "water-height-2008-12-01-to-2008-12-31-globe-nile.png", 1, 0.3),
            ("#save-chart", "nile-water-2008-12-01-to-2008-12-31.png", -1, 0.002),
        })
        {
            using var picture = SKBitmap.Decode(page.Download(button, name));
            var (pixels, width) = (picture.Pixels, picture.Width);
            var inked = Enumerable.Range(0, pixels.Length).Where(i => pixels[i] != SKColors.White).ToList();
            Assert.InRange(pixels.Count(pixel => sign * (pixel.Red - pixel.Blue) > 40) / (double)pixels.Length, leastShare, 0.9);
            Assert.InRange(inked.Min(i => Math.Min(i % width, width - 1 - i % width)), 28, 40);
            Assert.InRange(inked[0] / width, 28, 50);
            Assert.InRange(picture.Height - inked[^1] / width, 28, 60);
        }

        page.AssertNoErrors();
    }

    /// <summary>Where the globe's map has a place. Its projection is held to published figures elsewhere.</summary>
    private static (double X, double Y) Shares(double east, double north)
    {
        var projection = new EqualEarth(0);
        var (x, y) = projection.Forward(new(east, north));
        return (0.5 + x / projection.Forward(new(180, 0)).X / 2.02, 0.5 - y / projection.Forward(new(0, 90)).Y / 2.02);
    }

    private static double Redness(string colour) => PlainText.Number(colour.Split(',')[0]) - PlainText.Number(colour.Split(',')[2]);

    private static void AssertOutlineSpans(OpenPage page, double south, double north)
    {
        double[] shares = page.Numbers("""
            const { y, height } = document.querySelector(".outline").getBBox(), whole = document.querySelector(".marks").viewBox.baseVal;
            return [y / whole.height, (y + height) / whole.height];
            """);
        Assert.Equal(Shares(0, north).Y, shares[0], 0.006);
        Assert.Equal(Shares(0, south).Y, shares[1], 0.006);
    }

    [Collection<WithChromium>]
    public sealed class InChromium(Chromium browser, SamplePages pages) : PageControlsTests(browser, pages);

    [Collection<WithFirefox>]
    public sealed class InFirefox(Firefox browser, SamplePages pages) : PageControlsTests(browser, pages);
}
