namespace MassFlux.Numerics;

/// <summary>Points that fill the sphere or a cap of it evenly, on a sunflower's spiral.</summary>
internal static class Sunflower
{
    private static readonly double GoldenAngle = Math.PI * (3 - Math.Sqrt(5));

    public static IEnumerable<Vector3D> OverSphere(int count) => Enumerable.Range(0, count).Select(i =>
    {
        double z = (2 * i + 1.0) / count - 1;
        return new Vector3D(Math.Sqrt(1 - z * z) * Math.Cos(i * GoldenAngle), Math.Sqrt(1 - z * z) * Math.Sin(i * GoldenAngle), z);
    });

    /// <param name="centre">A direction, and not that of a pole.</param>
    /// <param name="radius">Radians.</param>
    public static IEnumerable<Vector3D> Around(Vector3D centre, double radius, int count)
    {
        var east = new Vector3D(-centre.Y, centre.X, 0).Direction;
        var north = centre.Cross(east);
        for (int i = 0; i < count; i++)
        {
            double distance = radius * Math.Sqrt((i + 0.5) / count);
            double azimuth = i * GoldenAngle;
            var heading = east * Math.Cos(azimuth) + north * Math.Sin(azimuth);
            yield return centre * Math.Cos(distance) + heading * Math.Sin(distance);
        }
    }
}
