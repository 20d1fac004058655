using MassFlux.Numerics;

namespace MassFlux.Earth;

/// <summary>The WGS 84 ellipsoid, on which the water lies. Angles are geodetic and in degrees.</summary>
internal static class Ellipsoid
{
    public const double EquatorialRadius = 6378137;
    public const double Flattening = 1 / 298.257223563;
    private const double EccentricitySquared = Flattening * (2 - Flattening);

    public static Vector3D Position(double longitude, double latitude)
    {
        var (sin, cos) = double.SinCosPi(latitude / 180);
        var (sinLongitude, cosLongitude) = double.SinCosPi(longitude / 180);
        double normal = EquatorialRadius / Math.Sqrt(1 - EccentricitySquared * sin * sin);
        return new(normal * cos * cosLongitude, normal * cos * sinLongitude, normal * (1 - EccentricitySquared) * sin);
    }

    /// <summary>The point of the surface in the given direction from the centre.</summary>
    public static (double Longitude, double Latitude) Under(Vector3D point) => (
        double.Atan2Pi(point.Y, point.X) * 180,
        double.Atan2Pi(point.Z, (1 - EccentricitySquared) * double.Hypot(point.X, point.Y)) * 180);

    /// <summary>The area between two parallels, all the way round.</summary>
    public static double BandArea(double south, double north) => AreaFromEquator(north) - AreaFromEquator(south);

    private static double AreaFromEquator(double latitude)
    {
        double sin = double.SinPi(latitude / 180);
        double e = Math.Sqrt(EccentricitySquared);
        return Math.PI * EquatorialRadius * EquatorialRadius * (1 - e * e) * (sin / (1 - e * e * sin * sin) + Math.Atanh(e * sin) / e);
    }
}
