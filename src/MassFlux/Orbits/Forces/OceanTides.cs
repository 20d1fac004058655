using MassFlux.Earth;
using MassFlux.Earth.Tides;
using MassFlux.Numerics;

namespace MassFlux.Orbits.Forces;

/// <summary>The attraction of the ocean tides and of the ground that they load (IERS Conventions 2010, section 6.3).</summary>
internal sealed class OceanTides(OceanTideModel model, Func<double, Moment> momentAt) : IForce
{
    private readonly TidalField field = new(seconds => model.At(momentAt(seconds).Tides));

    public Vector3D Acceleration(Moment moment, OrbitState state) => field.At(moment, state.Position);
}
