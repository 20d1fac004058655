using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Formats;
using MassFlux.Hydrology;
using MassFlux.Simulation;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests;

/// <summary>The main jobs, as a user of the libraries does them.</summary>
[Trait("Speed", "Slow")]
public class LibraryTests : TemporaryFolder
{
    /// <summary>In centimetres: the longitude, a hundredth of the latitude, and a hundred for each month. Every sigma is 2 cm.</summary>
    private static MassSeries Water =>
        KnownWater.On(new(10, -80, -20, 3, 3), KnownWater.Months(4), (k, longitude, latitude) => longitude + latitude / 100 + 100 * k);

    [Fact]
    public void OnGrid_AtAPlace_HasItsHeightAndSigma()
    {
        var maps = Water.OnGrid(5);
        var (row, column) = maps.CellAt(297, -3);
        Assert.Equal((-62.5, -2.5), (maps.Longitudes[column], maps.Latitudes[row]));
        Assert.Equal((-65 - 0.05 + 200) / 100, maps.Heights(2)[row, column], 1e-12);
        Assert.Equal(0.02, maps.Sigmas(2)[row, column], 1e-12);
        Assert.Throws<ArgumentOutOfRangeException>(() => maps.CellAt(0, 0));
    }

    [Fact]
    public void During_TwoMonths_HasJustTheirMaps()
    {
        var spring = Water.During(Epoch.Covering(Water.Epochs.Skip(2)));
        Assert.Equal(Water.Epochs.Skip(2), spring.Epochs);
        Assert.Equal((-75 - 0.15 + 300) / 100, spring.OnGrid(10).Heights(1)[0, 0], 1e-12);
    }

    /// <summary>A degree of longitude is 111.32 km at the equator, and one of latitude 110.57 km.</summary>
    [Fact]
    public void FromPolygon_ASquareWithAHole_HasTheAreaBetweenThem() => Plain.AssertClose(
        3 * 111.32e3 * 110.57e3,
        Basin.FromPolygon("ring", [(179, -1), (-179, -1), (-179, 1), (179, 1)], [(179.5, 0), (180.5, 0), (180.5, 1), (179.5, 1)]).Area,
        1e-3);

    [Fact]
    public void FromPolygon_LatitudeFirst_IsRefused() => Assert.Contains(
        "longitude first", Assert.Throws<BadInputException>(() => Basin.FromPolygon("b", [(60, -120), (62, -120), (62, -110)])).Message);

    /// <summary>The triangle has half of the first cell, all of the second, none of the third and half of the last.</summary>
    [Fact]
    public void Weights_OfATriangleOnCellsInAnyOrder_AreItsSharesOfArea()
    {
        var triangle = Basin.FromPolygon("triangle", [(-1, -1), (1, -1), (-1, 1)]);
        double[] weights = triangle.Weights([(0.5, -0.5), (359.5, -0.5), (0.5, 0.5), (-0.5, 0.5)], step: 1);
        Assert.Equal([0.25, 0.5, 0, 0.25], weights.Select(weight => Math.Round(weight, 3)));
        Assert.Throws<BadInputException>(() => triangle.Weights([(50, 50)], step: 1));
    }

