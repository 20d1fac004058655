using MassFlux.Numerics;
using static MassFlux.Earth.Time.FundamentalArguments;

namespace MassFlux.Earth.Frames;

/// <summary>
/// Where the ecliptic and the Earth's axis lie in the celestial frame: IAU 2006, in the angles of Fukushima and Williams.
/// </summary>
internal static class Precession
{
    /// <summary>From celestial axes to those of the mean ecliptic and equinox of the date.</summary>
    public static Rotation ToEcliptic(double centuries) =>
        Rotation.AboutZ(-Angle(centuries, -0.041775, 5038.481484, 1.5584175, -0.00018522))
        * Rotation.AboutX(Angle(centuries, 84381.412819, -46.811016, 0.0511268, 0.00053289))
        * Rotation.AboutZ(Angle(centuries, -0.052928, 10.556378, 0.4932044, -0.00031238));

    /// <summary>From celestial axes to the intermediate ones, in which the Earth only spins (IERS Conventions 2010, eq. 5.6).</summary>
    /// <param name="offsetX">dX in radians: the observed pole less the model's.</param>
    /// <param name="offsetY">dY.</param>
    public static Rotation ToIntermediate(double centuries, double offsetX, double offsetY)
    {
        var nutation = Nutation.At(centuries);
        double obliquity = Angle(centuries, 84381.406, -46.836769, -0.0001831, 0.0020034) + nutation.Obliquity;
        var pole = (Rotation.AboutX(-obliquity) * Rotation.AboutZ(-nutation.Longitude) * ToEcliptic(centuries)).Z;
        double x = pole.X + offsetX;
        double y = pole.Y + offsetY;
        double azimuth = Math.Atan2(y, x);
        double tilt = Math.Asin(double.Hypot(x, y));

        // The terms of the origin's locator s that exceed 0.1 mas.
        double locator = Angle(centuries, 94e-6, 3808.65e-6, -122.68e-6, -72574.11e-6) - x * y / 2
            + Angle(centuries, -2640.73e-6, 0, 743.52e-6) * Math.Sin(At(centuries).Node);
        return Rotation.AboutZ(-azimuth - locator) * Rotation.AboutY(tilt) * Rotation.AboutZ(azimuth);
    }
}
