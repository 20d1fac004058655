using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Surface.Geometry;

/// <summary>A set of places on the globe: a map with the one zone 0.</summary>
internal sealed class Footprint(ZoneMap map)
{
    public static Footprint Globe { get; } = Box(-180, 180, -90, 90);

    public ZoneMap Map => map;

    public double Area => map.Areas(1)[0];

    /// <summary>From west eastward to east, in degrees, across the date line if need be.</summary>
    public static Footprint Box(double west, double east, double south, double north)
    {
        var runs = new List<Run>();
        Raster.AddWrapped(runs, Raster.Units(west), Raster.Units(east > west ? east : east + 360), 0);
        return new(new(row => row >= Raster.RowFrom(south) && row < Raster.RowFrom(north) ? runs : []));
    }

    public static Footprint Of(IEnumerable<Polygon> polygons)
    {
        var runs = polygons.SelectMany(polygon => polygon.Runs()).ToLookup(item => item.Row, item => item.Run);
        return new(new(row => runs[row]));
    }

    public static Footprint OfZones(ZoneMap zones, Func<int, bool> include) =>
        new(zones.Renumber(zone => include(zone) ? 0 : ZoneMap.None));

    /// <summary>Whether a point in space lies over it.</summary>
    public bool IsUnder(Vector3D point)
    {
        var (longitude, latitude) = Ellipsoid.Under(point);
        return map.ZoneAt(longitude, latitude) != ZoneMap.None;
    }

    /// <summary>The part of a map that lies in this footprint.</summary>
    public ZoneMap Clip(ZoneMap zones) => map.OverlayWithin(zones, (inside, zone) => inside == ZoneMap.None ? ZoneMap.None : zone);

    public Footprint Intersect(Footprint other) => new(map.OverlayWithin(other.Map, Math.Min));

    public Footprint Union(Footprint other) => new(map.Overlay(other.Map, Math.Max));

    public Footprint Except(Footprint other) =>
        new(map.OverlayWithin(other.Map, (mine, theirs) => theirs == ZoneMap.None ? mine : ZoneMap.None));

    /// <summary>Every place within a distance in metres of this one, measured on the sphere.</summary>
    public Footprint Grow(double distance)
    {
        double angle = distance / Planet.Radius;
        int reach = (int)(double.RadiansToDegrees(angle) * Raster.RowsPerDegree);
        return new(new(row =>
        {
            var runs = new List<Run>();
            var (sin, cos) = double.SinCosPi(Raster.Latitude(row + 0.5) / 180);
            for (int source = Math.Max(0, row - reach); source <= Math.Min(Raster.Rows - 1, row + reach); source++)
            {
                var (sourceSin, sourceCos) = double.SinCosPi(Raster.Latitude(source + 0.5) / 180);
                double cosLongitude = (Math.Cos(angle) - sin * sourceSin) / (cos * sourceCos);
                long margin = Raster.Units(180 * double.AcosPi(Math.Clamp(cosLongitude, -1, 1)));
                foreach (var run in map[source])
                {
                    Raster.AddWrapped(runs, run.West - margin, run.East + margin, 0);
                }
            }

            return runs;
        }));
    }
}
