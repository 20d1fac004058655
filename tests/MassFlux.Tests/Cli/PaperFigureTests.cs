using MassFlux.Formats;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

/// <summary>Of a globe that loses a centimetre each month, as Poppler reads them.</summary>
public class PaperFigureTests : TemporaryFolder
{
    public PaperFigureTests() =>
        ResultFiles.Write(KnownWater.On(Grid.Global(10), KnownWater.Months(36), (k, _, _) => -k), PathOf("a.nc"));

    /// <summary>12 cm a year over Greenland's 2.17 million km² are 260 Gt.</summary>
    [Theory]
    [InlineData("greenland", @"−2(59|60|61)(\.\d+)? ± [\d.]+ Gt/yr")]
    [InlineData("amazon", @"−12\.0\d* ± [\d.]+ cm/yr")]
    public void Series_AsPdf_HasItsTrendAsText(string basin, string trend)
    {
        Tool.Json("report", PathOf("a.nc"), "--basin", basin, "-o", PathOf("a.pdf"));
        Assert.Matches(trend, Outside.Run("pdftotext", PathOf("a.pdf"), "-"));
        Assert.Matches("DejaVu Sans +CID TrueType +Identity-H +yes", Outside.Run("pdffonts", PathOf("a.pdf")));
    }

    [Theory]
    [InlineData("Water", "--basin=amazon")]
    [InlineData("Water: Nile", "--basin=amazon", "--basin=nile")]
    public void Series_WithATitle_CarryIt(string line, params string[] basins)
    {
        Tool.Json(["report", PathOf("a.nc"), .. basins, "--title", "Water", "-o", PathOf("a.pdf")]);
        Assert.Contains(line, Outside.Run("pdftotext", PathOf("a.pdf"), "-").Split('\n'));
    }

    [Fact]
    public void Map_OfABasin_IsDrawnAlikeAsPdfAndPng_AndHasItsOutline()
    {
        string[] map = ["report", PathOf("a.nc"), "--show", "trend", "--region", "-85,-40,-25,10", "--limit", "100"];
        Tool.Json([.. map, "-o", PathOf("bare.png")]);
        Tool.Json([.. map, "--basin", "amazon", "-o", PathOf("a.png")]);
        Tool.Json([.. map, "--basin", "amazon", "-o", PathOf("a.pdf")]);
        Outside.Run("pdftoppm", "-png", "-r", "300", "-singlefile", PathOf("a.pdf"), PathOf("drawn"));
        string[] changed = Outside.Python("PIL", "-c", $"""
            from PIL import Image, ImageChops
            def small(name): return Image.open('{Folder}/' + name).convert('L').resize((200, 200), Image.BOX)
            for other in 'drawn.png', 'bare.png':
                print(sum(step > 25 for step in ImageChops.difference(small('a.png'), small(other)).getdata()))
            """).Split('\n');
        Assert.InRange(int.Parse(changed[0], System.Globalization.CultureInfo.InvariantCulture), 0, 150);
        Assert.InRange(int.Parse(changed[1], System.Globalization.CultureInfo.InvariantCulture), 200, 2000);
    }
}
