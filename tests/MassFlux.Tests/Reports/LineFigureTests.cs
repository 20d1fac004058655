using System.Xml.Linq;
using MassFlux.Earth;
using MassFlux.Reports.Drawing;
using MassFlux.Reports.Figures;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Reports;

public class LineFigureTests
{
    [Theory]
    [InlineData(-0.21, 0.33, "−0.2 −0.1 0 0.1 0.2 0.3")]
    [InlineData(9_000, 260_000, "50000 100000 150000 200000 250000")]
    [InlineData(0, 3e-11, "0 5e−12 1e−11 1.5e−11 2e−11 2.5e−11 3e−11")]
    public void Ticks_OfNumbers_AreRound(double low, double high, string expected) =>
        Assert.Equal(expected, Texts(new(AxisKind.Linear, low, high)));

    [Theory]
    [InlineData(0.8, 30, "1 2 5 10 20")]
    [InlineData(2e-3, 3e3, "0.01 0.1 1 10 100 1000")]
    public void Ticks_OfALogarithmicAxis_ArePowersOfTen(double low, double high, string expected) =>
        Assert.Equal(expected, Texts(new(AxisKind.Logarithmic, low, high)));

    /// <summary>Days count from the start of 2002.</summary>
    [Theory]
    [InlineData(0.5, 3.5, "2002-01-02 2002-01-03 2002-01-04")]
    [InlineData(20, 400, "2002-03 2002-05 2002-07 2002-09 2002-11 2003-01")]
    [InlineData(100, 8100, "2005 2010 2015 2020")]
    public void Ticks_OfTime_AreRoundDates(double low, double high, string expected) =>
        Assert.Equal(expected, Texts(new(AxisKind.Time, low, high)));

    [Fact]
    public void ToBitmap_OfASeriesWithAGap_LeavesTheGapEmpty()
    {
        Epoch[] epochs = [.. KnownWater.Months(30).Where((_, k) => k is < 10 or >= 20)];
        var line = Line.OverTime("", epochs, epochs.Select(_ => 1.0), epochs.Select(_ => 0.5));
        var bitmap = new LineFigure(new Panel("", Axis.Time, new(""), [line])).ToBitmap(1);
        bool IsBlue(double share) => Enumerable.Range(0, bitmap.Height).Select(y => bitmap[(int)(share * bitmap.Width), y])
            .Any(colour => colour.Blue > colour.Red + 30);
        Assert.Equal([true, false, false, true], new[] { 0.25, 0.45, 0.6, 0.8 }.Select(IsBlue));
    }

    [Fact]
    public void ToSvg_OfNamesWithMarkup_KeepsThemAsTextOverOutlines()
    {
        const string Name = "</text><script>\"Óbidos\" & co";
        var svg = XDocument.Parse(new LineFigure(new Panel(Name, new("x\u0001"), new("长江"), [new("a", [1, 2], [3, 4])])).ToSvg());
        XElement Text(string text) =>
            Assert.Single(svg.Descendants(), element => element.Name.LocalName == "text" && element.Value == text);
        int outlines = Text(Name).Parent!.Descendants().Count(element => element.Name.LocalName == "use");
        Assert.Equal(Name.Count(letter => letter != ' '), outlines);
        Assert.Null(Text("长江").Attribute("fill-opacity"));
    }

    [Theory]
    [InlineData(new double[0])]
    [InlineData(new[] { 0.0 })]
    [InlineData(new[] { 7.0, 7, 7 })]
    [InlineData(new[] { double.NaN, -1, double.PositiveInfinity })]
    public void ToSvg_OfDegenerateValues_HasOnlyFiniteCoordinates(double[] values)
    {
        var lines = Enum.GetValues<LineStyle>().Select(style => new Line("a", values, values) { Style = style, Sigmas = values });
        var figure = new LineFigure(
            [.. Enum.GetValues<AxisKind>().Select(kind => new Panel("", new("", kind), new("", kind), [.. lines]))]);
        Assert.DoesNotMatch("NaN|Infinity", figure.ToSvg());
        Assert.Equal(Colour.White, figure.ToBitmap(0.5)[0, 0]);
    }

    private static string Texts(Scale scale) => string.Join(' ', scale.Ticks(7).Select(tick => tick.Text));
}
