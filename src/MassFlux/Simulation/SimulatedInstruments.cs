using MassFlux.Earth;
using MassFlux.Earth.Time;
using MassFlux.Numerics;
using MassFlux.Orbits;

namespace MassFlux.Simulation;

/// <summary>One satellite's records. The orbit is Earth-fixed.</summary>
internal sealed record SimulatedSatellite(Sampled<OrbitState> Orbit, Sampled<Vector3D> Accelerations, Sampled<Attitude> Attitudes);

/// <summary>What one satellite's GPS receiver, accelerometer and star cameras make of a day of its flight.</summary>
/// <param name="noise">1 for noise like GRACE's. Biases and scales are there whatever this is.</param>
internal sealed class SimulatedInstruments(Moment[] moments, OrbitState[] own, OrbitState[] other, RandomStream random, double noise)
{
    private const string Source = "simulation";

    /// <summary>The error of each coordinate in metres, and the seconds that it takes to change.</summary>
    private const double OrbitSigma = 0.02, OrbitMemory = 900;

    /// <summary>In radians: the star cameras' noise, and how far the satellite swings about the line of sight.</summary>
    private const double CameraSigma = 3e-5, Swing = 2e-3;

    /// <summary>Metres from the centre of mass to the ranging antenna.</summary>
    private const double AntennaArm = 1.47;

    /// <summary>The accelerometer's white noise at 1 Hz in m/s², and the seconds beyond which red noise exceeds it.</summary>
    private const double ReadingSigma = 1e-10, RedFrom = 200, RedMemory = 5000;

    private readonly double swingPeriod = 200 + 100 * random.Branch(0).Uniform();

    /// <summary>What must be added to the rate of the antennas' distance for this satellite's pointing, in m/s.</summary>
    public double AntennaRate(double seconds) => AntennaArm * (Math.Cos(Pitch(seconds + 0.5)) - Math.Cos(Pitch(seconds - 0.5)));

    /// <param name="count">The moments that belong to the day; those after it only help to interpolate.</param>
    public SimulatedSatellite Records(SurfaceForces surface, int count)
    {
        double[] seconds = Array.ConvertAll(moments[..count], moment => moment.Seconds);
        var errors = GaussMarkov(random.Branch(1), count, OrbitMemory / (seconds[1] - seconds[0]));
        OrbitState[] orbit = [.. errors.Select((error, i) =>
        {
            var position = moments[i].ToEarthFixed * own[i].Position;
            var velocity = moments[i].ToEarthFixed * own[i].Velocity;
            var carried = new Vector3D(0, 0, Planet.RotationRate).Cross(position);
            return new OrbitState(position + error * (noise * OrbitSigma), velocity - carried);
        })];
        Attitude[] attitudes = [.. GaussMarkov(random.Branch(2), count, 0).Select((error, i) =>
        {
            var (x, y, z) = error * (noise * CameraSigma);
            var seen = Rotation.AboutX(x) * Rotation.AboutY(y) * Rotation.AboutZ(z);
            return Attitude.Of(seen * Pointing(seconds[i], own[i].Position, other[i].Position));
        })];
        return new(new(Source, seconds, orbit), Accelerations(surface), new(Source, seconds, attitudes));
    }

    /// <summary>Noise of sigma 1 on each axis, which forgets itself over the given number of samples.</summary>
    private static Vector3D[] GaussMarkov(RandomStream random, int count, double memory)
    {
        var draws = random.Normal(count, 3);
        double correlation = memory > 0 ? Math.Exp(-1 / memory) : 0;
        var values = new Vector3D[count];
        for (int i = 0; i < count; i++)
        {
            var innovation = new Vector3D(draws[i, 0], draws[i, 1], draws[i, 2]);
            values[i] = i == 0 ? innovation : values[i - 1] * correlation + innovation * Math.Sqrt(1 - correlation * correlation);
        }

        return values;
    }

    private double Pitch(double seconds) => Swing * double.SinPi(2 * (seconds - moments[0].Seconds) / swingPeriod);

    private Rotation Pointing(double seconds, Vector3D position, Vector3D target)
    {
        Vector3D x = (target - position).Direction;
        Vector3D y = x.Cross(position).Direction;
        return Rotation.AboutY(Pitch(seconds)) * new Rotation(x, y, x.Cross(y));
    }

    /// <summary>Once a second. The axis across the track is ten times as noisy, and has the largest bias, as on GRACE.</summary>
    private Sampled<Vector3D> Accelerations(SurfaceForces surface)
    {
        const int Count = (int)GpsTime.SecondsPerDay;
        double[] seconds = Vectors.Of(Count, i => moments[0].Seconds + i);
        double[] flown = Array.ConvertAll(moments, moment => moment.Seconds);
        SampledPath Path(OrbitState[] states) => new(flown, Array.ConvertAll(states, state => state.Position));
        var path = Path(own);
        var target = Path(other);
        var faults = random.Branch(3);
        Vector3D Draw(double x, double y, double z) => new(x * faults.Normal(), y * faults.Normal(), z * faults.Normal());
        Vector3D bias = Draw(1e-6, 2e-5, 1e-6);
        Vector3D drift = Draw(1e-9, 1e-8, 1e-9);
        var scale = Draw(0.01, 0.01, 0.01) + new Vector3D(0.96, 0.96, 0.96);
        Vector3D[] white = GaussMarkov(random.Branch(4), Count, 0);
        Vector3D[] red = GaussMarkov(random.Branch(5), Count, RedMemory);
        Vector3D firstSun = moments[0].Sky.Sun.Position;
        Vector3D lastSun = moments[^1].Sky.Sun.Position;
        return new(Source, seconds, [.. seconds.Select((time, i) =>
        {
            var state = path.At(time);
            var toSun = (firstSun + (lastSun - firstSun) * (i / (flown[^1] - flown[0]))).Direction;
            var felt = Pointing(time, state.Position, target.At(time).Position) * surface.At(state, toSun);
            var error = (white[i] + red[i] * (Math.Tau / RedFrom * Math.Sqrt(RedMemory / 2))) * (noise * ReadingSigma);
            return new Vector3D(felt.X / scale.X + error.X, felt.Y / scale.Y + 10 * error.Y, felt.Z / scale.Z + error.Z)
                + bias + drift * ((double)i / Count);
        })]);
    }
}
