using System.Xml.Linq;
using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Reports;
using MassFlux.Reports.Maps;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;
using SkiaSharp;

namespace MassFlux.Tests.Reports;

/// <summary>What a figure must not leave out.</summary>
public class HonestFigureTests(SamplePages pages) : TemporaryFolder
{
    [Theory]
    [InlineData("70,80,42,48", false)]
    [InlineData("10,20,21,29", true)]
    [InlineData("10,20,21,29", false, "--no-hatching")]
    public void Trend_WithinTwoSigmaOfZero_IsHatched(string box, bool isHatched, params string[] flags)
    {
        Tool.Json(["report", pages.Result, "--show", "trend", "--region", box, .. flags, "-o", PathOf("a.png")]);
        using var picture = SKBitmap.Decode(PathOf("a.png"));
        var row = Enumerable.Range(0, 140).Select(x => picture.GetPixel(picture.Width * 3 / 5 + x, picture.Height * 2 / 5)).ToList();
        Assert.Equal(isHatched, row.Zip(row.Skip(1)).Count(pair => pair.First != pair.Second) >= 18);
    }

    [Fact]
    public void Map_OfGroundwater_SaysSo_AndExplainsItsHatching()
    {
        string[] texts = Texts("--show", "trend", "--subtract", pages.Model);
        Assert.Equal(("Groundwater: trend", "Hatched: the trend is within two sigma of zero"), (texts[0], texts[^1]));
    }

    [Fact]
    public void Series_OfASmallBasin_HasTheWarningUnderIt()
    {
        string[] texts = Texts("--basin", "sri-lanka", "--subtract", pages.Model);
        Assert.Equal("Sri Lanka: groundwater", texts[0]);
        Assert.Contains("too small for GRACE", string.Join(' ', texts));
    }

    [Theory]
    [InlineData("a.html")]
    [InlineData("a.svg")]
    public void Basin_ThatSeriesRefuses_IsRefusedInTheSameWords(string output)
    {
        string[] flags = [pages.Result, "--basin", "greenland", "--subtract", pages.Model];
        var run = Tool.Run(["report", .. flags, "-o", PathOf(output)]);
        run.AssertRefused("Less than half the land of greenland");
        Assert.Equal(Tool.Run(["series", .. flags]).Errors, run.Errors);
    }

    [Fact]
    public void Letters_ThatTheFontLacks_AreWarnedOfAndMarked()
    {
        var run = Tool.Run("report", pages.Result, "--basin", "yangtze", "--title", "Río 长江", "-o", PathOf("a.pdf"));
        Assert.Contains("The built-in font lacks 长 江", run.Errors);
        Assert.Contains("Río ??", Outside.Run("pdftotext", PathOf("a.pdf"), "-"));
    }

    /// <summary>A hundredth of the view loses 36 cm a year, as the margin of an ice sheet does, and the rest 2.</summary>
    [Theory]
    [InlineData(false, 2)]
    [InlineData(true, 40)]
    public void Colours_OfAPolarView_ReachToTheMarginOfTheIce(bool isPolar, double limit) =>
        Assert.Equal(limit, ColourScale.Fitting(Enumerable.Range(0, 1000).Select(i => i < 10 ? -36.0 : -2), true, isPolar).Limit);

    /// <summary>In the Himalaya the glaciers' tiles are ragged. The mean over a blend keeps their mass.</summary>
    [Fact]
    public void Blends_OfScatteredGlaciers_TakeInTheLandAroundThem_AndKeepTheMass()
    {
        var tiling = IceTiling.Of(TileScheme.Default, []);
        var ice = IceAndLakes.Ice.Intersect(Footprint.Box(75, 95, 27, 33));
        double[] onIce = tiling.AreasInside(ice);
        int[] glaciers = [.. Enumerable.Range(0, tiling.Count).Where(tile => onIce[tile] > 0.9 * tiling.Tiles[tile].Area)];
        var heights = Matrix.Of(1, tiling.Count, (_, tile) => glaciers.Contains(tile) ? 1 : 0);
        var series = new MassSeries(
            tiling, KnownWater.Days(1), heights, ErrorSamples.Unknown(1, tiling.Count), LoveNumbers.HanWahr, Provenance.None);

        var (zones, means) = Blends.Of(tiling).Painted();
        double[] painted = new MapQuery(MapQuantity.Value).Of(series, means).Values!;
        Assert.InRange(glaciers.Length, 10, 200);
        Assert.InRange(painted.Max(), 0.01, 0.6);
        double mass = painted.Zip(zones.Areas(painted.Length), (height, area) => height * area).Sum();
        Assert.Equal(1, mass / glaciers.Sum(tile => tiling.Tiles[tile].Area), 1e-9);
        Assert.Equal(0, Blends.Of(KnownWater.On(Grid.Global(10), KnownWater.Days(1), (_, _, _) => 0).Tiling).Count);
    }

    [Theory]
    [InlineData("river:niger", "Niger (river)")]
    [InlineData("country:niger", "Niger (country)")]
    [InlineData("colorado", "Colorado (river)")]
    [InlineData("greenland", "Greenland")]
    [InlineData("bosnia-and-herzegovina", "Bosnia and Herzegovina")]
    public void Title_OfABasinWithANamesake_HasItsKind(string name, string title) => Assert.Equal(title, BasinTitle.Of(Basin.Named(name)));

    private string[] Texts(params string[] flags)
    {
        Tool.Json(["report", pages.Result, .. flags, "-o", PathOf("a.svg")]);
        return [.. XDocument.Load(PathOf("a.svg")).Descendants().Where(part => part.Name.LocalName == "text").Select(text => text.Value)];
    }
}