    [Fact]
    public void Kalman_OnFiles_GivesWhatTheCommandGives()
    {
        string tracks = Tracks();
        var basin = Basin.FromPolygon("box", [(10, -10), (30, -10), (30, 20), (10, 20)]);
        var kalman = new Kalman { Unknowns = new() { Tiles = TileScheme.Parse("latlon:10"), Region = basin } };
        var shares = new Heard();
        var own = kalman.Estimate(ObservationFiles.Read(tracks), shares, TestContext.Current.CancellationToken).MeanOver(basin);

        Tool.Json("kalman", tracks, "--region", "10,30,-10,20", "--tiles", "latlon:10", "-o", PathOf("out.nc"));
        Assert.Equal(ResultFiles.Read(PathOf("out.nc")).MeanOver(basin).Heights, own.Heights, (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal(1, shares[^1], 1e-12);
    }

    [Theory]
    [InlineData("mascons")]
    [InlineData("kalman")]
    [InlineData("land model")]
    public void Job_CancelledAtItsFirstReport_StopsThere(string job)
    {
        using var source = new CancellationTokenSource();
        var shares = new Heard { Then = source.Cancel };
        var normals = new RandomNormals(4, 9).Stokes;
        Func<object> run = job switch
        {
            "mascons" => () => new Mascons { Tiles = TileScheme.Parse("icosahedron:0") }.Estimate(normals, shares, source.Token),
            "kalman" => () => new Kalman { Prior = new NoPrior() }.Estimate(normals, shares, source.Token),
            _ => () => new CatchmentModel(LandWorld.Setup(30), Provenance.None).Run(shares, source.Token),
        };
        Assert.Throws<OperationCanceledException>(run);
        Assert.InRange(Assert.Single(shares), 0, 0.5);
    }

    /// <summary>Ten days of 2 mm at −20 °C, on bare ground: nearly all of it lies there as snow.</summary>
    [Fact]
    public void LandModel_OnATableOfWeather_KeepsTheSnowThatFell()
    {
        var rows = Enumerable.Range(1, 10).Select(day => $"2005-01-{day:00},2,-20");
        string forcing = Save("weather.csv", string.Join('\n', ["date,precipitation_mm,temperature_c", .. rows]));
        var basin = Basin.FromPolygon("north", [(-120, 66), (-119, 66), (-119, 67), (-120, 67)]);
        var model = LandFiles.ReadModel([forcing], [basin], new(Samples.Day(2005), Samples.Day(2005, 1, 11)));
        var result = model.Run(cancellation: TestContext.Current.CancellationToken);

        var north = Assert.Single(result.OpenLoop);
        // Of 20 mm, needles and wind take three tenths.
        Assert.Equal(0.014, north.Storage.Heights[^1] - north.Storage.Heights[0] + 0.0014, 0.002);
        Assert.InRange(north.Snow.Heights[^1], 0.011, 0.015);
        Assert.Empty(result.Assimilated);
        LandFiles.Write(result, PathOf("run"));
        Assert.Equal(11, File.ReadAllLines(PathOf("run/daily.csv")).Length);
    }

    /// <summary>The observed storage rises by 6 cm from the first month to the last, with an error of 2 cm.</summary>
    [Fact]
    public void Assimilate_AFallingStorage_LowersTheModelsOwn()
    {
        var months = Level2Simulation.Months(LandWorld.Start, 8);
        var storage = KnownWater.On(Grid.Global(30), [.. months], (k, _, _) => -2 * k);
        var model = new CatchmentModel(LandWorld.Setup(250), Provenance.None);
        var result = model.Assimilate(storage, members: 16, cancellation: TestContext.Current.CancellationToken);

        double Misfit(LandSeries run)
        {
            var days = run.Storage.Epochs.Zip(run.Storage.Heights).ToList();
            double Mean(Epoch month) => days.Where(day => month.Contains(day.First.Middle)).Average(day => day.Second);
            return Skill.CentredRmsd([.. months.Select(Mean)], [.. months.Select((_, k) => -0.02 * k)]);
        }

        Assert.Equal(8, result.Updates.Count);
        Assert.InRange(Misfit(result.Assimilated[0]), 0, 0.9 * Misfit(result.OpenLoop[0]));
    }

    private string Tracks()
    {
        Tool.Json("simulate", "--days", "3", "--step", "20", "--region", "10,30,-10,20", "--max-degree", "20", "-o", PathOf("sim"));
        return PathOf("sim/tracks");
    }

    private sealed class Heard : List<double>, IProgress<double>
    {
        public Action? Then { get; init; }

        public void Report(double value)
        {
            Add(value);
            Then?.Invoke();
        }
    }
}
