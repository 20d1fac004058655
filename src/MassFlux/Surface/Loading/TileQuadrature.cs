using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface.Geometry;

namespace MassFlux.Surface.Loading;

/// <summary>A place on the ellipsoid, and the area in square metres that it stands for.</summary>
internal readonly record struct QuadraturePoint(Vector3D Position, double Area);

/// <summary>
/// Rules for integrating over tiles of any shape. A tile is halved along its longest axis until its parts are small enough, and each
/// part gets the four points that share its centroid and its second moments. For a rectangle that is Gauss's rule.
/// </summary>
internal static class TileQuadrature
{
    /// <summary>The runs are first cut into grains, this many to the width of a part.</summary>
    private const int GrainsPerWidth = 10;

    /// <param name="width">For each tile, in metres, the greatest length of a part.</param>
    public static QuadraturePoint[][] Of(Tiling tiling, Func<int, double> width)
    {
        var runs = tiling.Map.Runs.ToLookup(item => item.Run.Zone);
        return Workers.Map(tiling.Count, tile =>
            Rule([.. runs[tile].SelectMany(item => Grains(item.Row, item.Run, width(tile) / GrainsPerWidth))], width(tile)).ToArray());
    }

    /// <summary>The point of the ellipsoid in a direction.</summary>
    public static Vector3D OnSurface(Vector3D direction)
    {
        var (longitude, latitude) = Ellipsoid.Under(direction);
        return Ellipsoid.Position(longitude, latitude);
    }

    private static IEnumerable<QuadraturePoint> Grains(int row, Run run, double length)
    {
        double area = Raster.Area(row, run.West, run.East);
        double rowHeight = Math.PI * Planet.Radius / Raster.Rows;
        int count = (int)Math.Ceiling(Math.Max(area / rowHeight / length, (run.East - run.West) / (10.0 * Raster.UnitsPerDegree)));
        double longitude = (run.West + 0.5 * (run.East - run.West) / count) / Raster.UnitsPerDegree;
        var first = Ellipsoid.Position(longitude, Raster.Latitude(row + 0.5));
        double turn = Math.Tau * (run.East - run.West) / count / Raster.FullCircle;
        return Enumerable.Range(0, count).Select(i => new QuadraturePoint(first.TurnedAboutZ(i * turn), area / count));
    }

    private static IEnumerable<QuadraturePoint> Rule(QuadraturePoint[] grains, double width)
    {
        double area = grains.Sum(grain => grain.Area);
        double xx = 0;
        double xy = 0;
        double yy = 0;
        var centre = grains.Aggregate(default(Vector3D), (sum, grain) => sum + grain.Position * (grain.Area / area));
        var x = centre.Cross(Math.Abs(centre.Direction.Z) < 0.9 ? new(0, 0, 1) : new(1, 0, 0)).Direction;
        var y = centre.Cross(x).Direction;
        foreach (var (position, part) in grains)
        {
            double dx = position.Dot(x);
            double dy = position.Dot(y);
            double share = part / area;
            xx += share * dx * dx;
            xy += share * dx * dy;
            yy += share * dy * dy;
        }

        var (sin, cos) = Math.SinCos(Math.Atan2(2 * xy, xx - yy) / 2);
        Vector3D along = x * cos + y * sin;
        Vector3D across = y * cos - x * sin;
        double spread = double.Hypot((xx - yy) / 2, xy);
        double longer = Math.Sqrt((xx + yy) / 2 + spread);
        double shorter = Math.Sqrt(Math.Max(0, (xx + yy) / 2 - spread));
        if (longer * Math.Sqrt(12) > width)
        {
            return grains.GroupBy(grain => grain.Position.Dot(along) > 0).SelectMany(half => Rule([.. half], width));
        }

        return Enumerable.Range(0, 4).Select(corner => new QuadraturePoint(
            OnSurface(centre + along * (corner < 2 ? longer : -longer) + across * (corner % 2 == 0 ? shorter : -shorter)), area / 4));
    }
}
