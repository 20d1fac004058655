using MassFlux.Earth;
using MassFlux.Earth.Ephemerides;
using MassFlux.Numerics;

namespace MassFlux.Orbits.Forces;

/// <summary>The attraction of masses in the sky on the satellite, less their attraction on the Earth.</summary>
internal sealed class ThirdBodies(Func<Sky, Body[]> chosen) : IForce
{
    public static ThirdBodies Sun { get; } = new(sky => [sky.Sun]);

    public static ThirdBodies Moon { get; } = new(sky => [sky.Moon]);

    public static ThirdBodies Planets { get; } = new(sky => sky.Planets);

    public Vector3D Acceleration(Moment moment, OrbitState state)
    {
        Vector3D sum = default;
        foreach (var (gm, position) in chosen(moment.Sky))
        {
            sum += (PointMass(position - state.Position) - PointMass(position) - IndirectJ2(position, moment.ToEarthFixed.Z)) * gm;
        }

        return sum;
    }

    private static Vector3D PointMass(Vector3D toward) => toward * (1 / (toward.Dot(toward) * toward.Length));

    /// <summary>The reaction to the attraction of the Earth's flattening on the body.</summary>
    private static Vector3D IndirectJ2(Vector3D toward, Vector3D pole)
    {
        double squared = toward.Dot(toward);
        double u = toward.Direction.Dot(pole);
        double size = 1.5 * Planet.J2 * Planet.Radius * Planet.Radius / (squared * squared);
        return (toward.Direction * (1 - 5 * u * u) + pole * (2 * u)) * size;
    }
}
