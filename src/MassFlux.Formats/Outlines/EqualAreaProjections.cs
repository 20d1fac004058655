using MassFlux.Surface.Geometry;

namespace MassFlux.Formats.Outlines;

/// <summary>
/// The inverses of the equal-area projections that ProjNET lacks or gets wrong. Each takes metres from the false origin, and gives
/// longitudes from the central meridian. Equations are numbered as in Snyder (1987), Map Projections: A Working Manual.
/// </summary>
/// <param name="InverseFlattening">Zero for a sphere.</param>
internal sealed record EqualAreaProjections(double Radius, double InverseFlattening)
{
    /// <summary>Rounding may put a point on the rim of the map this far beyond it, as a share.</summary>
    private const double Rim = 1e-4;

    private double E2 => InverseFlattening == 0 ? 0 : (2 * InverseFlattening - 1) / (InverseFlattening * InverseFlattening);

    /// <summary>q at the pole (eq. 3-12).</summary>
    private double PolarQ => Q(1);

    /// <summary>Of the sphere with the same area (eq. 3-13).</summary>
    private double AuthalicRadius => Radius * Math.Sqrt(PolarQ / 2);

    /// <summary>Eq. 31-6 to 31-8. PROJ and Esri both take the sphere of the equator's radius for any ellipsoid.</summary>
    public Place Mollweide(double x, double y)
    {
        double theta = Asin(y / (Math.Sqrt(2) * Radius));
        return InDegrees(Math.PI * x / (Math.Sqrt(8) * Radius * Math.Cos(theta)), Asin((2 * theta + Math.Sin(2 * theta)) / Math.PI));
    }

    /// <summary>Eq. 32-9 to 32-11, on the same sphere.</summary>
    public Place EckertIV(double x, double y)
    {
        double width = Math.Sqrt(Math.PI * (4 + Math.PI));
        double theta = Asin(y * width / (2 * Math.PI * Radius));
        var (sin, cos) = Math.SinCos(theta);
        return InDegrees(width * x / (2 * Radius * (1 + cos)), Asin((theta + sin * cos + 2 * sin) / (2 + Math.PI / 2)));
    }

    /// <summary>Šavrič, Patterson and Jenny (2019): y is a polynomial in an angle θ, which Newton's method finds.</summary>
    public Place EqualEarth(double x, double y)
    {
        const double A1 = 1.340264, A2 = -0.081106, A3 = 0.000893, A4 = 0.003796;
        static double Height(double t) => A1 * t + A2 * Math.Pow(t, 3) + A3 * Math.Pow(t, 7) + A4 * Math.Pow(t, 9);
        static double Slope(double t) => A1 + 3 * A2 * t * t + 7 * A3 * Math.Pow(t, 6) + 9 * A4 * Math.Pow(t, 8);
        double radius = AuthalicRadius;
        double theta = y / radius / A1;
        for (int i = 0; i < 5; i++)
        {
            theta -= (Height(theta) - y / radius) / Slope(theta);
        }

        double sinSixty = Math.Sqrt(3) / 2;
        return InDegrees(sinSixty * x * Slope(theta) / (radius * Math.Cos(theta)), FromAuthalic(Math.Sin(theta) / sinSixty));
    }

    /// <summary>y is the length of the meridian's arc (eq. 7-19, 3-26 and 30-11).</summary>
    public Place Sinusoidal(double x, double y)
    {
        double n = (1 - Math.Sqrt(1 - E2)) / (1 + Math.Sqrt(1 - E2));
        double mu = y / (Radius * (1 - E2 / 4 - 3 * E2 * E2 / 64));
        double latitude = mu + 1.5 * n * Math.Sin(2 * mu) + 21.0 / 16 * n * n * Math.Sin(4 * mu);
        return InDegrees(x / (Radius * ParallelRadius(latitude)), latitude);
    }

