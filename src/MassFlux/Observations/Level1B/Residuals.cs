using MassFlux.Earth;
using MassFlux.Earth.Frames;
using MassFlux.Earth.Time;
using MassFlux.Numerics;
using MassFlux.Observations.Tracks;
using MassFlux.Orbits;
using MassFlux.Orbits.Forces;

namespace MassFlux.Observations.Level1B;

/// <summary>A day's range-rate residuals, and how they came about.</summary>
/// <param name="Rejected">Range rates that were outliers or lay in spoilt arcs.</param>
/// <param name="Unused">Range rates for which another instrument had no data, or whose arc would be too short.</param>
internal sealed record DayResiduals(TrackSample[] Samples, OrbitFit Fit, SatelliteModel[] Satellites, int Rejected, int Unused)
{
    public double Rms => FittedArc.Rms(Samples.Select(sample => sample.Value));
}

/// <summary>
/// From Level-1B to tracks (Ramillien et al. 2020, section 2.1.3). The paper fits one orbit a day; here arcs are short, so that nearly all
/// that the fit takes from the water's signal lies in the parameters of <see cref="ShortArc"/>, which the estimators eliminate anyway.
/// </summary>
internal static class Residuals
{
    /// <summary>Seconds without ranging that an arc goes on through.</summary>
    private const double LongestGap = 60;

    /// <summary>Metres. No choice of models misses an orbit by this much.</summary>
    private const double HopelessOrbit = 1000;

    /// <summary>Arcs are numbered by their day times this, so that no two files share a number.</summary>
    private const int ArcsPerDay = 1000;

    /// <param name="arcSeconds">The longest arc.</param>
    public static DayResiduals Of(Level1BDay day, Background background, double arcSeconds)
    {
        // The first seconds of a day on the GPS clock belong to the day before in UTC, which tracks are grouped by.
        double start = GpsTime.FromUtc(day.Day);
        double end = GpsTime.FromClock(day.Day.AddDays(1));
        int SamplesBefore(double limit) => day.RangeRates.Seconds.Count(time => time < limit);
        var ranging = day.RangeRates[SamplesBefore(start)..SamplesBefore(end)];
        SatelliteModel[] satellites = [new(day.A, ranging.Seconds), new(day.B, ranging.Seconds)];

        // After its last epoch the atmosphere is unknown, and its change would pass for water.
        double lastDealiased = day.Dealiasing is [.., var last] ? last.Seconds : end;
        var stretches = ranging[..ranging.Seconds.Count(time => time <= lastDealiased)].Stretches(LongestGap);
        var pieces = ArcCutting.Cut(stretches, [.. satellites.SelectMany(one => one.Instruments)], arcSeconds).ToList();
        if (pieces.Count == 0)
        {
            throw new BadInputException(
                ranging.Source,
                $"the ranging and the data of both satellites never run together for {ArcCutting.Shortest / 60} minutes",
                "Give whole files of the same day");
        }

        double step = ranging.Step;
        var arcs = Workers.Map(pieces.Count, i =>
        {
            var arc = ArcCutting.Filled(pieces[i], step);
            var moments = Array.ConvertAll(arc.Seconds, background.Orientation.At);
            return new FittedArc(moments, Array.ConvertAll(satellites, satellite => satellite.Over(moments)), arc.Values);
        });
        RequireApart(arcs, day);
        var fit = Fit(arcs, background.GravityOn(day.Day, day.Dealiasing), day.A.Orbit);
        int firstArc = ArcsPerDay * (int)Epoch.DaysSinceOrigin(day.Day) + 1;
        int fitted = arcs.Sum(arc => arc.RangeRateCount);
        TrackSample[] samples = [.. fit.Arcs.SelectMany(arc => Track(arc, firstArc + Array.IndexOf(arcs, arc)))];
        return new(samples, fit, satellites, fitted - samples.Length, ranging.Count - fitted);
    }

    /// <summary>Fits arcs to one satellite's orbit alone, with a constant acceleration on each axis. This tests the background.</summary>
    public static OrbitFit OfOrbit(GivenOrbit orbit, IForce gravity, EarthOrientation orientation, double arcSeconds)
    {
        var pieces = ArcCutting.Cut(orbit.Stretches(), [], arcSeconds).ToList();
        if (pieces.Count == 0)
        {
            throw new BadInputException(
                orbit.Positions.Source,
                $"the orbit never runs for {ArcCutting.Shortest / 60} minutes with a position at least every minute",
                "Give a whole file");
        }

        var arcs = Workers.Map(pieces.Count, i =>
        {
            var moments = Array.ConvertAll(pieces[i].Seconds, orientation.At);
            Vector3D[] positions =
                [.. moments.Zip(pieces[i].Values, (moment, at) => orbit.IsCelestial ? at : moment.ToEarthFixed.Undo(at))];
            return new FittedArc(moments, [new(moments, positions, new EmpiricalAcceleration(StandInForces.DragSigma))], null);
        });
        return Fit(arcs, gravity, orbit);
    }

    private static OrbitFit Fit(FittedArc[] arcs, IForce gravity, GivenOrbit orbit)
    {
        BadInputException Hopeless(Exception? inner) => new(
            orbit.Positions.Source,
            "no orbit under the given forces comes near the positions and the ranging of this day",
            "Check that the files are whole and in the frame that they state",
            inner);
        try
        {
            var fit = OrbitFit.Of(arcs, gravity);
            return fit.OrbitRms < HopelessOrbit ? fit : throw Hopeless(null);
        }
        catch (NotPositiveDefiniteException error)
        {
            throw Hopeless(error);
        }
    }

    private static void RequireApart(FittedArc[] arcs, Level1BDay day)
    {
        if (arcs.Any(arc => (arc.Satellites[0].Observed[0] - arc.Satellites[1].Observed[0]).Length < 1))
        {
            throw new BadInputException(
                day.B.Orbit.Positions.Source, $"the orbit is the same as that of {day.A.Name}", $"Give the orbit of {day.B.Name}");
        }
    }

    private static IEnumerable<TrackSample> Track(FittedArc arc, int number) => arc.Residuals().Select(residual =>
    {
        var moment = arc.Moments[residual.Moment];
        Vector3D Place(int satellite)
        {
            var (x, y, z) = moment.ToEarthFixed * arc.Satellites[satellite].States[residual.Moment].Position;
            return new(Math.Round(x, 4), Math.Round(y, 4), Math.Round(z, 4));
        }

        double utc = (GpsTime.ToUtc(moment.Seconds) - Epoch.Origin).TotalSeconds;
        return new TrackSample(utc, Place(0), Place(1), residual.Value, Arc: number);
    });
}
