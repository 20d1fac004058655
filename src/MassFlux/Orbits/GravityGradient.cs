using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Orbits;

/// <summary>How the gravity of the Earth's mass and flattening changes about a point. The rest of the field adds a part in 10⁴.</summary>
internal readonly struct GravityGradient
{
    private readonly Vector3D up, pole;
    private readonly double central, flattening, sinLatitude;

    /// <param name="pole">The Earth's axis, in the axes of the position.</param>
    public GravityGradient(Vector3D position, Vector3D pole)
    {
        double r = position.Length;
        up = position * (1 / r);
        this.pole = pole;
        central = Planet.GM / (r * r * r);
        flattening = 1.5 * Planet.J2 * central * (Planet.Radius / r) * (Planet.Radius / r);
        sinLatitude = up.Dot(pole);
    }

    /// <summary>The change of the acceleration over a small shift.</summary>
    public Vector3D Times(Vector3D shift)
    {
        double u = sinLatitude;
        double upward = up.Dot(shift);
        double poleward = pole.Dot(shift);
        return shift * (-central - flattening * (1 - 5 * u * u))
            + up * (3 * central * upward + flattening * (10 * u * poleward - (35 * u * u - 5) * upward))
            + pole * (flattening * (10 * u * upward - 2 * poleward));
    }
}
