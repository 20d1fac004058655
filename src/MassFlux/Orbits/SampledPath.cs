using MassFlux.Numerics;

namespace MassFlux.Orbits;

/// <summary>Positions and velocities between sampled positions, from the polynomial through the nearest eight.</summary>
internal sealed class SampledPath(double[] seconds, Vector3D[] positions)
{
    private const int Neighbours = 8;

    /// <summary>Closer samples add nothing to the shape of a low orbit, and their rounding and noise would spoil the velocities.</summary>
    private const double SmoothSpacing = 30;

    /// <summary>The path through samples about half a minute apart, the first and the last among them.</summary>
    public static SampledPath Thinned(double[] seconds, Vector3D[] positions)
    {
        int steps = Math.Min(seconds.Length - 1, Math.Max(Neighbours / 2, (int)((seconds[^1] - seconds[0]) / SmoothSpacing)));
        int[] kept = [.. Enumerable.Range(0, steps + 1).Select(k => (int)((long)k * (seconds.Length - 1) / Math.Max(steps, 1)))];
        return new(Array.ConvertAll(kept, i => seconds[i]), Array.ConvertAll(kept, i => positions[i]));
    }

    public OrbitState At(double time)
    {
        int width = Math.Min(Neighbours, seconds.Length);
        int first = Lagrange.WindowAround(seconds, time, width);
        Span<double> weights = stackalloc double[width];
        Span<double> derivatives = stackalloc double[width];
        Lagrange.Weights(seconds.AsSpan(first, width), time, weights, derivatives);
        ReadOnlySpan<Vector3D> near = positions.AsSpan(first, width);
        return new(near.Weighted(weights), near.Weighted(derivatives));
    }
}
