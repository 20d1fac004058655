namespace MassFlux.Numerics;

/// <summary>A change from one set of axes to another: the new axes, written in the old ones.</summary>
internal readonly record struct Rotation(Vector3D X, Vector3D Y, Vector3D Z)
{
    public Rotation Inverse => new(new(X.X, Y.X, Z.X), new(X.Y, Y.Y, Z.Y), new(X.Z, Y.Z, Z.Z));

    /// <summary>The same vector in the new axes.</summary>
    public static Vector3D operator *(in Rotation rotation, Vector3D vector) =>
        new(rotation.X.Dot(vector), rotation.Y.Dot(vector), rotation.Z.Dot(vector));

    /// <summary>The right one first, then the left.</summary>
    public static Rotation operator *(in Rotation left, in Rotation right) =>
        new(right.Undo(left.X), right.Undo(left.Y), right.Undo(left.Z));

    /// <summary>R₁: the axes turn anticlockwise about x, by an angle in radians.</summary>
    public static Rotation AboutX(double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return new(new(1, 0, 0), new(0, cos, sin), new(0, -sin, cos));
    }

    /// <summary>R₂.</summary>
    public static Rotation AboutY(double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return new(new(cos, 0, -sin), new(0, 1, 0), new(sin, 0, cos));
    }

    /// <summary>R₃.</summary>
    public static Rotation AboutZ(double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return new(new(cos, sin, 0), new(-sin, cos, 0), new(0, 0, 1));
    }

    /// <summary>The same vector in the old axes.</summary>
    public Vector3D Undo(Vector3D vector) => X * vector.X + Y * vector.Y + Z * vector.Z;
}
