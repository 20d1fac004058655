using MassFlux.Earth.Frames;

namespace MassFlux.Earth.Time;

/// <summary>
/// Doodson's six angles, from which the phase of any tide follows. A tide is named by its Doodson number without the point: M2 is 255555.
/// </summary>
internal sealed class TidalArguments
{
    /// <summary>Degrees an hour.</summary>
    private static readonly double[] Speeds = [14.49205212, 0.54901653, 0.04106864, 0.00464183, 0.00220641, 0.00000196];

    private readonly double[] angles;

    /// <param name="ut1">Seconds of UT1 since 2000-01-01 12:00.</param>
    public TidalArguments(double centuries, double ut1)
    {
        var mean = FundamentalArguments.At(centuries);
        double moon = mean.MoonLongitude;
        double sun = moon - mean.Elongation;
        double siderealTime = EarthOrientation.RotationAngle(ut1) + FundamentalArguments.Angle(centuries, 0.014506, 4612.156534, 1.3915817);
        angles = [siderealTime + Math.PI - moon, moon, sun, moon - mean.MoonAnomaly, -mean.Node, sun - mean.SunAnomaly];
    }

    /// <summary>0 for the long-period tides, 1 for the diurnal and 2 for the semidiurnal ones.</summary>
    public static int Species(int doodson) => doodson / 100_000;

    /// <summary>In degrees an hour.</summary>
    public static double Speed(int doodson) => Combined(doodson, Speeds);

    /// <summary>θ in radians.</summary>
    public double Phase(int doodson) => Combined(doodson, angles);

    /// <summary>Each digit but the first is its multiple plus five.</summary>
    private static double Combined(int doodson, double[] values)
    {
        double sum = Species(doodson) * values[0];
        for (int i = 5; i > 0; i--, doodson /= 10)
        {
            sum += (doodson % 10 - 5) * values[i];
        }

        return sum;
    }
}
