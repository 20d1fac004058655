using MassFlux.Numerics;

namespace MassFlux.Orbits.Forces;

/// <summary>
/// A day of an accelerometer, turned by the attitude. On each axis the truth is (1 + s)(reading − mean reading) + b(t), with one scale s
/// and a bias b that is linear between knots. Without the mean, which is nearly all bias, s and b are well apart.
/// </summary>
internal sealed class Accelerometer
{
    private const double ScaleSigma = 0.1, BiasSigma = 1e-5;

    /// <summary>
    /// Seconds, for x, y and z. Along the track and upward the bias only drifts, since more knots would take the water's longest waves.
    /// The axis across the track is the least stable, and the ranging hardly feels it.
    /// </summary>
    private static readonly double[] KnotSpacings = [86400, 3 * 3600, 86400];

    private readonly Sampled<Vector3D> readings;
    private readonly Sampled<Attitude> attitudes;
    private readonly Vector3D mean;
    private readonly Unknown[] scales = Unknown.Several(3, ScaleSigma, areLate: true);
    private readonly Knot[] knots;

    /// <param name="readings">In m/s² and the satellite's axes.</param>
    public Accelerometer(Sampled<Vector3D> readings, Sampled<Attitude> attitudes)
    {
        this.readings = readings;
        this.attitudes = attitudes;
        mean = readings.Values.Aggregate((sum, reading) => sum + reading) * (1.0 / readings.Count);
        double start = readings.Seconds[0];
        double span = readings.Seconds[^1] - start;
        knots = [.. KnotSpacings.SelectMany((usual, axis) =>
        {
            int steps = (int)Math.Max(1, Math.Round(span / usual));
            return Unknown.Several(steps + 1, BiasSigma).Select((bias, k) => new Knot(axis, start + k * span / steps, span / steps, bias));
        })];
    }

    /// <summary>1 + s for x, y and z, as estimated so far.</summary>
    public double[] Scales => Array.ConvertAll(scales, scale => 1 + scale.Value);

    /// <summary>The force between two times that the readings and the attitudes cover.</summary>
    public IAdjustedForce During(double from, double to) =>
        new Part(this, Array.FindAll(knots, knot => knot.Seconds + knot.Reach > from && knot.Seconds - knot.Reach < to));

    private sealed record Knot(int Axis, double Seconds, double Reach, Unknown Bias);

    private sealed class Part(Accelerometer whole, Knot[] knots) : IAdjustedForce
    {
        public IReadOnlyList<Unknown> Unknowns { get; } = [.. whole.scales, .. knots.Select(knot => knot.Bias)];

        public Vector3D Acceleration(double seconds, OrbitState state, Span<Vector3D> partials)
        {
            var (before, after, share) = whole.readings.Around(seconds);
            var reading = before + (after - before) * share - whole.mean;
            var (turned, turnedNext, turnShare) = whole.attitudes.Around(seconds);
            var toSatellite = turned.Toward(turnedNext, turnShare).ToSatellite;
            ReadOnlySpan<Vector3D> axes = [toSatellite.X, toSatellite.Y, toSatellite.Z];
            for (int axis = 0; axis < axes.Length; axis++)
            {
                partials[axis] = axes[axis] * reading.Component(axis);
            }

            for (int k = 0; k < knots.Length; k++)
            {
                partials[axes.Length + k] = axes[knots[k].Axis] * Math.Max(0, 1 - Math.Abs(seconds - knots[k].Seconds) / knots[k].Reach);
            }

            return toSatellite.Undo(reading);
        }
    }
}
