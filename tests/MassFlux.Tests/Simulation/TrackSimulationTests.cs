using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations.Tracks;
using MassFlux.Simulation;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Products;

namespace MassFlux.Tests.Simulation;

public class TrackSimulationTests
{
    private const Observable Potential = Observable.PotentialDifference;

    private static readonly DateTime Start = new(2005, 3, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly Tiling Patch = Tiling.Whole(new Grid(1, -75, -20, 30, 30).ToMap());

    [Fact]
    public void Samples_OverASmallLoad_FollowTheLegendreSeries()
    {
        var cell = Tiling.Whole(new Grid(0.25, 10, 40, 1, 1).ToMap());
        var water = new Level(cell, 2);
        var load = Ellipsoid.Position(10.125, 40.125);
        double Series(Vector3D at)
        {
            double cos = at.Direction.Dot(load.Direction), before = 1, legendre = cos, sum = 0;
            for (int n = 2; n < 400; n++)
            {
                (before, legendre) = (legendre, ((2 * n - 1) * cos * legendre - (n - 1) * before) / n);
                sum += (1 + LoveNumbers.HanWahr.K(n)) * Math.Pow(load.Length / at.Length, n + 1) * legendre;
            }

            return 6.6743e-11 * 2000 * cell.Tiles[0].Area / load.Length * sum;
        }

        var simulation = new TrackSimulation(water, Mission.TwoPair, Start, 1) { Step = 60, Noise = SimulatedNoise.None };
        var samples = simulation.Samples(Potential).ToList();
        double peak = samples.Max(sample => Math.Abs(sample.Value));
        Assert.Equal([1440, 1440], samples.CountBy(sample => sample.Pair).Select(pair => pair.Value));
        Assert.InRange(samples.Max(sample => Math.Abs(Series(sample.B) - Series(sample.A) - sample.Value)) / peak, 0, 2e-3);
    }

    [Fact]
    public void Samples_OfADay_DependOnNeitherThePeriodNorTheThreads()
    {
        var water = WaterHistories.Dry(Patch).With(new(-60, -5, 300e3, 0.2, Start, 2));
        TrackSimulation From(int day, int days) =>
            new(water, Mission.Grace, Start.AddDays(day), days) { Step = 60, Noise = new(1e-3, Coloured: true) };
        var onOneThread = Workers.Map(2, _ => From(1, 1).Samples(Potential).Select(sample => sample.Value).ToList())[0];
        Assert.Equal(From(0, 2).Samples(Potential).Skip(1440).Select(sample => sample.Value), onOneThread);
    }

    [Theory]
    [InlineData(false, 1, 1, 1)]
    [InlineData(true, 15.3, 1.13, 5.1)]
    public void Noise_InThreeBands_HasTheStatedPower(bool coloured, double at05, double at8, double at80)
    {
        // With a step of 5 s, the blue part is sin²(πfΔ)/(π f₁Δ)², and the red one f₀²/(f² + (2π · 900 s)⁻²).
        double[][] days = [.. Enumerable.Range(0, 40).Select(day => new SimulatedNoise(2, coloured).Draw(Potential, new(7), day, 17280))];
        double Power(double hertz) => days.Average(day => Enumerable.Range((int)(hertz * 86400) - 3, 7).Average(k =>
            Math.Pow(day.Select((value, i) => value * double.CosPi(2.0 * k * i / day.Length)).Sum(), 2) * 2 / day.Length / 4));
        Assert.All([Power(5e-4) / at05, Power(8e-3) / at8, Power(8e-2) / at80], ratio =>
            Assert.InRange(ratio, 0.75, 1.3));
    }

    [Fact]
    public void Missions_InAMonth_LeaveNoWideStripUnseen() => Assert.All(Mission.All.SelectMany(mission => mission.Pairs), orbit =>
    {
        double[] nodes = [.. Vectors.Of(30 * 15, turn => Ellipsoid.Under(orbit.At(turn * orbit.Period).A).Longitude).Order()];
        Assert.InRange(nodes.Zip(nodes[1..], (west, east) => east - west).Max(), 0, 1.5);
    });

    [Fact]
    public void Flood_OverAllSpaceAndTime_HoldsAGaussiansVolume()
    {
        var water = WaterHistories.Dry(Patch).With(new(-60, -5, 300e3, 0.2, Start.AddDays(10.5), 1.5));
        var heights = water.Heights(TrackSimulation.DaysFrom(Start, 21));
        double[] volumes = Vectors.Of(21, day => Vectors.Dot(heights.Row(day), [.. Patch.Tiles.Select(tile => tile.Area)]));
        Assert.Equal(1, volumes.Sum() / (0.2 * Math.Tau * 300e3 * 300e3 * Math.Sqrt(Math.Tau) * 1.5), 0.005);
        Assert.Equal(volumes[10], volumes.Max());
    }

    [Theory]
    [InlineData(true, new[] { 0, 0.05, 0.95, 1.05, 2 })]
    [InlineData(false, new[] { -1, -0.95, -0.05, 0.05, 1 })]
    public void GriddedWater_BetweenMaps_IsLinearAndHeldAtTheEnds(bool keepMean, double[] expected)
    {
        var water = new GriddedWater(Maps(new([0, 2, 4], [0, 2]), 3, k => [k, double.NaN]), keepMean);
        var days = TrackSimulation.DaysFrom(Start, 31);
        var heights = water.Heights([days[0], days[5], days[14], days[15], days[29]]);
        Assert.Equal(1, water.Tiling.Count);
        Assert.Equal(expected, heights.CopyColumn(0).Select(height => Math.Round(height, 9)));
        Assert.Contains("not 2005-03-31", Assert.Throws<BadInputException>(() => water.RequireCovered(days)).Message);
    }

    [Fact]
    public void GriddedWater_OverAnEmptyMap_IsInterpolated()
    {
        var water = new GriddedWater(Maps(new([0, 2], [0, 2]), 3, k => [k == 1 ? double.NaN : k]), keepMean: true);
        Assert.Equal(0.95, water.Heights([TrackSimulation.DaysFrom(Start, 31)[14]])[0, 0], 1e-9);
    }

    [Fact]
    public void GriddedWater_FinerThanADegree_IsAveraged()
    {
        var water = new GriddedWater(Maps(new([0, 0.5, 1], [-1, -0.5, 0]), 1, _ => [1, 3, double.NaN, 4]), keepMean: false);
        Assert.Equal(2, Assert.Single(water.Heights(TrackSimulation.DaysFrom(Start, 1)).Row(0).ToArray()), 1e-3);
    }

    [Fact]
    public void Showing_ABoxOverTheDateLine_IsNoWiderThanNeeded() =>
        Assert.Equal(new Grid(2, 170, -4, 11, 5), Grid.Showing(Footprint.Box(171, -168.5, -3, 6).Map, 2));

    private static WaterMaps Maps(GridCells cells, int count, Func<int, double[]> read) =>
        new("maps", cells, [.. Enumerable.Range(0, count).Select(k => new Epoch(Start.AddDays(10 * k), Start.AddDays(10 * k + 10)))], read);

    private sealed record Level(Tiling Tiling, double Metres) : IWaterHistory
    {
        public Matrix Heights(IReadOnlyList<Epoch> epochs) => Matrix.Of(epochs.Count, Tiling.Count, (_, _) => Metres);
    }
}
