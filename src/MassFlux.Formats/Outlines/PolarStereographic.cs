using MassFlux.Surface.Geometry;

namespace MassFlux.Formats.Outlines;

/// <summary>The polar stereographic projection of an ellipsoid.</summary>
/// <param name="InverseFlattening">Zero for a sphere.</param>
/// <param name="Parallel">The latitude in degrees at which the map has the given scale. Its sign chooses the pole.</param>
/// <param name="Meridian">The longitude that runs along the y axis.</param>
internal sealed record PolarStereographic(double Radius, double InverseFlattening, double Parallel, double Meridian, double Scale)
{
    private double Eccentricity => InverseFlattening == 0 ? 0 : Math.Sqrt(2 * InverseFlattening - 1) / InverseFlattening;

    /// <summary>
    /// The distance from the pole is proportional to t = tan(π/4 − φ/2) · exp(e artanh(e sin φ)), which is solved for φ by iteration.
    /// </summary>
    public Place ToDegrees(double x, double y)
    {
        double e = Eccentricity;
        double sign = Math.Sign(Parallel);
        double sin = double.SinPi(Math.Abs(Parallel) / 180);
        double Stretch(double sine) => Math.Exp(e * Math.Atanh(e * sine));

        // The radius of the true parallel over its t, with cos φ / tan(π/4 − φ/2) = 1 + sin φ so that it holds at the pole too.
        double t = double.Hypot(x, y) / (Scale * Radius * (1 + sin) / Math.Sqrt(1 - e * e * sin * sin) / Stretch(sin));
        double latitude = Math.PI / 2 - 2 * Math.Atan(t);
        for (int i = 0; i < 6; i++)
        {
            latitude = Math.PI / 2 - 2 * Math.Atan(t / Stretch(Math.Sin(latitude)));
        }

        return new(Math.IEEERemainder(Meridian + 180 * double.Atan2Pi(x, -sign * y), 360), sign * double.RadiansToDegrees(latitude));
    }
}
