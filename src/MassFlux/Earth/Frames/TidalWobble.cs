using MassFlux.Earth.Time;

namespace MassFlux.Earth.Frames;

/// <summary>
/// What the ocean tides do to the Earth's rotation within a day, which daily tables leave out: the waves of the IERS Conventions 2010,
/// tables 8.2 and 8.3, that exceed 10 µas. The rest moves a low orbit by about a millimetre.
/// </summary>
internal static class TidalWobble
{
    /// <summary>Sines and cosines, of the pole in µas and of UT1 in µs.</summary>
    private static readonly (int Doodson, double SinX, double CosX, double SinY, double CosY, double SinUt1, double CosUt1)[] Waves =
    [
        (135655, 6.2, 26.3, -26.3, 6.2, 5.12, -2.50),
        (145545, 9.2, 25.1, -25.1, 9.2, 3.03, -2.28),
        (145555, 48.8, 132.9, -132.9, 48.8, 16.02, -12.07),
        (155655, -4.5, -9.6, 9.6, -4.5, -0.86, 0.75),
        (163555, 26.1, 51.3, -51.3, 26.1, 5.51, -3.10),
        (165555, -77.5, -151.7, 151.7, -77.5, -17.62, 8.55),
        (165565, -10.5, -20.6, 20.6, -10.5, -2.39, 1.16),
        (245655, -56.9, -12.9, 11.2, 32.9, -3.80, -1.56),
        (247455, -11.0, -2.4, 1.9, 6.4, -0.70, -0.30),
        (255545, 12.3, 1.0, -1.4, -7.3, 0.61, 0.27),
        (255555, -330.2, -27.0, 37.6, 195.9, -16.20, -7.14),
        (273555, -144.1, 63.6, 59.2, 86.6, -7.55, -0.16),
        (275555, -38.5, 19.1, 17.7, 23.1, -2.10, 0.04),
        (275565, -11.4, 5.8, 5.3, 6.9, -0.63, 0.02),
    ];

    /// <summary>The pole in radians, and UT1 in seconds.</summary>
    public static (double X, double Y, double Ut1) At(TidalArguments tides)
    {
        const double Microarcsecond = 1e-6 * FundamentalArguments.Arcsecond;
        double x = 0, y = 0, ut1 = 0;
        foreach (var wave in Waves)
        {
            var (sin, cos) = Math.SinCos(tides.Phase(wave.Doodson));
            x += wave.SinX * sin + wave.CosX * cos;
            y += wave.SinY * sin + wave.CosY * cos;
            ut1 += wave.SinUt1 * sin + wave.CosUt1 * cos;
        }

        return (x * Microarcsecond, y * Microarcsecond, ut1 * 1e-6);
    }
}
