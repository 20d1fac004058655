using System.Collections.Concurrent;
using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Orbits.Forces;

/// <summary>
/// A field that changes with the tides. Its coefficients are summed only every twenty minutes, and kept. A cubic through the accelerations
/// of the nearest four misses a semidiurnal wave by 2e-5 of its size.
/// </summary>
internal sealed class TidalField(Func<double, StokesField> atSeconds)
{
    private const double Spacing = 1200;

    private readonly ConcurrentDictionary<int, FieldAcceleration> nodes = [];

    /// <summary>In m/s², at a point in celestial axes and in those axes.</summary>
    public Vector3D At(Moment moment, Vector3D position)
    {
        int before = (int)Math.Floor(moment.Seconds / Spacing);
        Span<double> weights = stackalloc double[4];
        Lagrange.Weights([-1, 0, 1, 2], (moment.Seconds - before * Spacing) / Spacing, weights);
        Vector3D sum = default;
        for (int k = 0; k < weights.Length; k++)
        {
            var field = nodes.GetOrAdd(before - 1 + k, (node, at) => new(at(node * Spacing)), atSeconds);
            sum += field.At(moment, position) * weights[k];
        }

        return sum;
    }
}
