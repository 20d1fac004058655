using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Surface;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;
using static MassFlux.Tests.Support.Samples;

namespace MassFlux.Tests.Analysis;

public class LoadTests
{
    private static readonly Grid Cells = Grid.Global(2);
    private static readonly Tiling Tiles = new(Cells.ToMap(), new int[Cells.Count], ["land"]);

    /// <summary>A load of one degree lifts the surface by 3ρ/ρ̄ · hₙ/(2n + 1) times its height, with the Earth's density ρ̄.</summary>
    [Theory]
    [InlineData(20, 10, 360)]
    [InlineData(-179.5, -25, 60)]
    [InlineData(330, 0, 6)]
    public void Uplift_UnderOneHarmonic_IsItsLoveNumberTimesTheLoad(double longitude, double latitude, int degree)
    {
        static double Load(double east, double north) => Math.Pow(double.CosPi(north / 180), 6) * double.CosPi(6 * (east - 15) / 180);
        var series = Series([Month(2005, 1)], (_, east, north) => Load(east, north));
        var uplift = new ElasticUplift(LoveNumbers.HanWahr, degree).At([new("site", longitude, latitude)], series)[0];
        double perMetre = 3 * 1000 / 5495.0 * -1.1438 / 13;
        Assert.Equal(Load(longitude, latitude), uplift.Heights[0] / perMetre, 0.01);
        Assert.Equal(Math.Abs(uplift.Heights[0]) / 10, uplift.Sigmas[0], 1e-12);
    }

    [Fact]
    public void TileStatistics_OfKnownSeries_AreTheirRmsByArea()
    {
        Epoch[] days = [.. Enumerable.Range(0, 1461).Select(k => new Epoch(Day(2005).AddDays(k), Day(2005).AddDays(k + 1)))];
        var tiling = new Tiling(Grid.Global(90).ToMap(), new int[8], ["land"]);

        // The southern tiles hold a trend of 3 and a wave of 4; the northern ones flicker by ±2.
        var heights = Matrix.Of(days.Length, 8, (k, tile) => Epoch.YearsSinceOrigin(days[k].Middle) is var years && tile < 4
            ? 3 * years + 4 * Math.Sin(Math.Tau * years + 1)
            : 2 * double.CosPi(k));
        var errors = ErrorSamples.Unknown(days.Length, 8);
        var statistics = new TileStatistics(new(tiling, days, heights, errors, LoveNumbers.HanWahr, Provenance.None));
        RegionStatistics south = statistics.Over(Footprint.Box(-180, 180, -90, 0)), globe = statistics.Over(Footprint.Globe);
        Assert.Equal(
            [4, 3, 4, 0],
            new[] { south.Tiles, south.Trend!.Value, south.Amplitude!.Value, south.Fit!.Value }.Select(x => Math.Round(x, 3)));
        Assert.Equal((3 + 4 * Math.Tau) / 365.25, south.Jump!.Value, 1e-4);
        Assert.Equal(4, statistics.Over(Footprint.Box(0, 10, 0, 10)).Jump!.Value, 1e-9);
        Assert.Equal(Math.Sqrt(2), globe.Fit!.Value, 1e-3);
        Assert.Equal(3 / Math.Sqrt(2), globe.Trend!.Value, 1e-3);
    }

    /// <summary>One metre of the harmonic of degree n has the Stokes coefficient 3ρ/ρ̄ · (1 + kₙ)/(2n + 1)/R.</summary>
    [Fact]
    public void BottomPressure_AtAPoint_AddsGadAsWater()
    {
        var field = new StokesField(4);
        field[0, 0] = 0.02 * 3 * 1000 / 5495.0 / 6378136.3;
        field[2, 2, isSine: true] = 0.1 * 3 * 1000 / 5495.0 * (1 - 0.30253) / 5 / 6378136.3;
        var gad = new BottomPressure([new("gad", field, new(4)) { Epoch = Month(2005, 2), Product = "GAD" }]);
        var series = Series([Month(2005, 1), Month(2005, 2)], (k, _, _) => k);
        var tile = new Station("gauge", 31, -21).TileIn(Tiles);
        var restored = gad.Restore(BasinMeans.Of(series, [tile])[0], tile.Footprint, LoveNumbers.HanWahr);
        Assert.Equal([Month(2005, 2)], restored.Epochs);
        Assert.Equal(
            1.02 + 0.1 * Math.Sqrt(15) / 2 * Math.Pow(double.CosPi(21 / 180.0), 2) * double.SinPi(62 / 180.0), restored.Heights[0], 1e-4);
        Assert.Contains(
            "GAC, not GAD",
            Assert.Throws<BadInputException>(() => new BottomPressure([new("a", field, field) { Product = "GAC" }])).Message);
    }

    /// <summary>Its one draw of the error is a tenth of the first map.</summary>
    private static MassSeries Series(Epoch[] epochs, Func<int, double, double, double> height)
    {
        var (longitudes, latitudes) = (Cells.Longitudes, Cells.Latitudes);
        var heights = Matrix.Of(epochs.Length, Cells.Count, (k, cell) =>
            height(k, longitudes[cell % Cells.Columns], latitudes[cell / Cells.Columns]));
        var errors = new ErrorSamples([heights.RowRange(0, 1)], Matrix.Of(epochs.Length, 1, (_, _) => 0.1));
        return new(Tiles, epochs, heights, errors, LoveNumbers.HanWahr, Provenance.None);
    }
}
