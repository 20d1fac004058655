using MassFlux.Earth.Time;
using MassFlux.Numerics;
using MassFlux.Orbits;

namespace MassFlux.Observations.Level1B;

/// <summary>A satellite's positions from GPS, in metres.</summary>
internal sealed record GivenOrbit(Sampled<Vector3D> Positions, bool IsCelestial)
{
    /// <summary>The parts without a gap that a polynomial could not bridge.</summary>
    public List<Sampled<Vector3D>> Stretches() => Positions.Stretches(Math.Clamp(1.5 * Positions.Step, 30, 90));

    /// <summary>The part of each day on the GPS clock, without the few samples by which a file reaches into its neighbours.</summary>
    public IEnumerable<(DateTime Day, GivenOrbit Orbit)> ByDay() => Enumerable.Range(0, Positions.Count)
        .GroupBy(i => GpsTime.DayOf(Positions.Seconds[i]))
        .Where(day => Positions.Seconds[day.Last()] - Positions.Seconds[day.First()] >= ArcCutting.Shortest)
        .Select(day => (day.Key, this with { Positions = Positions[day.First()..(day.Last() + 1)] }));
}
