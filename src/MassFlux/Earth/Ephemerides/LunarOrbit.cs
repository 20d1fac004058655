using MassFlux.Earth.Frames;
using MassFlux.Earth.Time;
using MassFlux.Numerics;

namespace MassFlux.Earth.Ephemerides;

/// <summary>The Moon's place to a few arcseconds: the leading terms of ELP-2000/82, as chosen by Meeus (1998, chapter 47).</summary>
internal static class LunarOrbit
{
    private const double MeanDistance = 385_000_560, Microdegree = Math.PI / 180e6;

    /// <summary>
    /// The multiples of l, l′, F and D; the sine in longitude in millionths of a degree; the cosine in distance in metres.
    /// </summary>
    private static readonly int[][] InPlane =
    [
        [1, 0, 0, 0, 6288774, -20905355], [-1, 0, 0, 2, 1274027, -3699111], [0, 0, 0, 2, 658314, -2955968],
        [2, 0, 0, 0, 213618, -569925], [0, 1, 0, 0, -185116, 48888], [0, 0, 2, 0, -114332, -3149], [-2, 0, 0, 2, 58793, 246158],
        [-1, -1, 0, 2, 57066, -152138], [1, 0, 0, 2, 53322, -170733], [0, -1, 0, 2, 45758, -204586], [-1, 1, 0, 0, -40923, -129620],
        [0, 0, 0, 1, -34720, 108743], [1, 1, 0, 0, -30383, 104755], [0, 0, -2, 2, 15327, 10321], [1, 0, 2, 0, -12528, 0],
        [1, 0, -2, 0, 10980, 79661], [-1, 0, 0, 4, 10675, -34782], [3, 0, 0, 0, 10034, -23210], [-2, 0, 0, 4, 8548, -21636],
        [-1, 1, 0, 2, -7888, 24208], [0, 1, 0, 2, -6766, 30824], [-1, 0, 0, 1, -5163, -8379], [0, 1, 0, 1, 4987, -16675],
        [1, -1, 0, 2, 4036, -12831], [2, 0, 0, 2, 3994, -10445], [0, 0, 0, 4, 3861, -11650], [-3, 0, 0, 2, 3665, 14403],
        [-2, 1, 0, 0, -2689, -7003], [-1, 0, 2, 2, -2602, 0], [-2, -1, 0, 2, 2390, 10056], [1, 0, 0, 1, -2348, 6322],
        [0, -2, 0, 2, 2236, -9884], [2, 1, 0, 0, -2120, 5751], [0, 2, 0, 0, -2069, 0], [-1, -2, 0, 2, 2048, -4950],
        [1, 0, -2, 2, -1773, 4130], [0, 0, 2, 2, -1595, 0], [-1, -1, 0, 4, 1215, -3958], [2, 0, 2, 0, -1110, 0],
        [-1, 0, 0, 3, -892, 3258], [1, 1, 0, 2, -810, 2616], [-2, -1, 0, 4, 759, -1897], [-1, 2, 0, 0, -713, -2117],
        [-1, 2, 0, 2, -700, 2354], [-2, 1, 0, 2, 691, 0], [0, -1, -2, 2, 596, 0], [1, 0, 0, 4, 549, -1423],
        [4, 0, 0, 0, 537, -1117], [0, -1, 0, 4, 520, -1571], [-2, 0, 0, 1, -487, -1739], [0, 1, -2, 2, -399, 0],
        [2, 0, -2, 0, -381, -4421], [1, 1, 0, 1, 351, 0], [-2, 0, 0, 3, -340, 0], [-3, 0, 0, 4, 330, 0], [2, -1, 0, 2, 327, 0],
        [1, 2, 0, 0, -323, 1165], [-1, 1, 0, 1, 299, 0], [3, 0, 0, 2, 294, 0], [-1, 0, -2, 2, 0, 8752],
    ];

