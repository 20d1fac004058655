using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Orbits;

namespace MassFlux.Simulation;

/// <summary>
/// What a simulated accelerometer feels: drag in air that is denser by day and has waves in it, and the pressure of sunlight.
/// </summary>
/// <param name="strength">Relative to a usual GRACE satellite.</param>
internal sealed class SurfaceForces(double strength) : IForce
{
    /// <summary>In m/s².</summary>
    private const double Drag = 1.5e-7, Sunlight = 4e-8;

    /// <summary>In metres: over which the air thins by e, of its waves, and of the edge of the Earth's shadow.</summary>
    private const double ScaleHeight = 60e3, Wavelength = 2500e3, Penumbra = 100e3;

    public Vector3D Acceleration(Moment moment, OrbitState state) => At(state, moment.Sky.Sun.Position.Direction);

    public Vector3D At(OrbitState state, Vector3D toSun)
    {
        var (position, velocity) = state;
        var wind = velocity - new Vector3D(0, 0, Planet.RotationRate).Cross(position);
        double sunward = position.Dot(toSun);
        double height = position.Length - Planet.Radius;
        double density = Math.Exp((460e3 - height) / ScaleHeight) * (1 + 0.5 * sunward / position.Length)
            * (1 + 0.1 * double.SinPi(2 * position.Z / Wavelength));
        double clearance = (position - toSun * Math.Min(sunward, 0)).Length - Planet.Radius;
        return (wind.Direction * (Drag * density) + toSun * (Sunlight * (1 + Math.Tanh(clearance / Penumbra)) / 2)) * -strength;
    }
}
