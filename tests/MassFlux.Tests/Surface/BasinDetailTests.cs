using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Surface;

/// <summary>The water that is too fine for the solution has a sigma of 4 cm.</summary>
public class BasinDetailTests
{
    private static readonly Epoch[] Day = KnownWater.Days(1);

    /// <summary>Tiles of 10°, whose own sigma is 3 cm.</summary>
    private static MassSeries OnTiles
    {
        get
        {
            var tiling = Tiling.Whole(Grid.Global(10).ToMap());
            var errors = new ErrorSamples([Matrix.Of(1, tiling.Count, (_, _) => 0.03)], Matrix.Identity(1))
            {
                Detail = Vectors.Of(tiling.Count, _ => 0.04),
            };
            return new(tiling, Day, new Matrix(1, tiling.Count), errors, LoveNumbers.HanWahr, Provenance.None);
        }
    }

    [Fact]
    public void OnGrid_OfTiles_GivesSmallCellsTheDetailAndWholeTilesNone()
    {
        Assert.Equal(0.05, OnTiles.OnGrid(1).Sigmas(0)[95, 5], 3e-4);
        Assert.Equal(0.03, OnTiles.OnGrid(10).Sigmas(0)[9, 0], 1e-9);
        Assert.Equal(0.03, MapSeries.Of(OnTiles).Sigmas!.RowRange(0, 1)[0, 100], 1e-9);
    }

    /// <summary>
    /// A slope of variance s² in a square of side 1 has 6 s² along each axis. The mean of one half lies a quarter of the side from the
    /// middle, and so has 6/16 s².
    /// </summary>
    [Theory]
    [InlineData(0, 10, 0, 10, 0)]
    [InlineData(0, 5, 0, 10, 6 / 16.0)]
    [InlineData(0, 5, 0, 5, 6 / 8.0)]
    [InlineData(4.75, 5.25, 4.75, 5.25, 1)]
    public void MeanOver_APartOfATile_HasItsShareOfTheDetail(double west, double east, double south, double north, double share)
    {
        var mean = OnTiles.MeanOver(new("part", Footprint.Box(west, east, south, north)));
        Assert.Equal(Math.Sqrt(0.03 * 0.03 + share * 0.04 * 0.04), mean.Sigmas[0], 3e-4);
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
