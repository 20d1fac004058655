namespace MassFlux.Numerics;

/// <summary>Arithmetic on vectors in space by their components' numbers, and on spans of them.</summary>
internal static class SpaceVectors
{
    /// <summary>The unit vector along axis 0, 1 or 2.</summary>
    public static Vector3D Axis(int axis) => new(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);

    public static double Component(this Vector3D vector, int axis) => axis switch { 0 => vector.X, 1 => vector.Y, _ => vector.Z };

    /// <summary>The sum of the vectors, each times its weight.</summary>
    public static Vector3D Weighted(this ReadOnlySpan<Vector3D> vectors, ReadOnlySpan<double> weights)
    {
        Vector3D sum = default;
        for (int i = 0; i < vectors.Length; i++)
        {
            sum += vectors[i] * weights[i];
        }

        return sum;
    }
}
