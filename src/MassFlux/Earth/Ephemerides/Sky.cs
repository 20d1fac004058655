using MassFlux.Numerics;

namespace MassFlux.Earth.Ephemerides;

/// <summary>A mass in the sky.</summary>
/// <param name="GM">In m³/s².</param>
/// <param name="Position">Geocentric, in metres and celestial axes.</param>
internal readonly record struct Body(double GM, Vector3D Position);

/// <summary>Where the Sun, the Moon and the planets are at one time.</summary>
internal sealed class Sky
{
    private const double SunGM = 1.32712440041e20, MoonOverEarth = 0.0123000371;

    /// <summary>With the Sun's mass over each one's. Mercury and those beyond Saturn perturb a low orbit by under 1e-12 m/s².</summary>
    private static readonly (PlanetOrbit Orbit, double MassRatio)[] Others =
        [(PlanetOrbit.Venus, 408_523.7), (PlanetOrbit.Mars, 3_098_704), (PlanetOrbit.Jupiter, 1047.349), (PlanetOrbit.Saturn, 3497.902)];

    public Sky(double centuries)
    {
        Moon = new(MoonOverEarth * Planet.GM, LunarOrbit.At(centuries));
        Sun = new(SunGM, Moon.Position * (MoonOverEarth / (1 + MoonOverEarth)) - PlanetOrbit.EarthAndMoon.At(centuries));
        Planets = Array.ConvertAll(Others, planet => new Body(SunGM / planet.MassRatio, Sun.Position + planet.Orbit.At(centuries)));
    }

    public Body Sun { get; }

    public Body Moon { get; }

    /// <summary>Venus, Mars, Jupiter and Saturn.</summary>
    public Body[] Planets { get; }
}
