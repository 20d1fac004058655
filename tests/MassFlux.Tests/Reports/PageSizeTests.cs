using System.Text;
using System.Text.Json.Nodes;
using MassFlux.Earth;
using MassFlux.Jobs;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Reports;

/// <summary>Of noise over the Amazon, which packs badly, on a page that has a megabyte of room.</summary>
public class PageSizeTests
{
    private const double Room = 1e6, BesideRoom = 1.2e6;

    [Fact]
    public void ToPage_OfAFineGrid_AveragesCellsAndKeepsEveryMonth()
    {
        var (html, epochs) = Page(step: 0.25, KnownWater.Months(30));
        Assert.Contains("averaged over cells of 0.5", html);
        Assert.Equal(30, epochs.Count);
    }

    [Fact]
    public void ToPage_OfManyDays_ThinsThemEvenlyAndSaysSo()
    {
        var (html, epochs) = Page(step: 2, KnownWater.Days(1000));
        Assert.InRange(epochs.Count, 200, 500);
        Assert.Contains($"only {epochs.Count} of the 1000 maps", html);
        Assert.Equal("2007-09-27", (string)epochs[^1]!["name"]!);
        Assert.Single(epochs.Zip(epochs.Skip(1), (one, next) => (double)next!["start"]! - (double)one!["start"]!).Distinct());
        Assert.DoesNotContain(epochs, epoch => (bool)epoch!["afterGap"]!);
    }

    private static (string Html, JsonArray Epochs) Page(double step, Epoch[] epochs)
    {
        var grid = new Grid(step, West: -75, South: -15, Columns: (int)(30 / step), Rows: (int)(30 / step));
        var series = KnownWater.On(grid, epochs, (k, east, north) => 1e5 * Math.Sin(k + east * north) % 50);
        using var stream = new MemoryStream();
        (ReportJob.PageOf("a", series) with { Room = Room }).ToPage().Write(stream);
        Assert.InRange(stream.Length, BesideRoom, BesideRoom + Room);
        string html = Encoding.UTF8.GetString(stream.ToArray());
        int start = html.IndexOf('{', html.IndexOf("id=\"map-data\"", StringComparison.Ordinal));
        return (html, JsonNode.Parse(html[start..html.IndexOf("</script>", start, StringComparison.Ordinal)])!["epochs"]!.AsArray());
    }
}