    /// <summary>The same multiples, and the sine in latitude.</summary>
    private static readonly int[][] OutOfPlane =
    [
        [0, 0, 1, 0, 5128122], [1, 0, 1, 0, 280602], [1, 0, -1, 0, 277693], [0, 0, -1, 2, 173237], [-1, 0, 1, 2, 55413],
        [-1, 0, -1, 2, 46271], [0, 0, 1, 2, 32573], [2, 0, 1, 0, 17198], [1, 0, -1, 2, 9266], [2, 0, -1, 0, 8822],
        [0, -1, -1, 2, 8216], [-2, 0, -1, 2, 4324], [1, 0, 1, 2, 4200], [0, 1, -1, 2, -3359], [-1, -1, 1, 2, 2463],
        [0, -1, 1, 2, 2211], [-1, -1, -1, 2, 2065], [-1, 1, -1, 0, -1870], [-1, 0, -1, 4, 1828], [0, 1, 1, 0, -1794],
        [0, 0, 3, 0, -1749], [-1, 1, 1, 0, -1565], [0, 0, 1, 1, -1491], [1, 1, 1, 0, -1475], [1, 1, -1, 0, -1410],
        [0, 1, -1, 0, -1344], [0, 0, -1, 1, -1335], [3, 0, 1, 0, 1107], [0, 0, -1, 4, 1021], [-1, 0, 1, 4, 833], [1, 0, -3, 0, 777],
        [-2, 0, 1, 4, 671], [0, 0, -3, 2, 607], [2, 0, -1, 2, 596], [1, -1, -1, 2, 491], [-2, 0, 1, 2, -451], [3, 0, -1, 0, 439],
        [2, 0, 1, 2, 422], [-3, 0, -1, 2, 421], [-1, 1, 1, 2, -366], [0, 1, 1, 2, -351], [0, 0, 1, 4, 331], [1, -1, 1, 2, 315],
        [0, -2, -1, 2, 302], [1, 0, 3, 0, -283], [1, 1, -1, 2, -229], [0, 1, -1, 1, 223], [0, 1, 1, 1, 223], [-2, 1, -1, 0, -220],
        [-1, 1, -1, 2, -220], [1, 0, 1, 1, -185], [-2, -1, -1, 2, 181], [2, 1, 1, 0, -177], [-2, 0, -1, 4, 176],
        [-1, -1, -1, 4, 166], [1, 0, -1, 1, -164], [1, 0, -1, 4, 132], [-1, 0, -1, 1, -119], [0, -1, -1, 4, 115],
        [0, -2, 1, 2, 107],
    ];

    /// <summary>Geocentric, in metres and celestial axes.</summary>
    public static Vector3D At(double centuries)
    {
        var mean = FundamentalArguments.At(centuries);
        double Slow(double degrees, double perCentury) => double.DegreesToRadians(degrees + perCentury * centuries);

        // Terms in the Sun's anomaly shrink with the eccentricity of the Earth's orbit.
        double Shrinking(int[] term) => 1 - 0.002516 * centuries * Math.Abs(term[1]);

        // Venus, Jupiter and the Earth's flattening come first.
        double venus = Slow(119.75, 131.849);
        double moon = mean.MoonLongitude;
        double distance = MeanDistance;
        double longitude = 3958 * Math.Sin(venus) + 1962 * Math.Sin(mean.Node) + 318 * Math.Sin(Slow(53.09, 479264.29));
        double latitude = 382 * Math.Sin(Slow(313.45, 481266.484)) + 350 * Math.Sin(venus) * Math.Cos(mean.MoonFromNode)
            - 2235 * Math.Sin(moon) + 127 * Math.Sin(moon - mean.MoonAnomaly) - 115 * Math.Sin(moon + mean.MoonAnomaly);
        foreach (int[] term in InPlane)
        {
            var (sin, cos) = Math.SinCos(mean.Combined(term));
            longitude += Shrinking(term) * term[4] * sin;
            distance += Shrinking(term) * term[5] * cos;
        }

        foreach (int[] term in OutOfPlane)
        {
            latitude += Shrinking(term) * term[4] * Math.Sin(mean.Combined(term));
        }

        var (up, along) = Math.SinCos(latitude * Microdegree);
        return Precession.ToEcliptic(centuries).Undo(new Vector3D(along, 0, up).TurnedAboutZ(moon + longitude * Microdegree) * distance);
    }
}
