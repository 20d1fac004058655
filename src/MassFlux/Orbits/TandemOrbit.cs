using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Orbits;

/// <summary>Two satellites on one circular orbit, whose plane drifts with the Earth's oblateness. B flies ahead of A.</summary>
/// <param name="Height">Metres above the equator.</param>
/// <param name="InclinationDegrees">The tilt of the orbit against the equator.</param>
/// <param name="Separation">Metres along the orbit.</param>
internal sealed record TandemOrbit(double Height, double InclinationDegrees, double Separation)
{
    /// <summary>GRACE in the middle of its life.</summary>
    public static TandemOrbit Grace { get; } = new(460e3, 89, 220e3);

    /// <summary>Seconds from one crossing of the equator northward to the next.</summary>
    public double Period => Math.Tau / (MeanMotion * (1 + Oblateness * (4 * CosInclination * CosInclination - 1)));

    private double Radius => Planet.Radius + Height;

    private double MeanMotion => Math.Sqrt(Planet.GM / Math.Pow(Radius, 3));

    private double Oblateness => 1.5 * Planet.J2 * Math.Pow(Planet.Radius / Radius, 2);

    private double CosInclination => double.CosPi(InclinationDegrees / 180);

    /// <summary>Earth-fixed positions. At time zero the pair's middle crosses the equator northward at Greenwich.</summary>
    public (Vector3D A, Vector3D B) At(double seconds)
    {
        double node = (-Oblateness * MeanMotion * CosInclination - Planet.RotationRate) * seconds;
        double middle = Math.Tau * seconds / Period;
        double half = Separation / Radius / 2;
        return (InPlane(middle - half).TurnedAboutZ(node), InPlane(middle + half).TurnedAboutZ(node));
    }

    private Vector3D InPlane(double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return new Vector3D(cos, sin * CosInclination, sin * double.SinPi(InclinationDegrees / 180)) * Radius;
    }
}
