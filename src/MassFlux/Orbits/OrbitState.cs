using MassFlux.Numerics;

namespace MassFlux.Orbits;

/// <summary>A satellite's position and velocity, or a small change of them.</summary>
internal readonly record struct OrbitState(Vector3D Position, Vector3D Velocity)
{
    public static OrbitState operator +(OrbitState a, OrbitState b) => new(a.Position + b.Position, a.Velocity + b.Velocity);

    public static OrbitState operator -(OrbitState a, OrbitState b) => new(a.Position - b.Position, a.Velocity - b.Velocity);

    public static OrbitState operator *(OrbitState a, double factor) => new(a.Position * factor, a.Velocity * factor);

    /// <summary>One metre along x, y or z for 0 to 2, and one metre a second for 3 to 5.</summary>
    public static OrbitState Unit(int element) => new(SpaceVectors.Axis(element), SpaceVectors.Axis(element - 3));

    public double Dot(OrbitState other) => Position.Dot(other.Position) + Velocity.Dot(other.Velocity);
}
