using MassFlux.Earth.Time;
using MassFlux.Numerics;

namespace MassFlux.Earth.Frames;

/// <summary>The measured part of the Earth's orientation at one time. Angles are in radians.</summary>
/// <param name="Ut1LessUtc">In seconds.</param>
/// <param name="OffsetX">dX, the celestial pole's offset from its model.</param>
internal sealed record OrientationRecord(DateTime Utc, double PoleX, double PoleY, double Ut1LessUtc, double OffsetX, double OffsetY)
{
    public bool IsPredicted { get; init; }

    public double Seconds { get; } = GpsTime.FromUtc(Utc);

    /// <summary>Unlike UT1 − UTC, this runs smoothly through leap seconds.</summary>
    public double Ut1LessGps { get; } = Ut1LessUtc - GpsTime.AheadOfUtc(Utc);
}

/// <summary>The turn from celestial to Earth-fixed axes (IERS Conventions 2010, eq. 5.1), from a table of the IERS.</summary>
/// <param name="records">At rising times.</param>
internal sealed class EarthOrientation(string source, IReadOnlyList<OrientationRecord> records)
{
    private const int Neighbours = 4;

    /// <summary>In seconds. A cubic through records further apart would miss the fortnightly tide of UT1.</summary>
    private const double WidestStep = 2.5 * GpsTime.SecondsPerDay;

    private readonly double[] seconds = [.. records.Select(record => record.Seconds)];

    /// <summary>The file that it came from.</summary>
    public string Source => source;

    public IReadOnlyList<OrientationRecord> Records => records;

    /// <summary>The Earth rotation angle in radians (eq. 5.15), for seconds of UT1 since 2000-01-01 12:00 given as a sum.</summary>
    public static double RotationAngle(double ut1, double smallPart = 0) => Math.Tau * (0.7790572732640
        + (ut1 % GpsTime.SecondsPerDay + smallPart + 0.00273781191135448 * (ut1 + smallPart)) / GpsTime.SecondsPerDay % 1);

    /// <summary>Whether a day, on the GPS clock, lies between the first record and the last.</summary>
    public bool Covers(DateTime day) => records[0].Utc <= day && day.AddDays(1) <= records[^1].Utc;

    /// <summary>Whether a day ends after the last measured record.</summary>
    public bool Predicts(DateTime day) => records.Any(record => record.IsPredicted && record.Utc >= day && record.Utc <= day.AddDays(1));

    /// <summary>The records that a day on the GPS clock depends on.</summary>
    /// <exception cref="BadInputException">They do not cover it, have a hole, or jump.</exception>
    public List<OrientationRecord> Around(DateTime day)
    {
        if (!Covers(day))
        {
            throw day < records[0].Utc
                ? new BadInputException(
                    source,
                    $"the Earth orientation begins on {records[0].Utc:yyyy-MM-dd}, too late for {day:yyyy-MM-dd}",
                    "Download the whole series from the IERS")
                : new BadInputException(
                    source,
                    $"the Earth orientation ends on {records[^1].Utc:yyyy-MM-dd}, too early for {day:yyyy-MM-dd}",
                    "Download the current finals2000A.all or C04 series from the IERS");
        }

        double start = GpsTime.FromClock(day);
        List<OrientationRecord> used = [.. records.Take(Window(start).Start..Window(start + GpsTime.SecondsPerDay).End)];
        foreach (var (before, after) in used.Zip(used.Skip(1)))
        {
            if (after.Seconds - before.Seconds > WidestStep)
            {
                throw new BadInputException(
                    source, $"there is no record between {before.Utc:yyyy-MM-dd} and {after.Utc:yyyy-MM-dd}", "Download the file again");
            }

            if (Math.Abs(after.Ut1LessGps - before.Ut1LessGps) > 0.5)
            {
                throw new BadInputException(
                    source,
                    $"UT1 - UTC does not agree with the leap seconds that MassFlux knows on {after.Utc:yyyy-MM-dd}",
                    "Update MassFlux, or download the file again");
            }
        }

        return used;
    }

    public Moment At(double gpsSeconds)
    {
        var (first, count) = Window(gpsSeconds).GetOffsetAndLength(seconds.Length);
        Span<double> weights = stackalloc double[count];
        Lagrange.Weights(seconds.AsSpan(first, count), gpsSeconds, weights);
        double poleX = 0, poleY = 0, ut1LessGps = 0, offsetX = 0, offsetY = 0;
        for (int i = 0; i < count; i++)
        {
            var record = records[first + i];
            double weight = weights[i];
            poleX += weight * record.PoleX;
            poleY += weight * record.PoleY;
            offsetX += weight * record.OffsetX;
            offsetY += weight * record.OffsetY;
            ut1LessGps += weight * record.Ut1LessGps;
        }

        double centuries = GpsTime.Centuries(gpsSeconds);
        var tides = new TidalArguments(centuries, gpsSeconds + ut1LessGps);
        var wobble = TidalWobble.At(tides);
        var toEarthFixed = Rotation.AboutX(-poleY - wobble.Y) * Rotation.AboutY(-poleX - wobble.X)
            * Rotation.AboutZ(RotationAngle(gpsSeconds, ut1LessGps + wobble.Ut1))
            * Precession.ToIntermediate(centuries, offsetX, offsetY);
        return new(gpsSeconds, toEarthFixed, tides, (poleX, poleY));
    }

    private Range Window(double time)
    {
        int count = Math.Min(Neighbours, seconds.Length);
        int first = Lagrange.WindowAround(seconds, time, count);
        return first..(first + count);
    }
}
