using System.Text;
using System.Text.Json.Nodes;
using MassFlux.Jobs;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Reports;

[Trait("Speed", "Slow")]
public class PageSizeTests
{
    [Fact]
    public void ToPage_OfTwentyYearsOnAFineGrid_AveragesCellsAndKeepsEveryMonth()
    {
        var (html, epochs) = Large(KnownWater.On(Grid.Global(1.5), KnownWater.Months(240), Uneven));
        Assert.Contains("averaged over cells of 1.5", html);
        Assert.Equal(240, epochs.Count);
    }

    [Fact]
    public void ToPage_OfYearsOfDays_ThinsThemAndSaysSo()
    {
        var (html, epochs) = Large(KnownWater.On(Grid.Global(3), KnownWater.Days(1000), Uneven));
        Assert.Contains("only 500 of the 1000 maps", html);
        Assert.Equal(["2007-09-25", "2007-09-27"], epochs.TakeLast(2).Select(epoch => (string)epoch!["name"]!));
        Assert.DoesNotContain(epochs, epoch => (bool)epoch!["afterGap"]!);
    }

    /// <summary>Numbers that differ from place to place and from epoch to epoch, and so do not pack to nothing.</summary>
    private static double Uneven(int k, double east, double north) => k * (east + 0.1234) / (north + 99) % 3;

    private static (string Html, JsonArray Epochs) Large(MassSeries series)
    {
        using var stream = new MemoryStream();
        ReportJob.PageOf("a", series).ToPage().Write(stream);
        Assert.InRange(stream.Length, 5e6, 15e6);
        string html = Encoding.UTF8.GetString(stream.ToArray());
        int start = html.IndexOf('{', html.IndexOf("id=\"map-data\"", StringComparison.Ordinal));
        return (html, JsonNode.Parse(html[start..html.IndexOf("</script>", start, StringComparison.Ordinal)])!["epochs"]!.AsArray());
    }
}
