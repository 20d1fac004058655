using System.Globalization;
using MassFlux.Tests.Support;
using static MassFlux.Tests.Support.PlainText;
using static MassFlux.Tests.Support.RealFiles;

namespace MassFlux.Tests.Cli;

/// <summary>Each real gauge is compared with itself, and must come out with the values that its file holds.</summary>
[Trait("Speed", "Slow")]
public class RealGaugesTests : TemporaryFolder
{
    /// <summary>The column is counted from zero. A line without a number there is a header or a gap.</summary>
    [Theory]
    [InlineData("discharge/07DA001*.csv", ',', 3)]
    [InlineData("discharge/*_monthly.csv", ',', 1)]
    [InlineData("discharge/Mackenzie*", ';', 5)]
    [InlineData("gnss/*.up", ' ', 1)]
    [InlineData("answers/greenland_mass*", ' ', 1)]
    [InlineData("answers/caspian-level.csv", ',', 1)]
    [InlineData("answers/ocean-mass.csv", ',', 1, "--column", "mass_mm")]
    [InlineData("answers/tellus*.csv", ',', 6, "--column", "Ob")]
    public void Compare_EachGaugeWithItself_HasItsValues(string pattern, char separator, int column, params string[] flags) =>
        Assert.All(Files(pattern), file =>
        {
            var rows = separator == ' ' ? PlainText.Rows(file) : Cells(file, separator);
            var values = rows.Where(cells => cells.Length > column && cells[0] != "HDR").Select(cells => Number(cells[column]));
            AssertSameValues(values.Where(double.IsFinite), Compared(file, flags));
        });

    /// <summary>A row holds a month, its mean in the 9th cell and its days from the 17th on. Without days, the mean stands in.</summary>
    [Fact]
    public void Compare_ObidosWithItself_HasItsValues()
    {
        static double Value(string cell) => Number(cell.Trim('"').Replace(',', '.'));
        string file = Outside.Data("discharge/17050001_Vazoes.csv");
        var values =
            from cells in Cells(file, ';')
            where cells[0] == "17050001"
            let month = DateTime.ParseExact(cells[2], "dd/MM/yyyy", CultureInfo.InvariantCulture)
            orderby month
            let days = cells[16..][..DateTime.DaysInMonth(month.Year, month.Month)]
            from day in days
            select Value(days.All(string.IsNullOrEmpty) ? cells[8] : day);
        AssertSameValues(values.Where(double.IsFinite), Compared(file));
    }

    [Fact]
    public void Compare_ColDePorteWithItself_HasItsSnowWater()
    {
        string file = Outside.Data("col-de-porte/obs_CdP_0506.txt");
        AssertSameValues(PlainText.Rows(file).Select(words => Number(words[6])).Where(value => value != -99), Compared(file));
    }

    /// <summary>The height is the sum of two columns in metres. Only its changes count, and a table rounds 3.6 km to 0.1 mm.</summary>
    [Fact]
    public void Compare_Tenv3WithItself_HasItsHeights() => Assert.All(Files("gnss/*.tenv3"), file =>
    {
        double[] heights = [.. PlainText.Rows(file).Skip(1).Select(words => 1000 * (Number(words[11]) + Number(words[12])))];
        double[] found = Compared(file);
        Assert.Equal(heights.Select(mm => mm - heights[0]), found.Select(mm => mm - found[0]), (a, b) => Math.Abs(a - b) < 0.11);
    });

    /// <summary>To the eight digits that a table is written with.</summary>
    private static void AssertSameValues(IEnumerable<double> expected, double[] actual) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= 1e-7 * Math.Abs(a));

    private double[] Compared(string file, params string[] flags)
    {
        Tool.Json(["compare", file, file, .. flags, "-o", PathOf("common.csv")]);
        return Column(PathOf("common.csv"), 1);
    }
}
