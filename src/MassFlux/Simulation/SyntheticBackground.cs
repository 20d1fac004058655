using MassFlux.Earth;
using MassFlux.Earth.Frames;
using MassFlux.Earth.Tides;
using MassFlux.Earth.Time;
using MassFlux.Numerics;
using MassFlux.Orbits.Forces;

namespace MassFlux.Simulation;

/// <summary>
/// Made-up background models of about the real ones' sizes, for a simulation that is given none. They are the same in every run, and have
/// few enough digits to pass through their files unchanged.
/// </summary>
internal static class SyntheticBackground
{
    /// <summary>What such a model gives as its file.</summary>
    public const string Source = "(synthetic)";

    private const int VaryingDegree = 30, EpochsPerDay = 8;

    private static readonly RandomStream Random = new(2002);

    /// <summary>The Earth's mass and flattening, and otherwise Kaula's rule.</summary>
    public static GravityModel Field(int maxDegree)
    {
        var field = Draw(maxDegree, Random.Branch(0), degree => 1e-5 / (degree * degree), 16);
        field[0, 0] = 1;
        field[2, 0] = Math.Round(-Planet.J2 / Math.Sqrt(5), 15);
        return new(Source, field, new(maxDegree));
    }

    /// <summary>A Chandler wobble about the secular pole, and a day whose length changes with the seasons.</summary>
    public static EarthOrientation Orientation(Epoch period) => new(Source, [.. Enumerable.Range(-3, (int)period.Days + 7).Select(k =>
    {
        var utc = period.Start.AddDays(k);
        double days = Epoch.DaysSinceOrigin(utc);
        double years = days / Epoch.DaysPerYear;
        var (sin, cos) = Math.SinCos(Math.Tau * days / 433);
        double Angle(double arcseconds) => Math.Round(arcseconds, 6) * FundamentalArguments.Arcsecond;

        // UT1 must run through each leap second, yet stay within a second of UTC: each is paid back over the year before it.
        double owed = Enumerable.Range(1, 365).Average(ahead => GpsTime.AheadOfUtc(utc.AddDays(ahead))) - GpsTime.AheadOfUtc(utc);
        double ut1 = Math.Round(0.5 - owed + 0.03 * double.SinPi(2 * years), 7);
        return new OrientationRecord(utc, Angle(0.06 + 0.15 * cos), Angle(0.33 - 0.15 * sin), ut1, 0, 0);
    })]);

    public static OceanTideModel OceanTides(int maxDegree)
    {
        (int Doodson, string Name)[] waves = [(135655, "Q1"), (145555, "O1"), (165555, "K1"), (245655, "N2"), (255555, "M2")];
        StokesField Part(int doodson, int part) => Draw(
            Math.Min(maxDegree, VaryingDegree),
            Random.Branch(doodson).Branch(part),
            degree => 1e-9 * Math.Abs(TidePotential.Heights[doodson]) / Math.Pow(degree, 1.5),
            15);
        return new(Source, [.. waves.Select(wave => new TideWave(wave.Doodson, wave.Name, Part(wave.Doodson, 0), Part(wave.Doodson, 1)))]);
    }

    /// <summary>A day's epochs, three hours apart.</summary>
    public static DealiasingField[] Dealiasing(DateTime day, int maxDegree) => [.. Enumerable.Range(0, EpochsPerDay).Select(k =>
    {
        var random = Random.Branch(1).Branch(EpochsPerDay * (int)Epoch.DaysSinceOrigin(day) + k);
        var field = Draw(Math.Min(maxDegree, VaryingDegree), random, degree => 2e-10 / Math.Pow(degree, 1.5), 15);
        return new DealiasingField(GpsTime.FromClock(day.AddDays((double)k / EpochsPerDay)), field);
    })];

    private static StokesField Draw(int maxDegree, RandomStream random, Func<int, double> sigmaOfDegree, int decimals)
    {
        var harmonics = new Harmonics(maxDegree);
        double unit = Math.Pow(10, -decimals);
        double Coefficient(int degree) => degree < 2 ? 0 : Math.Round(sigmaOfDegree(degree) * random.Normal() / unit) * unit;
        return new(harmonics, [.. harmonics.Terms.Select(term => Coefficient(term.Degree))]);
    }
}
