using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Orbits.Forces;

/// <summary>
/// General relativity near the Earth (IERS Conventions 2010, eq. 10.12), without de Sitter's term, which only turns an orbit.
/// </summary>
internal sealed class Relativity : IForce
{
    public const double SpeedOfLight = 299_792_458;

    /// <summary>The Earth's angular momentum per unit of mass, in m²/s.</summary>
    private const double Spin = 9.8e8;

    public Vector3D Acceleration(Moment moment, OrbitState state)
    {
        var (r, v) = state;
        double distance = r.Length;
        var spin = moment.ToEarthFixed.Z * Spin;
        var schwarzschild = r * (4 * Planet.GM / distance - v.Dot(v)) + v * (4 * r.Dot(v));
        var lenseThirring = r.Cross(v) * (6 * r.Dot(spin) / (distance * distance)) + v.Cross(spin) * 2;
        return (schwarzschild + lenseThirring) * (Planet.GM / (SpeedOfLight * SpeedOfLight * distance * distance * distance));
    }
}
