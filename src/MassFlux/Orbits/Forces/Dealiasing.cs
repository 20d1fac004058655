using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Orbits.Forces;

/// <summary>The field of the atmosphere and the ocean without their tides, at one time in GPS seconds.</summary>
internal sealed record DealiasingField(double Seconds, StokesField Field);

/// <summary>The attraction of the atmosphere and the ocean (AOD1B): linear between its epochs, and level outside them.</summary>
/// <param name="fields">At rising times.</param>
internal sealed class Dealiasing(IReadOnlyList<DealiasingField> fields) : IForce
{
    private readonly double[] seconds = [.. fields.Select(field => field.Seconds)];
    private readonly FieldAcceleration[] gravity = [.. fields.Select(field => new FieldAcceleration(field.Field))];

    public Vector3D Acceleration(Moment moment, OrbitState state)
    {
        if (seconds.Length == 1)
        {
            return gravity[0].At(moment, state.Position);
        }

        int first = Lagrange.WindowAround(seconds, moment.Seconds, 2);
        double share = Math.Clamp((moment.Seconds - seconds[first]) / (seconds[first + 1] - seconds[first]), 0, 1);
        return gravity[first].At(moment, state.Position) * (1 - share) + gravity[first + 1].At(moment, state.Position) * share;
    }
}
