using System.Globalization;
using MassFlux.Earth;
using MassFlux.Earth.Ephemerides;
using MassFlux.Earth.Frames;
using MassFlux.Earth.Time;
using MassFlux.Formats.Background;
using MassFlux.Formats.Files;
using MassFlux.Formats.Level1B;
using MassFlux.Numerics;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Earth;

public class SkyAndFrameTests
{
    private const double Arcsecond = Math.PI / 648_000;

    private static readonly Vector3D Point = new(4e6, -3e6, 4.6e6);

    [Theory]
    [InlineData("1980-01-06T00:00:00", 0)]
    [InlineData("2005-12-31T23:59:59", 13)]
    [InlineData("2006-01-01T00:00:00", 14)]
    [InlineData("2016-12-31T23:59:59", 17)]
    [InlineData("2017-01-01T00:00:00", 18)]
    public void GpsTime_KeepsTheLeapSeconds(string text, int ahead)
    {
        var utc = DateTime.Parse(text, CultureInfo.InvariantCulture);

        Assert.Equal(utc.AddSeconds(ahead), GpsTime.ToClock(GpsTime.FromUtc(utc)));
        Assert.Equal(utc, GpsTime.ToUtc(GpsTime.FromUtc(utc)));
    }

    /// <summary>The values are those of ERFA's c2t06a, epv00 and moon98 at 18:00 UTC. The second day ends in a leap second.</summary>
    [Theory]
    [InlineData("2003-09-14", new[] { 2509645.100, 4323213.888, 4601250.172 },
        new[] { -1.488074e11, 2.049159e10, 8.883853e9 }, new[] { 3.197586e8, 2.288275e8, 8.934733e7 })]
    [InlineData("2016-12-31", new[] { 3387114.998, -3669596.246, 4606681.602 },
        new[] { 2.622830e10, -1.328066e11, -5.757269e10 }, new[] { 2.435852e8, -2.876696e8, -1.080632e8 })]
    [InlineData("2024-04-08", new[] { -4044263.389, -2925516.246, 4609261.148 },
        new[] { 1.416139e11, 4.487717e10, 1.945277e10 }, new[] { 3.404906e8, 1.058037e8, 4.811703e7 })]
    public void Moment_AgreesWithErfa(string date, double[] earthFixed, double[] sun, double[] moon)
    {
        var moment = At(DateTime.Parse(date, CultureInfo.InvariantCulture).AddHours(18));

        Assert.InRange((WithoutWobble(moment) - Of(earthFixed)).Length, 0, 0.02);
        Assert.InRange(Miss(moment.Sky.Sun.Position, sun), 0, 30);
        Assert.InRange(Miss(moment.Sky.Moon.Position, moon), 0, 1);
    }

    [Fact]
    public void Moment_AgreesWithErfaThroughThreeDecades()
    {
        const string Script = """
            import erfa, numpy as np
            for day in range(0, 11000, 37):
                utc = erfa.dtf2d('UTC', *erfa.jd2cal(2452275.5, day)[:3], 18, 0, 0)
                tt, arcsecond = erfa.taitt(*erfa.utctai(*utc)), np.pi / 648000
                point = erfa.c2t06a(*tt, *erfa.utcut1(*utc, -0.3), 0.2 * arcsecond, 0.35 * arcsecond) @ [4e6, -3e6, 4.6e6]
                sun = -erfa.epv00(*tt)[0]['p']
                bodies = [sun, erfa.moon98(*tt)['p']] + [sun + erfa.plan94(*tt, k)['p'] for k in (2, 4, 5, 6)]
                print(day, *point, *(np.ravel(bodies) * erfa.DAU))
            """;
        var misses = Outside.Python("erfa", "-W", "ignore", "-c", Script).Trim().Split('\n').Select(line =>
        {
            double[] row = Array.ConvertAll(line.Split(' '), word => double.Parse(word, CultureInfo.InvariantCulture));
            var moment = At(Epoch.Origin.AddDays(row[0]).AddHours(18));
            Body[] bodies = [moment.Sky.Sun, moment.Sky.Moon, .. moment.Sky.Planets];
            return (Frame: (WithoutWobble(moment) - Of(row[1..])).Length,
                Bodies: bodies.Select((body, k) => Miss(body.Position, row[(4 + 3 * k)..])).ToArray());
        }).ToList();

        Assert.InRange(misses.Max(miss => miss.Frame), 0, 0.02);
        Assert.InRange(misses.Max(miss => miss.Bodies[0]), 0, 30);
        Assert.InRange(misses.Max(miss => miss.Bodies[1]), 0, 1);
        Assert.InRange(misses.Max(miss => miss.Bodies[2..].Max()), 0, 800);
    }

    [Theory]
    [InlineData('C')]
    [InlineData('D')]
    public void EarthOrientation_TurnsARealOrbitIntoItsTwin(char satellite)
    {
        var orientation = EarthOrientationFormat.Read(new(Outside.Data("background/finals.all.iau2000.txt.gz")));
        InputFile Orbit(string frame) => new(Outside.Data($"orbits/GRACE-{satellite}_59412_orbit_{frame}.orb.gz"));
        var (celestial, earthFixed) = (Measurements.Orbit(Orbit("crf")).Positions, Measurements.Orbit(Orbit("trf")).Positions);

        var misses = celestial.Seconds.Select((time, i) => orientation.At(time).ToEarthFixed * celestial.Values[i] - earthFixed.Values[i]);

        Assert.InRange(misses.Max(miss => miss.Length), 0, 0.1);
    }

    /// <summary>The example in the header of the IERS's routine ORTHO_EOP, whose 71 waves the leading ones stand for.</summary>
    [Fact]
    public void TidalWobble_AgreesWithTheIersExample()
    {
        double seconds = (47100 - GpsTime.OriginMjd) * GpsTime.SecondsPerDay;

        var (x, y, ut1) = TidalWobble.At(new(GpsTime.Centuries(seconds), seconds));

        Assert.Equal(-162.8, 1e6 * x / Arcsecond, 5.0);
        Assert.Equal(117.8, 1e6 * y / Arcsecond, 5.0);
        Assert.Equal(-23.4, 1e6 * ut1, 2.0);
    }

    /// <summary>Under a pole and a UT1 that stand still.</summary>
    private static Moment At(DateTime utc) => new EarthOrientation("test", [.. Enumerable.Range(-2, 5).Select(k =>
    {
        var day = utc.Date.AddDays(k);
        return new OrientationRecord(day, 0.2 * Arcsecond, 0.35 * Arcsecond, GpsTime.AheadOfUtc(day) - GpsTime.AheadOfUtc(utc) - 0.3, 0, 0);
    })]).At(GpsTime.FromUtc(utc));

    /// <summary>ERFA leaves the tides' wobble to its caller.</summary>
    private static Vector3D WithoutWobble(Moment moment)
    {
        var (x, y, ut1) = TidalWobble.At(moment.Tides);
        return Rotation.AboutZ(-Planet.RotationRate * ut1) * Rotation.AboutY(x) * Rotation.AboutX(y) * moment.ToEarthFixed * Point;
    }

    private static Vector3D Of(double[] values) => new(values[0], values[1], values[2]);

    /// <summary>In arcseconds, with a miss in distance counted like one in direction.</summary>
    private static double Miss(Vector3D actual, double[] expected) => (actual - Of(expected)).Length / Of(expected).Length / Arcsecond;
}
