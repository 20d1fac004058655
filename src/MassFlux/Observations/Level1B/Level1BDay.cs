using MassFlux.Numerics;
using MassFlux.Orbits;
using MassFlux.Orbits.Forces;

namespace MassFlux.Observations.Level1B;

/// <summary>What one satellite measured of itself. Its accelerometer is of use only with its attitude.</summary>
internal sealed record SatelliteDay(string Name, GivenOrbit Orbit, Sampled<Vector3D>? Accelerations, Sampled<Attitude>? Attitudes)
{
    /// <summary>Of its attitude thrusters, as far as they are known.</summary>
    public Firing[] Firings { get; init; } = [];
}

/// <summary>One day of a pair's measurements.</summary>
/// <param name="Day">Its midnight on the GPS clock.</param>
/// <param name="RangeRates">Between the centres of mass at one instant, in m/s.</param>
internal sealed record Level1BDay(
    DateTime Day, Sampled<double> RangeRates, SatelliteDay A, SatelliteDay B, IReadOnlyList<DealiasingField> Dealiasing);
