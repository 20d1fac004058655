using MassFlux.Formats;
using MassFlux.Formats.Grids;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Analysis;

[Trait("Speed", "Slow")]
public class SeaLevelTests : TemporaryFolder
{
    [Fact]
    public void SeaLevel_OfALoadOnGreenland_IsThatOfGravityToolkit()
    {
        Tool.Json("sea-level", Outside.Data("answers/fingerprint-load-grid.txt.gz"), "-o", PathOf("sea.nc"));
        var maps = ResultFiles.Read(PathOf("sea.nc")).OnGrid();
        double[,] heights = maps.Heights(0);
        var millimetres =
            from words in PlainText.Rows(Outside.Data("answers/fingerprint-sea-level.txt.gz"))
            let row = Array.ConvertAll(words, PlainText.Number)
            let cell = maps.CellAt(row[0], row[1])
            where row[1] < 45 && !double.IsNaN(heights[cell.Row, cell.Column])
            select Math.Abs(1000 * heights[cell.Row, cell.Column] - 10 * row[2]);
        Assert.InRange(millimetres.Median(), 0, 0.03);
    }

    /// <summary>The sea falls beside melting ice, and rises far away by a tenth to a third more than the mean.</summary>
    [Fact]
    public void SeaLevel_OfOneBasinOfAResult_KeepsItsMassAndItsSigma()
    {
        ResultFiles.Write(KnownWater.On(Grid.Global(10), KnownWater.Months(2), (k, _, _) => -100 * k), PathOf("a.nc"), 10);
        Tool.Json("sea-level", PathOf("a.nc"), "--basin", "greenland", "--max-degree", "40", "-o", PathOf("sea.nc"));
        var sea = ResultFiles.Read(PathOf("sea.nc"));
        var mean = sea.MeanOver(Basin.Named("ocean"));
        Plain.AssertClose(Basin.Named("greenland").Area, mean.Heights[1] * mean.Area, 1e-9);
        Plain.AssertClose(0.02 * mean.Heights[1], mean.Sigmas[1], 1e-3);
        double Relative(string box) => sea.MeanOver(OutlineFiles.ReadBasins(box)[0]).Heights[1] / mean.Heights[1];
        Assert.True(Relative("-65,-60,70,74") < -1);
        Assert.InRange(Relative("-40,-20,-50,-30"), 1.1, 1.35);
    }

    [Theory]
    [InlineData("lon,lat,lwe_mm\n20.5,0.5,10\n21.5,0.5,10\n")]
    [InlineData("Lat;Lon;Load (m)\n0,5;20,5;0,01\n0,5;21,5;0,01\n")]
    [InlineData("# centimetres\n 20.5  0.5  1.0\n 21.5  0.5  1.0\n")]
    public void LoadTable_InAnySpelling_HasTheMassOfItsCellsOnTheSphere(string text)
    {
        var mean = LoadTable.Read(new(Save("load.txt", text)), unit: null).MeanOver(Basin.Named("land"));
        Plain.AssertClose(0.01 * 2 * 111.195e3 * 111.195e3, mean.Heights[0] * mean.Area, 1e-4);
    }
}
