using System.Collections.Concurrent;
using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Surface;

namespace MassFlux.Simulation;

/// <summary>
/// What a mission would measure over a history of water that is constant within each day. A day's samples do not depend on which other
/// days are simulated, nor a sample's noise on the region.
/// </summary>
/// <param name="start">A midnight.</param>
internal sealed class TrackSimulation(IWaterHistory water, Mission mission, DateTime start, int days)
{
    public const double DefaultStep = 5;

    /// <summary>Enough rows of partials to keep each core busy.</summary>
    private const int RowsPerCore = 64;

    private readonly ConcurrentDictionary<Observable, TileOperator> operators = [];

    public IWaterHistory Water => water;

    public Mission Mission => mission;

    /// <summary>Every day, those in gaps too.</summary>
    public IReadOnlyList<Epoch> Days { get; } = DaysFrom(start, days);

    /// <summary>Seconds; it divides a day.</summary>
    public double Step { get; init; } = DefaultStep;

    /// <summary>Only samples with the pair's middle over it are kept. The water is not cut to it.</summary>
    public Footprint? Region { get; init; }

    public IReadOnlyList<Epoch> Gaps { get; init; } = [];

    public SimulatedNoise Noise { get; init; } = SimulatedNoise.Default;

    public ulong Seed { get; init; } = 1;

    public static Epoch[] DaysFrom(DateTime start, int count) =>
        [.. Enumerable.Range(0, count).Select(k => new Epoch(start.AddDays(k), start.AddDays(k + 1)))];

    /// <summary>In order of time, and computed a day at a time as they are asked for.</summary>
    public IEnumerable<TrackSample> Samples(Observable observable) => Days.SelectMany(day => Samples(observable, day));

    /// <summary>One day's, in order of time. Several pairs are numbered from 1.</summary>
    public TrackSample[] Samples(Observable observable, Epoch day)
    {
        int number = (int)Math.Round(Epoch.DaysSinceOrigin(day.Start));
        TrackSample[] samples = [.. Enumerable.Range(0, mission.Pairs.Count)
            .SelectMany(pair => NoiseAlongTrack(observable, pair, number))
            .Where(IsKept)
            .OrderBy(sample => sample.Seconds)];
        double[] heights = samples.Length > 0 ? water.Heights([day]).Row(0).ToArray() : [];
        if (heights.Any(height => height != 0))
        {
            AddSignal(samples, operators.GetOrAdd(observable, NewOperator), heights);
        }

        return samples;
    }

    private static void AddSignal(TrackSample[] samples, TileOperator tiles, double[] heights)
    {
        var partials = new Matrix(Math.Min(samples.Length, RowsPerCore * Workers.Available), tiles.Count);
        Workers.InOrder(samples.Length, partials.Rows, (first, count) =>
        {
            var batch = samples[first..(first + count)];
            tiles.Partials(Arc.Of(batch), partials.RowRange(0, count));
            Workers.For(count, i => samples[first + i] = batch[i] with { Value = batch[i].Value + Vectors.Dot(partials.Row(i), heights) });
        });
    }

    /// <summary>To the millimetre, so that a few digits in a file give exactly the position that the value was computed for.</summary>
    private static Vector3D Rounded(Vector3D position) =>
        new(Math.Round(position.X, 3), Math.Round(position.Y, 3), Math.Round(position.Z, 3));

    private TileOperator NewOperator(Observable observable) => new(
        water.Tiling,
        LoveNumbers.HanWahr,
        observable,
        Planet.Radius + mission.Pairs.Min(pair => pair.Height),
        Planet.Radius + mission.Pairs.Max(pair => pair.Height));

    private IEnumerable<TrackSample> NoiseAlongTrack(Observable observable, int pair, int day)
    {
        // Negative labels keep clear of those that synthetic water takes from the same seed.
        var random = new RandomStream(Seed).Branch(-1 - pair);
        return Noise.Draw(observable, random, day, (int)Math.Round(TrackSample.SecondsPerDay / Step)).Select((noise, i) =>
        {
            double seconds = day * TrackSample.SecondsPerDay + i * Step;
            var (a, b) = mission.Pairs[pair].At(seconds);
            return new TrackSample(seconds, Rounded(a), Rounded(b), noise, Pair: mission.Pairs.Count > 1 ? pair + 1 : 0);
        });
    }

    private bool IsKept(TrackSample sample) => !Gaps.Any(gap => gap.Contains(Epoch.Origin.AddSeconds(sample.Seconds)))
        && (Region?.IsUnder(sample.Middle) ?? true);
}
