using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Orbits;
using MassFlux.Orbits.Forces;

namespace MassFlux.Observations;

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

/// <summary>What one satellite measured of itself. Its accelerometer is of use only with its attitude.</summary>
internal sealed record SatelliteDay(string Name, GivenOrbit Orbit, Sampled<Vector3D>? Accelerations, Sampled<Attitude>? Attitudes);

/// <summary>One day of a pair's measurements.</summary>
/// <param name="Day">Its midnight on the GPS clock.</param>
/// <param name="RangeRates">Between the centres of mass at one instant, in m/s.</param>
internal sealed record Level1BDay(
    DateTime Day, Sampled<double> RangeRates, SatelliteDay A, SatelliteDay B, IReadOnlyList<DealiasingField> Dealiasing);
