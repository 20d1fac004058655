using MassFlux.Earth;
using MassFlux.Orbits;
using MassFlux.Orbits.Forces;

namespace MassFlux.Observations.Level1B;

/// <summary>One satellite during a day: where it has data, and what stands for its surface forces.</summary>
internal sealed class SatelliteModel
{
    /// <summary>Seconds that a straight line may bridge.</summary>
    private const double AccelerometerGap = 10, AttitudeGap = 60;

    private readonly bool isCelestial;
    private readonly StandInForces standIn;
    private readonly SampledPath[] paths;

    /// <param name="wanted">The times of the ranging. An accelerometer that covers under half of them is not used.</param>
    public SatelliteModel(SatelliteDay day, double[] wanted)
    {
        var stretches = day.Orbit.Stretches();
        Name = day.Name;
        standIn = new(day.Firings);
        isCelestial = day.Orbit.IsCelestial;
        Instruments = [Coverage.Of(stretches)];
        paths = [.. stretches.Select(stretch => SampledPath.Thinned(stretch.Seconds, stretch.Values))];
        if (day is not { Accelerations: { } readings, Attitudes: { } attitudes })
        {
            Lack = day.Accelerations is null ? "no accelerometer data" : "no attitude data with which to rotate its accelerations";
            return;
        }

        Coverage[] needed = [Coverage.Of(readings.Stretches(AccelerometerGap)), Coverage.Of(attitudes.Stretches(AttitudeGap))];
        if (2 * wanted.Count(time => needed.All(coverage => coverage.StretchAt(time) >= 0)) <= wanted.Length)
        {
            Lack = "accelerometer data and attitude for under half of the ranging";
            return;
        }

        Accelerometer = new(readings, attitudes);
        Instruments.AddRange(needed);
    }

    public string Name { get; }

    /// <summary>Null where empirical accelerations stand in for it.</summary>
    public Accelerometer? Accelerometer { get; }

    /// <summary>Why there is no accelerometer, as words that follow "has".</summary>
    public string? Lack { get; }

    /// <summary>Those that an arc needs; the orbit is the first.</summary>
    public List<Coverage> Instruments { get; }

    /// <param name="moments">Within one stretch of every instrument.</param>
    public SatelliteArc Over(Moment[] moments)
    {
        var path = paths[Instruments[0].StretchAt(moments[0].Seconds)];
        var given = moments.Select(moment => (moment.ToEarthFixed, path.At(moment.Seconds).Position));
        return new(
            moments,
            [.. given.Select(point => isCelestial ? point.Position : point.ToEarthFixed.Undo(point.Position))],
            Accelerometer?.During(moments[0].Seconds, moments[^1].Seconds) ?? standIn.During(moments));
    }
}
