namespace MassFlux.Numerics;

/// <summary>A vector in space.</summary>
internal readonly record struct Vector3D(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public Vector3D Direction => this * (1 / Length);

    public static Vector3D operator +(Vector3D a, Vector3D b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vector3D operator -(Vector3D a, Vector3D b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vector3D operator *(Vector3D a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    public override string ToString() => FormattableString.Invariant($"({X}, {Y}, {Z})");

    public double Dot(Vector3D other) => X * other.X + Y * other.Y + Z * other.Z;

    public Vector3D Cross(Vector3D other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    /// <summary>Turned about the z axis, anticlockwise by an angle in radians.</summary>
    public Vector3D TurnedAboutZ(double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return new(cos * X - sin * Y, sin * X + cos * Y, Z);
    }
}
