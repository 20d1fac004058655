using MassFlux.Numerics;

namespace MassFlux.Orbits;

/// <summary>Drag, sunlight and thrusters during one arc: a force that is linear in some unknowns.</summary>
internal interface IAdjustedForce
{
    IReadOnlyList<Unknown> Unknowns { get; }

    /// <summary>The acceleration with all unknowns zero, in m/s² and celestial axes.</summary>
    /// <param name="partials">Receives its derivative by each unknown.</param>
    Vector3D Acceleration(double seconds, OrbitState state, Span<Vector3D> partials);
}
