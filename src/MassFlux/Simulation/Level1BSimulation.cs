using MassFlux.Earth;
using MassFlux.Earth.Time;
using MassFlux.Numerics;
using MassFlux.Observations.Level1B;
using MassFlux.Observations.Tracks;
using MassFlux.Orbits;
using MassFlux.Orbits.Forces;
using MassFlux.Surface.Loading;

namespace MassFlux.Simulation;

/// <summary>One sample of the ranging instrument, in metres and m/s. The true rate is the sum of the three rates.</summary>
internal readonly record struct RangingSample(double Range, double Rate, double LightTimeRate, double AntennaRate);

internal sealed record SimulatedDay(Sampled<RangingSample> Ranging, SimulatedSatellite[] Satellites);

/// <summary>
/// What a pair's instruments would record. The satellites are flown step by step through a whole day, by an integrator that the fit of
/// <see cref="Residuals"/> does not use. Each day starts afresh from the mission's nominal orbit, and so does not depend on the others.
/// </summary>
/// <param name="tracks">The water, the mission, the days, the step and the noise of the ranging.</param>
/// <param name="dealiasing">For a day, the fields that span it.</param>
internal sealed class Level1BSimulation(
    TrackSimulation tracks, Background background, Func<DateTime, IReadOnlyList<DealiasingField>> dealiasing)
{
    /// <summary>At 450 km the water's attraction of this degree is down to 3e-4 of its size at the ground.</summary>
    private const int WaterDegree = 120;

    /// <summary>Moments flown beyond midnight, for interpolating up to it.</summary>
    private const int Overrun = 4;

    private readonly TileLoading loading =
        new(tracks.Water.Tiling, new(Math.Min(WaterDegree, background.MaxDegree), 2), LoveNumbers.HanWahr);
    private readonly Lock waterGate = new();

    /// <summary>A day on the GPS clock, under the water of the same day in UTC.</summary>
    public SimulatedDay Day(Epoch day)
    {
        int number = (int)Math.Round(Epoch.DaysSinceOrigin(day.Start));
        int count = (int)Math.Round(GpsTime.SecondsPerDay / tracks.Step);
        double start = GpsTime.FromClock(day.Start);
        Moment[] moments = [.. Enumerable.Range(0, count + Overrun).Select(i => background.Orientation.At(start + i * tracks.Step))];
        Moment MomentAt(double seconds)
        {
            double index = (seconds - start) / tracks.Step;
            return double.IsInteger(index) ? moments[(int)index] : background.Orientation.At(seconds);
        }

        var gravity = new ForceSum(background.GravityOn(day.Start, dealiasing(day.Start)), new StaticField(WaterField(day)));
        var starts = Starts(moments[0], gravity);
        SurfaceForces[] surfaces = [new(1), new(1.03)];
        var flights = Workers.Map(2, k =>
            new OrbitIntegrator(new ForceSum(surfaces[k], gravity), MomentAt).Fly(starts[k], start, tracks.Step, moments.Length));

        // The ranging has the noise of the first pair's simulated tracks; the labels below it are free.
        var random = new RandomStream(tracks.Seed).Branch(-1);
        double[] noise = tracks.Noise.Draw(Observable.RangeRate, random, number, count);
        double level = tracks.Noise.Sigma / SimulatedNoise.Default.Sigma;
        SimulatedInstruments[] instruments = [.. flights.Select((own, k) =>
            new SimulatedInstruments(moments, own, flights[1 - k], random.Branch(-1 - k).Branch(number), level))];
        RangingSample[] ranging = [.. noise.Select((error, i) =>
        {
            double Rate(int at) => Ranging.Rate(flights[0][at], flights[1][at]);
            double range = (flights[1][i] - flights[0][i]).Position.Length;
            double antenna = instruments.Sum(one => one.AntennaRate(moments[i].Seconds));

            // The range changes while the signal is under way.
            double lightTime = range / Relativity.SpeedOfLight * (Rate(i + 1) - Rate(i)) / tracks.Step;
            return new RangingSample(range, Rate(i) - lightTime - antenna + error, lightTime, antenna);
        })];
        var satellites = Workers.Map(2, k => instruments[k].Records(surfaces[k], count));
        return new(new("simulation", satellites[0].Orbit.Seconds, ranging), satellites);
    }

    private StokesField WaterField(Epoch day)
    {
        lock (waterGate)
        {
            return StokesField.Of(loading.Harmonics, loading.Apply(tracks.Water.Heights([day]).Transposed.Copy()).CopyColumn(0));
        }
    }

    /// <summary>
    /// A starts on the nominal orbit, with the energy that gives its period over the flattened Earth. B starts where A will be a little
    /// later, so that the two have one energy and keep their distance.
    /// </summary>
    private OrbitState[] Starts(Moment moment, IForce gravity)
    {
        var orbit = tracks.Mission.Pairs[0];
        double time = (GpsTime.ToUtc(moment.Seconds) - Epoch.Origin).TotalSeconds;
        Vector3D position = orbit.At(time).A;
        Vector3D later = orbit.At(time + 0.5).A.TurnedAboutZ(Planet.RotationRate / 2);
        var heading = (later - orbit.At(time - 0.5).A.TurnedAboutZ(-Planet.RotationRate / 2)).Direction;
        double r = position.Length;
        double sinLatitude = position.Z / r;
        double sinInclination = double.SinPi(orbit.InclinationDegrees / 180);
        double bulge = Planet.J2 * Math.Pow(Planet.Radius / r, 2) * (1.5 * sinInclination * sinInclination - 3 * sinLatitude * sinLatitude);
        double speed = Math.Sqrt(Planet.GM / r * (1 + bulge));
        var a = new OrbitState(moment.ToEarthFixed.Undo(position), moment.ToEarthFixed.Undo(heading) * speed);
        var flight = new OrbitIntegrator(gravity, background.Orientation.At).Fly(a, moment.Seconds, orbit.Separation / speed, 2);
        return [a, flight[1]];
    }
}
