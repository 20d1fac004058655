using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Numerics;
using MassFlux.Observations.Tracks;
using MassFlux.Orbits;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;

namespace MassFlux.Tests.Support;

/// <summary>Tracks over a part of Africa, whose water lies on exactly the cells that a test solves for.</summary>
internal sealed class TrackWorld(string tiles)
{
    public const int FirstDay = 1200;

    public static Footprint Region { get; } = Footprint.Box(10, 30, -10, 20);

    public Tiling Tiling { get; } = Domain.Of(TileScheme.Parse(tiles), Region, null, null).Shown;

    public TrackRun Papers => new(TileScheme.Parse(tiles));

    public static MassSeries Solve(TrackRun run, IEnumerable<TrackSample> samples, MemoryStore? store = null) =>
        run.Solve(samples, store ?? new());

    /// <summary>Smooth water of about a decimetre, which drifts.</summary>
    public double[] Water(double day) =>
        [.. Tiling.Tiles.Select(tile => 0.15 * Math.Sin(tile.Centre.Z / 6e5 + day / 9) * Math.Cos(tile.Centre.Y / 7e5))];

    public Matrix Partials(IReadOnlyList<TrackSample> samples)
    {
        var partials = new Matrix(samples.Count, Tiling.Count);
        var arc = Arc.Of(samples);
        new TileOperator(Tiling, LoveNumbers.HanWahr, Observable.PotentialDifference, 6.8e6, 6.84e6).Partials(arc, partials);
        return partials;
    }

    /// <param name="noise">Called sample by sample, in order of time.</param>
    public List<TrackSample> Tracks(IEnumerable<int> days, double step, Func<int, double[]> water, Func<TrackSample, double> noise)
    {
        var screening = new TrackScreening(Region, double.MaxValue, false, false);
        var samples = days.SelectMany(day => Enumerable.Range(0, (int)(86400 / step)).Select(i => (FirstDay + day) * 86400.0 + i * step))
            .Select(time => new TrackSample(time, TandemOrbit.Grace.At(time).A, TandemOrbit.Grace.At(time).B, 0))
            .Where(screening.IsOver)
            .ToList();
        var partials = Partials(samples);
        var maps = days.ToDictionary(day => FirstDay + day, water);
        return [.. samples.Select((sample, i) => sample with { Value = partials.Row(i).Dot(maps[sample.Day]) + noise(sample) })];
    }
}
