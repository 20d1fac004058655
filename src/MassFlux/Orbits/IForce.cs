using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Orbits;

/// <summary>One cause of a satellite's acceleration. It may be asked from several threads at once, and in any order of time.</summary>
internal interface IForce
{
    /// <summary>In m/s². The state and the result are geocentric, in celestial axes.</summary>
    Vector3D Acceleration(Moment moment, OrbitState state);
}

/// <summary>Forces that act together.</summary>
internal sealed class ForceSum(params IForce[] forces) : IForce
{
    public Vector3D Acceleration(Moment moment, OrbitState state)
    {
        Vector3D sum = default;
        foreach (var force in forces)
        {
            sum += force.Acceleration(moment, state);
        }

        return sum;
    }
}
