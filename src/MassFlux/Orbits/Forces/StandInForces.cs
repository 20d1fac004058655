using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Orbits.Forces;

/// <summary>A pulse of one pair of attitude thrusters, in GPS seconds.</summary>
/// <param name="Pair">From 0 to 5: each way about each axis.</param>
internal readonly record struct Firing(double Seconds, double Duration, int Pair);

/// <summary>
/// Stands in for a satellite's accelerometer during a day. Each arc has a constant acceleration of its own. All else has a shape that
/// water cannot mimic, and one size for the whole day: sunlight, which ends at the Earth's shadow; the drag's swing round the orbit; and
/// the push of each pair of thrusters, which are never quite balanced.
/// </summary>
/// <param name="firings">In order of time.</param>
internal sealed class StandInForces(Firing[] firings)
{
    public const int ThrusterPairs = 6;

    /// <summary>In m/s²: as much as drag reached in GRACE's last months; the pressure of sunlight; a tenth of a thruster's push.</summary>
    public const double DragSigma = 1e-5, SunlightSigma = 5e-8, ThrustSigma = 2e-6;

    /// <summary>Cycles per revolution. Faster waves of the drag would take the water's signal.</summary>
    private const int DragWaves = 2;

    /// <summary>Metres over which the sun sets.</summary>
    private const double Penumbra = 60e3;

    private readonly Unknown[] shared =
    [
        .. Unknown.Several(9, SunlightSigma, areLate: true),
        .. Unknown.Several(2 * DragWaves, DragSigma / 10, areLate: true),
        .. Unknown.Several(firings.Length > 0 ? 3 * ThrusterPairs : 0, ThrustSigma, areLate: true),
    ];

    public IAdjustedForce During(Moment[] moments) => new Part(
        shared,
        moments[moments.Length / 2].Sky.Sun.Position.Direction,
        firings.Where(firing => firing.Seconds > moments[0].Seconds && firing.Seconds < moments[^1].Seconds)
            .ToLookup(firing => (int)Math.Round(firing.Seconds + firing.Duration / 2 - moments[0].Seconds)),
        moments[0].Seconds);

    /// <param name="pulses">By the second of the arc, which is the step that forces are summed at.</param>
    private sealed class Part(Unknown[] shared, Vector3D toSun, ILookup<int, Firing> pulses, double start) : IAdjustedForce
    {
        private readonly EmpiricalAcceleration constant = new(DragSigma);

        public IReadOnlyList<Unknown> Unknowns => field ??= [.. constant.Unknowns, .. shared];

        public Vector3D Acceleration(double seconds, OrbitState state, Span<Vector3D> partials)
        {
            partials.Clear();
            constant.Acceleration(seconds, state, partials);
            ReadOnlySpan<Vector3D> axes = partials[..3];
            int next = axes.Length;

            // Each face pushes back in proportion to the light that falls on it.
            double clearance = (state.Position - toSun * Math.Min(state.Position.Dot(toSun), 0)).Length - Planet.Radius;
            double light = Math.Clamp(0.5 + clearance / Penumbra, 0, 1);
            foreach (var face in axes)
            {
                foreach (var axis in axes)
                {
                    partials[next++] = axis * (light * axis.Dot(toSun) * Math.Abs(face.Dot(toSun)));
                }
            }

            double fromEquator = Math.Atan2(axes[2].Z, axes[0].Z);
            for (int cycles = 1; cycles <= DragWaves; cycles++)
            {
                partials[next++] = axes[0] * Math.Cos(cycles * fromEquator);
                partials[next++] = axes[0] * Math.Sin(cycles * fromEquator);
            }

            foreach (var pulse in pulses[(int)Math.Round(seconds - start)])
            {
                for (int axis = 0; axis < axes.Length; axis++)
                {
                    partials[next + axes.Length * pulse.Pair + axis] += axes[axis] * pulse.Duration;
                }
            }

            return default;
        }
    }
}
