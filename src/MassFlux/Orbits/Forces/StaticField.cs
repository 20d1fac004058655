using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Orbits.Forces;

/// <summary>The attraction of a field that turns with the Earth and does not change.</summary>
internal sealed class StaticField(StokesField field) : IForce
{
    private readonly FieldAcceleration gravity = new(field);

    public Vector3D Acceleration(Moment moment, OrbitState state) => gravity.At(moment, state.Position);
}
