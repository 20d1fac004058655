using MassFlux.Numerics;

namespace MassFlux.Orbits;

/// <summary>
/// The quaternion that turns celestial axes into a satellite's own, as the star cameras give it. In GRACE's science reference frame x
/// points to the other satellite and z down.
/// </summary>
internal readonly record struct Attitude(double Scalar, Vector3D Vector)
{
    public double Norm => Math.Sqrt(Dot(this));

    public Rotation ToSatellite
    {
        get
        {
            double w = Scalar / Norm;
            var (x, y, z) = Vector * (1 / Norm);
            return new(
                new(1 - 2 * (y * y + z * z), 2 * (x * y + w * z), 2 * (x * z - w * y)),
                new(2 * (x * y - w * z), 1 - 2 * (x * x + z * z), 2 * (y * z + w * x)),
                new(2 * (x * z + w * y), 2 * (y * z - w * x), 1 - 2 * (x * x + y * y)));
        }
    }

    /// <summary>Each candidate is the quaternion times four times one of its elements; the longest is the most exact.</summary>
    public static Attitude Of(Rotation toSatellite)
    {
        var (x, y, z) = toSatellite;
        Attitude[] candidates =
        [
            new(1 + x.X + y.Y + z.Z, new(y.Z - z.Y, z.X - x.Z, x.Y - y.X)),
            new(y.Z - z.Y, new(1 + x.X - y.Y - z.Z, x.Y + y.X, x.Z + z.X)),
            new(z.X - x.Z, new(x.Y + y.X, 1 - x.X + y.Y - z.Z, y.Z + z.Y)),
            new(x.Y - y.X, new(x.Z + z.X, y.Z + z.Y, 1 - x.X - y.Y + z.Z)),
        ];
        var best = candidates.MaxBy(candidate => candidate.Norm);
        return new(best.Scalar / best.Norm, best.Vector * (1 / best.Norm));
    }

    /// <summary>Part of the way to a nearby attitude, whose quaternion may have the other sign.</summary>
    public Attitude Toward(Attitude other, double share)
    {
        double weight = Math.CopySign(1, Dot(other)) * share;
        return new((1 - share) * Scalar + weight * other.Scalar, Vector * (1 - share) + other.Vector * weight);
    }

    private double Dot(Attitude other) => Scalar * other.Scalar + Vector.Dot(other.Vector);
}
