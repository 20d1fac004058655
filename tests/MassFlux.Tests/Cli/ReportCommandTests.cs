using System.Xml.Linq;
using MassFlux.Formats;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

public class ReportCommandTests : TemporaryFolder
{
    private readonly string result;

    /// <summary>The first half of 2005 without April, over the Amazon.</summary>
    public ReportCommandTests()
    {
        var series = KnownWater.On(new(10, -80, -20, 3, 3), [.. KnownWater.Months(6).Where((_, k) => k != 3)], (k, _, _) => 3 * k - 1);
        series = series.With(Provenance.None
            .With("correction_gia", "rates.txt")
            .With("prior_regions", "andes\nlowland")
            .With("prior_sigma_cm", [12.345, 6.7]));
        ResultFiles.Write(series, result = PathOf("result.nc"), gridStep: 10);
    }

    [Fact]
    public void Report_ToAPage_HasTheProvenanceAndNamesNothingOutside()
    {
        Assert.Equal(3, (int)Tool.Json("report", result, "--period", "2005-02/2005-05", "-o", PathOf("a.html"))["epochs"]!);
        string page = File.ReadAllText(PathOf("a.html"));
        Assert.Contains("3 maps of water mass on 9 tiles, 2005-02-01 to 2005-05-31, with 1 gap.", page);
        Assert.Contains("<h2>Corrections</h2>\n<dl>\n<dt>Glacial isostatic adjustment</dt><dd>rates.txt</dd>", page);
        Assert.Contains("Prior sigma (cm)</td><td data-name=\"andes\">12.3</td><td data-name=\"lowland\">6.7</td>", page);
        Assert.DoesNotMatch("(src=\"|href=\"|url\\()(?!data:|#)", page);
    }

    [Theory]
    [InlineData("", "2005-06-01 to 2005-06-30", "20")]
    [InlineData("--period 2005-02-27", "2005-02-01 to 2005-02-28", "2")]
    [InlineData("--period 2005-06 --minus 2005-03", "2005-06-01 to 2005-06-30 minus 2005-03-01 to 2005-03-31", "6")]
    [InlineData("--show scatter --region -70,-60,-10,0", "2005-01-01 to 2005-06-30 (5 maps)", "5")]
    [InlineData("--show uncertainty --limit 7", "2005-06-01 to 2005-06-30", "7")]
    public void Report_ToAMap_NamesItsDatesAndSuitsItsScale(string flags, string dates, string limit)
    {
        Tool.Json(["report", result, "-o", PathOf("a.svg"), .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        string[] texts = Texts("a.svg");
        Assert.Equal((dates, limit), (texts[1], texts[^2]));
    }

    [Fact]
    public void Report_ToAFigureWithABasin_ShowsItsSeries()
    {
        Tool.Json("report", result, "--basin", "land", "-o", PathOf("a.svg"));
        Assert.Equal(["Land", "mean over the basin ± 1σ", "2005-02"], Texts("a.svg")[..3]);
    }

    [Fact]
    public void Report_ToPng_Is190MillimetresAt300DotsAnInch()
    {
        Tool.Json("report", result, "-o", PathOf("a.PNG"));
        Assert.Equal([.. "IHDR"u8, 0, 0, 2250 / 256, 2250 % 256], File.ReadAllBytes(PathOf("a.PNG"))[12..20]);
    }

    [Theory]
    [InlineData("a.png --period 2010", "2010-01-01 to 2010-12-31", "2005-01-01 to 2005-06-30")]
    [InlineData("a.png --period 2005-04", "2005-04-01 to 2005-04-30", "gap")]
    [InlineData("a.png --period 2005-03-01 --minus 2005-03-20", "same maps", "2005-03-01 to 2005-03-31")]
    [InlineData("a.png --show trend", "no trend", "two years")]
    [InlineData("a.html --region 10,20,0,10", "--region", "outside")]
    [InlineData("a.html --basin greenland", "greenland", "outside")]
    public void Report_OfWhatTheResultLacks_IsRefusedAndWritesNothing(string flags, string first, string second)
    {
        Run(flags).AssertRefused(first, second);
        Assert.Equal([result], Directory.GetFiles(Folder));
    }

    [Theory]
    [InlineData("a.eps", ".html, .png, .svg or .pdf")]
    [InlineData("a.html --show trend", "--show is for a figure")]
    [InlineData("a.png --minus 2005", "--minus needs a --period")]
    [InlineData("a.png --period 2005 --minus 2004 --show scatter", "only with --show value")]
    [InlineData("a.png --basin land --limit 3", "--limit is for a map")]
    [InlineData("a.png --show speed", "value, uncertainty, trend, amplitude, scatter")]
    [InlineData("a.png --period March", "not a date")]
    public void Report_WithFlagsThatDoNotFit_IsAUsageError(string flags, string words)
    {
        var run = Run(flags);
        Assert.Equal(2, run.Code);
        Assert.Contains(words, run.Errors);
    }

    [Fact]
    public void Report_OfALandModel_OffersNoUncertaintyAndNoSignedScale()
    {
        Tool.Json("report", Outside.Data("gldas/GLDAS_NOAH10_M.*.nc4"), "-o", PathOf("a.html"));
        string page = File.ReadAllText(PathOf("a.html"));
        Assert.Contains("\"name\":\"Uncertainty\",\"lack\":", page);
        Assert.DoesNotContain("\"signed\":true", page);
    }

    private Tool Run(string flags) => Tool.Run(["report", result, "-o", PathOf(flags.Split(' ')[0]), .. flags.Split(' ')[1..]]);

    private string[] Texts(string figure) =>
        [.. XDocument.Load(PathOf(figure)).Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value)];
}
