using MassFlux.Formats;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Stores;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Formats;

/// <summary>Tables whose values have their unit elsewhere than in their column's name, or nowhere.</summary>
public class StatedUnitsTests : TemporaryFolder
{
    [Theory]
    [InlineData("km3")]
    [InlineData("mm")]
    public void Store_WithAUnitForEachSeries_ReadsEachInItsOwn(string given)
    {
        var basin = OutlineFiles.ReadBasins(Save("box", "lon,lat\n20,0\n24,0\n24,10\n20,10\n"))[0];
        string path = Save(
            "dams.csv", "date,reservoir,storage,units\n2005-01,A,1,km3\n2005-02,A,2,km3\n2005-01,B,500,hm3\n2005-02,B,250,hm3\n");
        var store = new StoreTable(path, new(path), ["reservoir"]).ToStore(_ => UnitNames.OfSymbol(given)!);
        var heights = store.Over([basin], _ => { })[0]!.Mean.Heights;
        Assert.Equal([1.5, 2.25], heights.Select(height => Math.Round(height * basin.Area / 1e9, 9)));
    }

    /// <summary>The basin has 23,900 km², so that 1 m³/s drains 1.32 mm a year.</summary>
    [Theory]
    [InlineData(1, "drain 1.3 mm a year")]
    [InlineData(1200, "drain 15")]
    public void LandModel_GaugeWithoutUnitAndAnUnlikelyRunoff_IsRefused(int flow, string cause)
    {
        string Daily(string header, string values) => string.Concat(
            Enumerable.Range(0, 1096).Select(k => $"{new DateTime(2001, 1, 1).AddDays(k):yyyy-MM-dd},{values}\n").Prepend($"{header}\n"));
        Tool.Run(
            "land-model", "--forcing", Save("weather.csv", Daily("date,temperature_c,precipitation_mm", "20,3")),
            "--basin", "24,26,-15,-14", "--gauge", Save("gauge.csv", Daily("date,discharge", $"{flow}")),
            "--calibrate", "2001/2003", "-o", PathOf("run")).AssertRefused(cause);
    }
}
