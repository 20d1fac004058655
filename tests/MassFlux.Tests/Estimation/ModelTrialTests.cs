using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Processes;
using MassFlux.Numerics;
using MassFlux.Observations.Tracks;
using MassFlux.Simulation;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;

namespace MassFlux.Tests.Estimation;

/// <summary>A learned model against the self-tuned prior, in worlds whose water swings in three patterns.</summary>
[Trait("Speed", "Slow")]
public class ModelTrialTests
{
    private const int Degree = 10, Days = 12, Patterns = 3;

    private static readonly DateTime Start = new(2005, 3, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly Tiling Tiles = Tiling.Whole(TileScheme.Parse("equal-area:10").Cells());
    private static readonly HarmonicBasis Basis = new(Degree, LoveNumbers.HanWahr, new(Regions.BuiltIn));
    private static readonly Matrix Truth = Water(world: 1, Days, seed: 1);

    private static readonly TrackSeries Tracks = TrackSeries.Of(
        new TrackSimulation(WaterHistories.Of(Tiles, OnDays), Mission.Grace, Start, Days) { MaxDegree = Degree }
            .Samples(Observable.PotentialDifference),
        new());

    private static readonly Lazy<double> SelfTunedError = new(() => ErrorUnder(new SelfTunedPrior()));

    [Fact]
    public void Estimate_UnderAModelOfTheSameWorld_BeatsTheSelfTunedPrior() =>
        Assert.InRange(ErrorUnder(ModelOf(world: 1)) / SelfTunedError.Value, 0, 0.8);

    [Fact]
    public void Estimate_UnderAModelOfAnotherWorld_LosesNothing() =>
        Assert.InRange(ErrorUnder(ModelOf(world: 2)) / SelfTunedError.Value, 0, 1.02);

    private static Matrix OnDays(IReadOnlyList<Epoch> days) => Truth.RowsAt([.. days.Select(day => (day.Start - Start).Days)]);

    private static ProcessModel ModelOf(ulong world)
    {
        var days = TrackSimulation.DaysFrom(Start.AddYears(-2), 730);
        var water = Water(world, days.Length, seed: 2);
        return new ModelLearning(Basis).Learn([new("earlier years", days, Tiles, k => water.Row(k).ToArray())], Progress.None).Model;
    }

    /// <summary>Each pattern has 1 cm on each tile, and a memory of three days.</summary>
    private static Matrix Water(ulong world, int days, ulong seed)
    {
        double kept = Math.Exp(-1 / 3.0);
        var amplitudes = new RandomStream(seed).Normal(days, Patterns);
        for (int day = 1; day < days; day++)
        {
            amplitudes.RowRange(day, 1).Scale(Math.Sqrt(1 - kept * kept));
            amplitudes.Row(day).AddScaled(amplitudes.Row(day - 1), kept);
        }

        amplitudes.Scale(0.01);
        return amplitudes * new RandomStream(10 + world).Normal(Patterns, Tiles.Count);
    }

    /// <summary>The RMS over the coefficients.</summary>
    private static double ErrorUnder(KalmanPrior prior)
    {
        var solution = new Kalman { Unknowns = new() { Harmonics = Degree }, Prior = prior }.Estimate(Tracks).Harmonic!;
        var error = solution.Coefficients.RowRange(0, Days).ColumnsAt(Basis.Harmonics.PlacesIn(solution.Harmonics));
        error.Add(Basis.FromHeights(Tiles)(Truth), -1);
        return Math.Sqrt(error.Dot(error) / (error.Rows * error.Columns));
    }
}
