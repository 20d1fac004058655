using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Formats.NetCdf;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Surface;

/// <summary>A product of 1° around Hispaniola, whose mask has it as a block of 6° by 2°. Land has 1 m, and sea −0.1 m.</summary>
public class ProductCellsTests : TemporaryFolder
{
    private static readonly Grid Cells = new(1, -74, 17, 7, 4);
    private static readonly CfAxes Axes = new(KnownWater.Months(2), Cells);
    private static readonly double Island = Footprint.Box(-74, -68, 18, 20).Area;

    private static IEnumerable<bool> IsLand => Enumerable.Range(0, Cells.Count).Select(cell => cell / 7 is 1 or 2 && cell % 7 < 6);

    private static NetCdfVariable Water => Maps(cell => IsLand.ElementAt(cell % Cells.Count) ? 100 : -10);

    [Theory]
    [InlineData("land_mask", false, 1)]
    [InlineData("LO_val", true, 1)]
    [InlineData("LO_val", true, 0)]
    public void MeanOver_AProductWithAMask_GivesEachSideItsOwnCells(string name, bool isApart, int ofLand)
    {
        var mask = NetCdfVariable.Of(name, NetCdfType.Float, Axes.OneMap, IsLand.Select(land => land ? ofLand : 1.0 - ofLand));
        var product = ResultFiles.ReadAny(isApart
            ? [Write("mask.nc", [.. Axes.OfPlace, mask]), Write("water.nc", [.. Axes.Variables, Water])]
            : [Write("both.nc", [.. Axes.Variables, Water, mask])]);
        BasinSeries Over(string basin) => product.MeanOver(OutlineFiles.ReadBasins(basin)[0]);
        var (land, ocean, west, east) = (Over("land"), Over("ocean"), Over("haiti"), Over("dominican republic"));

        Assert.All([land, west, east], series => Assert.Equal(1, series.Heights[0], 1e-6));
        Assert.Equal(-0.1, ocean.Heights[0], 1e-6);
        Assert.Equal(1, land.Area / Island, 1e-6);
        Assert.Equal(1, (land.Area + ocean.Area) / Footprint.Box(-74, -67, 17, 21).Area, 1e-6);
        Assert.Equal(1, (west.Area + east.Area) / Island, 0.02);

        // A box of land and sea stays as it is drawn.
        Assert.Equal(1, Over("-72,-70,17,19").Area / Footprint.Box(-72, -70, 17, 19).Area, 1e-9);
    }

    [Fact]
    public void Series_OverAHoleInOneMap_IsRefusedOnlyThere()
    {
        string path = Write("hole.nc", [.. Axes.Variables, Maps(cell => cell == Cells.Count ? -9999 : 5)]);
        Tool.Run("series", path, "--basin", "-74,-72,17,19").AssertRefused("25%", "only some of the maps", "2005-02");
        Assert.Equal(2, (int)Tool.Json("series", path, "--basin", "-72,-70,17,19")["epochs"]!);
    }

    [Fact]
    public void Series_OfMapsThatCannotBeWater_IsRefused() =>
        Tool.Run("series", Write("deep.nc", [.. Axes.Variables, Maps(_ => 50_000)]), "--basin", "haiti").AssertRefused("cannot be water");

    private static NetCdfVariable Maps(Func<int, double> centimetres) =>
        NetCdfVariable.Of("lwe_thickness", NetCdfType.Float, Axes.Maps, Enumerable.Range(0, 2 * Cells.Count).Select(centimetres))
            .Meaning("", "cm");

    private string Write(string name, NetCdfVariable[] variables)
    {
        OutputFile.Write(PathOf(name), stream => ClassicWriter.Write(stream, new([], variables)));
        return PathOf(name);
    }
}
