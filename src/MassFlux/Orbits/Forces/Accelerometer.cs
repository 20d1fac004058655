using MassFlux.Numerics;

namespace MassFlux.Orbits.Forces;

/// <summary>
/// A day of an accelerometer, turned by the attitude. On each axis the truth is (1 + s)(reading − mean reading) + b(t), with one scale s
/// and a bias b that is linear between knots three hours apart. Without the mean, which is nearly all bias, s and b are well apart.
/// </summary>
/// <param name="readings">In m/s² and the satellite's axes.</param>
internal sealed class Accelerometer(Sampled<Vector3D> readings, Sampled<Attitude> attitudes)
{
    private const double KnotSpacing = 3 * 3600, ScaleSigma = 0.1, BiasSigma = 1e-5;

    private readonly Sampled<Vector3D> readings = readings;
    private readonly Sampled<Attitude> attitudes = attitudes;
    private readonly Vector3D mean = readings.Values.Aggregate((sum, reading) => sum + reading) * (1.0 / readings.Count);
    private readonly Unknown[] scales = Unknown.Several(3, ScaleSigma, areLate: true);
    private readonly Unknown[] biases =
        Unknown.Several(3 * (int)((readings.Seconds[^1] - readings.Seconds[0]) / KnotSpacing + 2), BiasSigma);

    /// <summary>1 + s for x, y and z, as estimated so far.</summary>
    public double[] Scales => Array.ConvertAll(scales, scale => 1 + scale.Value);

    /// <summary>The force between two times that the readings and the attitudes cover.</summary>
    public IAdjustedForce During(double from, double to) => new Part(this, (int)Knots(from), (int)Knots(to) + 1);

    private double Knots(double seconds) => (seconds - readings.Seconds[0]) / KnotSpacing;

    private sealed class Part(Accelerometer whole, int firstKnot, int lastKnot) : IAdjustedForce
    {
        public IReadOnlyList<Unknown> Unknowns { get; } = [.. whole.scales, .. whole.biases[(3 * firstKnot)..(3 * lastKnot + 3)]];

        public Vector3D Acceleration(double seconds, OrbitState state, Span<Vector3D> slopes)
        {
            var (before, after, share) = whole.readings.Around(seconds);
            var reading = before + (after - before) * share - whole.mean;
            var (turned, turnedNext, turnShare) = whole.attitudes.Around(seconds);
            var toSatellite = turned.Toward(turnedNext, turnShare).ToSatellite;
            for (int axis = 0; axis < 3; axis++)
            {
                var direction = toSatellite.Undo(SpaceVectors.Axis(axis));
                slopes[axis] = direction * reading.Component(axis);
                for (int knot = firstKnot; knot <= lastKnot; knot++)
                {
                    slopes[3 * (1 + knot - firstKnot) + axis] = direction * Math.Max(0, 1 - Math.Abs(whole.Knots(seconds) - knot));
                }
            }

            return toSatellite.Undo(reading);
        }
    }
}
