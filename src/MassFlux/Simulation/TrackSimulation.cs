using System.Collections.Concurrent;
using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations.Tracks;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;
using MassFlux.Surface.Products;

namespace MassFlux.Simulation;

/// <summary>
/// What a mission would measure over a history of water that is constant within each day. A day's samples do not depend on which other
/// days are simulated, nor a sample's noise on the region.
/// </summary>
/// <param name="start">A midnight.</param>
internal sealed class TrackSimulation(IWaterHistory water, Mission mission, DateTime start, int days)
{
    public const double DefaultStep = 5;

    /// <summary>Range rates start anew from the reference orbit this often, as a producer's fit of short arcs would.</summary>
    private const double ArcSeconds = 2700;

    private readonly ConcurrentDictionary<Observable, TrackOperator> operators = [];
    private TileLoading? loading;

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

    /// <summary>If given, only the water's gravity up to this degree counts, which is far quicker to work out.</summary>
    public int? MaxDegree { get; init; }

    public ulong Seed { get; init; } = 1;

    public static Epoch[] DaysFrom(DateTime start, int count) =>
        [.. Enumerable.Range(0, count).Select(k => new Epoch(start.AddDays(k), start.AddDays(k + 1)))];

    /// <summary>In order of time, and computed a day at a time as they are asked for.</summary>
    public IEnumerable<TrackSample> Samples(Observable observable) => Days.SelectMany(day => Samples(observable, day));

    /// <summary>One day's, in order of time. Several pairs are numbered from 1.</summary>
    public TrackSample[] Samples(Observable observable, Epoch day)
    {
        int number = (int)Math.Round(Epoch.DaysSinceOrigin(day.Start));
        var state = new Lazy<double[]>(() => State(day));
        var partials = new Lazy<TrackOperator>(() => operators.GetOrAdd(observable, NewOperator));
        return [.. Enumerable.Range(0, mission.Pairs.Count).SelectMany(OfPair).OrderBy(sample => sample.Seconds)];

        IEnumerable<TrackSample> OfPair(int pair)
        {
            var noise = NoiseAlongTrack(observable, pair, number).ToList();
            if (!noise.Exists(IsKept) || state.Value.All(value => value == 0))
            {
                return noise.Where(IsKept);
            }

            return observable == Observable.RangeRate
                ? noise.GroupBy(sample => sample.Arc).SelectMany(arc => WithOrbits([.. arc]))
                : WithSignal([.. noise.Where(IsKept)]);
        }

        IEnumerable<TrackSample> WithSignal(TrackSample[] samples)
        {
            var signals = partials.Value.Values(Arc.Of(samples), state.Value);
            return samples.Zip(signals, (sample, signal) => sample with { Value = sample.Value + signal });
        }

        // The satellites fly on between the samples that are kept, and the integration needs a few more at either end.
        IEnumerable<TrackSample> WithOrbits(TrackSample[] arc)
        {
            const int Margin = 8;
            int first = Array.FindIndex(arc, IsKept);
            if (first < 0)
            {
                return [];
            }

            int end = Array.FindLastIndex(arc, IsKept) + 1;
            return WithSignal(arc[Math.Max(0, first - Margin)..Math.Min(arc.Length, end + Margin)]).Where(IsKept);
        }
    }

    /// <summary>To the millimetre, so that a few digits in a file give exactly the position that the value was computed for.</summary>
    private static Vector3D Rounded(Vector3D position) =>
        new(Math.Round(position.X, 3), Math.Round(position.Y, 3), Math.Round(position.Z, 3));

    private double[] State(Epoch day)
    {
        var heights = water.Heights([day]);
        if (MaxDegree is not { } degree)
        {
            return heights.Row(0).ToArray();
        }

        loading ??= new(water.Tiling, new(degree, 2), LoveNumbers.HanWahr);
        return loading.Apply(heights.Transposed.Copy()).CopyColumn(0);
    }

    private TrackOperator NewOperator(Observable observable) => MaxDegree is { } degree
        ? new HarmonicOperator(new(degree, 2), observable)
        : new TileOperator(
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
            int arc = observable == Observable.RangeRate ? (int)Math.Floor(seconds / ArcSeconds) : 0;
            return new TrackSample(seconds, Rounded(a), Rounded(b), noise, Pair: mission.Pairs.Count > 1 ? pair + 1 : 0, Arc: arc);
        });
    }

    private bool IsKept(TrackSample sample) => !Gaps.Any(gap => gap.Contains(Epoch.Origin.AddSeconds(sample.Seconds)))
        && (Region?.IsUnder(sample.Middle) ?? true);
}