    /// <summary>Eq. 10-13, 10-26 and 10-27. EASE-Grid 2.0 and Behrmann's projection are true at 30°.</summary>
    /// <param name="parallel">In degrees.</param>
    public Place Cylindrical(double x, double y, double parallel)
    {
        double scale = ParallelRadius(double.DegreesToRadians(parallel));
        return InDegrees(x / (Radius * scale), FromAuthalic(2 * y * scale / (Radius * PolarQ)));
    }

    /// <summary>Lambert's azimuthal projection (eq. 24-20 and 24-26 to 24-30), whose stretch D is one about a pole.</summary>
    /// <param name="centre">The latitude in degrees.</param>
    public Place Azimuthal(double x, double y, double centre)
    {
        double sin = Q(double.SinPi(centre / 180)) / PolarQ;
        double cos = Math.Sqrt(1 - sin * sin);
        double stretch = cos < 1e-6 ? 1 : Radius * ParallelRadius(double.DegreesToRadians(centre)) / (AuthalicRadius * cos);
        var (east, north) = (x / stretch, y * stretch);
        double distance = Math.Max(double.Hypot(east, north), 1e-9);
        var (sinArc, cosArc) = Math.SinCos(2 * Asin(distance / (2 * AuthalicRadius)));
        return InDegrees(
            Math.Atan2(east * sinArc, distance * cos * cosArc - north * sin * sinArc),
            FromAuthalic(cosArc * sin + north * sinArc * cos / distance));
    }

    /// <summary>Albers's conic projection (eq. 14-9 to 14-14 and 14-19).</summary>
    /// <param name="origin">The latitude in degrees where y is zero.</param>
    /// <param name="first">A standard parallel in degrees.</param>
    /// <param name="second">The other, which may be the same.</param>
    public Place Albers(double x, double y, double origin, double first, double second)
    {
        double QAt(double degrees) => Q(double.SinPi(degrees / 180));
        double M2(double degrees) => Math.Pow(ParallelRadius(double.DegreesToRadians(degrees)), 2);
        double cone = first == second ? double.SinPi(first / 180) : (M2(first) - M2(second)) / (QAt(second) - QAt(first));
        double c = M2(first) + cone * QAt(first);
        double toApex = Radius * Math.Sqrt(c - cone * QAt(origin)) / cone - y;
        double q = (c - Math.Pow(double.Hypot(x, toApex) * cone / Radius, 2)) / cone;
        return InDegrees(Math.Atan2(cone * x, cone * toApex) / cone, FromAuthalic(q / PolarQ));
    }

    /// <summary>NaN well beyond the rim, so that such a point is refused.</summary>
    private static double Asin(double sine) => Math.Abs(sine) > 1 + Rim ? double.NaN : Math.Asin(Math.Clamp(sine, -1, 1));

    /// <summary>Where the meridians meet in a point, rounding alone can throw a longitude far off the map.</summary>
    private static Place InDegrees(double longitude, double latitude) =>
        new(Math.Clamp(double.RadiansToDegrees(longitude), -180, 180), double.RadiansToDegrees(latitude));

    /// <summary>In units of the equator's (eq. 14-15).</summary>
    private double ParallelRadius(double latitude) => Math.Abs(Math.Cos(latitude)) / Math.Sqrt(1 - E2 * Math.Pow(Math.Sin(latitude), 2));

    private double Q(double sine) =>
        E2 == 0 ? 2 * sine : (1 - E2) * (sine / (1 - E2 * sine * sine) + Math.Atanh(Math.Sqrt(E2) * sine) / Math.Sqrt(E2));

    /// <summary>The latitude in radians from the sine of the authalic one (eq. 3-18, to within a metre).</summary>
    private double FromAuthalic(double sine)
    {
        double beta = Asin(sine);
        return beta + (E2 / 3 + 31 * E2 * E2 / 180) * Math.Sin(2 * beta) + 23 * E2 * E2 / 360 * Math.Sin(4 * beta);
    }
}
