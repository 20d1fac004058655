using MassFlux.Numerics;

namespace MassFlux.Orbits.Forces;

/// <summary>Stands in for an accelerometer: a constant acceleration along the track, across it and upward.</summary>
/// <param name="priorSigma">In m/s².</param>
internal sealed class EmpiricalAcceleration(double priorSigma) : IAdjustedForce
{
    public IReadOnlyList<Unknown> Unknowns { get; } = Unknown.Several(3, priorSigma);

    public Vector3D Acceleration(double seconds, OrbitState state, Span<Vector3D> partials)
    {
        Vector3D up = state.Position.Direction;
        Vector3D across = up.Cross(state.Velocity).Direction;
        partials[0] = across.Cross(up);
        partials[1] = across;
        partials[2] = up;
        return default;
    }
}
