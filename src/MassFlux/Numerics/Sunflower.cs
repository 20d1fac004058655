namespace MassFlux.Numerics;

/// <summary>Points that fill a cap of the sphere evenly, on a sunflower's spiral.</summary>
internal static class Sunflower
{
    /// <param name="centre">A direction, and not that of a pole.</param>
    /// <param name="radius">Radians.</param>
    public static IEnumerable<Vector3D> Around(Vector3D centre, double radius, int count)
    {
        var east = new Vector3D(-centre.Y, centre.X, 0).Direction;
        var north = centre.Cross(east);
        for (int i = 0; i < count; i++)
        {
            double distance = radius * Math.Sqrt((i + 0.5) / count);
            double azimuth = i * Math.PI * (3 - Math.Sqrt(5));
            var heading = east * Math.Cos(azimuth) + north * Math.Sin(azimuth);
            yield return centre * Math.Cos(distance) + heading * Math.Sin(distance);
        }
    }
}
