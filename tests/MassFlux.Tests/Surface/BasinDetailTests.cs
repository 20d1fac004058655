using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Surface;

/// <summary>The water that is too fine for the solution has a sigma of 4 cm.</summary>
public class BasinDetailTests
{
    private static readonly Epoch[] Day = KnownWater.Days(1);

    [Fact]
    public void OnGrid_OfTiles_GivesSmallCellsTheDetailAndWholeTilesNone()
    {
        var tiling = Tiling.Whole(Grid.Global(10).ToMap());
        var errors = new ErrorSamples([Matrix.Of(1, tiling.Count, (_, _) => 0.03)], Matrix.Identity(1))
        {
            Detail = Vectors.Of(tiling.Count, _ => 0.04),
        };
        var series = new MassSeries(tiling, Day, new Matrix(1, tiling.Count), errors, LoveNumbers.HanWahr, Provenance.None);

        Assert.Equal(0.05, series.OnGrid(1).Sigmas(0)[95, 5], 1e-9);
        Assert.Equal(0.05, series.MeanOver(new("cell", Footprint.Box(5, 6, 5, 6))).Sigmas[0], 1e-9);
        Assert.Equal(0.03, series.OnGrid(10).Sigmas(0)[9, 0], 1e-9);
        Assert.Equal(0.03, MapSeries.Of(series).Sigmas!.RowRange(0, 1)[0, 100], 1e-9);
    }

    /// <summary>A basin's detail is summed over the harmonics themselves, which a cell's formula only approximates.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void OnGrid_OfHarmonics_GivesACellTheSigmaOfThatBasin(int step)
    {
        var harmonics = new Harmonics(30, 2);
        var errors = new ErrorSamples([new Matrix(1, harmonics.Count)], Matrix.Identity(1))
        {
            Detail = Vectors.Of(HarmonicSolution.CellsFor(harmonics).Count, _ => 0.04),
        };
        var series = new MassSeries(new(harmonics, new Matrix(1, harmonics.Count), errors, LoveNumbers.HanWahr), Day, Provenance.None);
        var maps = series.OnGrid(step);
        var (row, column) = maps.CellAt(0.5, 2.5);

        double ofBasin = series.MeanOver(new("cell", Footprint.Box(0, step, 2, 2 + step))).Sigmas[0];
        Plain.AssertClose(ofBasin, maps.Sigmas(0)[row, column], 0.06);
        Assert.InRange(ofBasin, 0.025, 0.041);
    }
}
