using MassFlux.Numerics;
using MassFlux.Orbits;

namespace MassFlux.Observations.Tracks;

/// <summary>An unbroken stretch of one pair's flight: times in seconds, and the Earth-fixed positions of both satellites.</summary>
internal sealed record Arc(double[] Seconds, Vector3D[] A, Vector3D[] B)
{
    public int Count => Seconds.Length;

    public Arc this[Range part] => new(Seconds[part], A[part], B[part]);

    public static Arc Of(IReadOnlyList<TrackSample> samples) =>
        new(
            [.. samples.Select(sample => sample.Seconds)],
            [.. samples.Select(sample => sample.A)],
            [.. samples.Select(sample => sample.B)]);

    public static Arc Along(TandemOrbit orbit, double start, double step, int count)
    {
        double[] seconds = Vectors.Of(count, i => start + i * step);
        var positions = Array.ConvertAll(seconds, orbit.At);
        return new(seconds, Array.ConvertAll(positions, pair => pair.A), Array.ConvertAll(positions, pair => pair.B));
    }
}
