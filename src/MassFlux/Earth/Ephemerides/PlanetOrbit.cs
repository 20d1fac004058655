using MassFlux.Earth.Frames;
using MassFlux.Numerics;

namespace MassFlux.Earth.Ephemerides;

/// <summary>
/// A planet's mean ellipse about the Sun, with the elements of Standish for 1800 to 2050. Each is its value at J2000 and its change per
/// century; the axis is in astronomical units, and angles are degrees in the ecliptic of J2000.
/// </summary>
internal sealed record PlanetOrbit(
    (double, double) Axis,
    (double, double) Eccentricity,
    (double, double) Inclination,
    (double, double) MeanLongitude,
    (double, double) Perihelion,
    (double, double) Node)
{
    /// <summary>Of the centre of mass of the Earth and the Moon.</summary>
    public static readonly PlanetOrbit EarthAndMoon = new(
        (1.00000261, 0.00000562), (0.01671123, -0.00004392), (-0.00001531, -0.01294668),
        (100.46457166, 35999.37244981), (102.93768193, 0.32327364), (0, 0));

    public static readonly PlanetOrbit Venus = new(
        (0.72333566, 0.00000390), (0.00677672, -0.00004107), (3.39467605, -0.00078890),
        (181.97909950, 58517.81538729), (131.60246718, 0.00268329), (76.67984255, -0.27769418));

    public static readonly PlanetOrbit Mars = new(
        (1.52371034, 0.00001847), (0.09339410, 0.00007882), (1.84969142, -0.00813131),
        (-4.55343205, 19140.30268499), (-23.94362959, 0.44441088), (49.55953891, -0.29257343));

    public static readonly PlanetOrbit Jupiter = new(
        (5.20288700, -0.00011607), (0.04838624, -0.00013253), (1.30439695, -0.00183714),
        (34.39644051, 3034.74612775), (14.72847983, 0.21252668), (100.47390909, 0.20469106));

    public static readonly PlanetOrbit Saturn = new(
        (9.53667594, -0.00125060), (0.05386179, -0.00050991), (2.48599187, 0.00193609),
        (49.95424423, 1222.49362201), (92.59887831, -0.41897216), (113.66242448, -0.28867794));

    private const double AstronomicalUnit = 149_597_870_700;

    private static readonly Rotation ToEcliptic = Precession.ToEcliptic(0);

    /// <summary>From the Sun, in metres and celestial axes.</summary>
    public Vector3D At(double centuries)
    {
        double Now((double Value, double Rate) element) => element.Value + element.Rate * centuries;
        double Angle((double, double) element) => double.DegreesToRadians(Now(element));
        double e = Now(Eccentricity);
        double mean = Angle(MeanLongitude) - Angle(Perihelion);
        double eccentric = mean + e * Math.Sin(mean);
        for (int i = 0; i < 2; i++)
        {
            eccentric += (mean - eccentric + e * Math.Sin(eccentric)) / (1 - e * Math.Cos(eccentric));
        }

        var inPlane = new Vector3D(Math.Cos(eccentric) - e, Math.Sqrt(1 - e * e) * Math.Sin(eccentric), 0) * (Now(Axis) * AstronomicalUnit);
        var tilted = Rotation.AboutX(Angle(Inclination)).Undo(inPlane.TurnedAboutZ(Angle(Perihelion) - Angle(Node)));
        return ToEcliptic.Undo(tilted.TurnedAboutZ(Angle(Node)));
    }
}
