using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;

namespace MassFlux.Surface;

/// <summary>A named part of the globe: a river basin, an ice sheet, a sea.</summary>
public sealed class Basin
{
    internal Basin(string name, Footprint footprint)
    {
        Name = name;
        Footprint = footprint;
    }

    /// <summary>The shortest name of each built-in basin.</summary>
    public static IReadOnlyCollection<string> BuiltInNames => [.. BasinAtlas.Holding("").Select(BasinAtlas.LabelOf)];

    /// <summary>The label of its series.</summary>
    public string Name { get; }

    /// <summary>In square metres, on the ellipsoid.</summary>
    public double Area => Footprint.Area;

    internal Footprint Footprint { get; }

    /// <summary>Whether it is only the tile that a point lies in.</summary>
    internal bool IsPoint { get; init; }

    /// <summary>Whether it has been moved to the coast of a product's land mask.</summary>
    internal bool FollowsProduct { get; init; }

    /// <summary>
    /// A built-in basin: land, ocean, interior-ocean, or a river, country, state, lake, ice basin or glacier region, such as
    /// amazon or country:india. Case and accents do not matter.
    /// </summary>
    /// <exception cref="BadInputException">No basin has the name, or several do.</exception>
    public static Basin Named(string name) => BasinAtlas.Find(name) is [var only] ? BasinAtlas.ToBasin(only) : throw new BadInputException(
        name,
        "this is not the name of one built-in basin",
        BasinAtlas.Nearest(name) is { Count: > 0 } near ? $"Try {string.Join(" or ", near)}" : "Give a name such as greenland or amazon");

    /// <summary>
    /// The places inside an outline and outside its holes. Edges are straight in longitude and latitude and take the short way across
    /// the date line. A ring that goes round the globe encloses the nearer pole.
    /// </summary>
    /// <param name="name">The label of its series.</param>
    /// <param name="outline">Degrees, in either direction. The first corner need not be repeated.</param>
    /// <param name="holes">Likewise.</param>
    /// <exception cref="BadInputException">A corner is no place on the globe, or the basin is too small to be drawn.</exception>
    public static Basin FromPolygon(
        string name,
        IEnumerable<(double Longitude, double Latitude)> outline,
        params IEnumerable<IEnumerable<(double Longitude, double Latitude)>> holes)
    {
        var rings = holes.Prepend(outline).Select(ring => ring.Select(corner => new Place(corner.Longitude, corner.Latitude)).ToArray());
        return Of(name, [new([.. rings])], source: null);
    }

    /// <summary>The places that lie in any of some basins. Where they overlap, a place counts once.</summary>
    /// <param name="name">The label of its series.</param>
    /// <param name="parts">At least one.</param>
    public static Basin Union(string name, params IEnumerable<Basin> parts) =>
        new(name, parts.Select(part => part.Footprint).Aggregate((all, next) => all.Union(next)));

    /// <summary>Its places that are not in another basin, under the same name. Its area is zero if there are none.</summary>
    public Basin Without(Basin other) => new(Name, Footprint.Except(other.Footprint));

    /// <summary>
    /// The share of the basin's area in each cell of a model's grid, as an ensemble smoother takes them. They add up to one: where the
    /// cells cover only a part of the basin, that part stands for the whole.
    /// </summary>
    /// <param name="cells">The centres in degrees, in any order. The cells must not overlap.</param>
    /// <param name="step">The width and the height of a cell, at least 0.125°.</param>
    /// <exception cref="BadInputException">No cell reaches into the basin.</exception>
    public double[] Weights(IReadOnlyList<(double Longitude, double Latitude)> cells, double step)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(step, 1.0 / Raster.RowsPerDegree);
        List<Run>[] rows = [.. Enumerable.Range(0, Raster.Rows).Select(_ => new List<Run>())];
        foreach (var (cell, (longitude, latitude)) in cells.Index())
        {
            int south = Math.Max(0, Raster.RowFrom(latitude - step / 2));
            int north = Math.Min(Raster.Rows, Raster.RowFrom(latitude + step / 2));
            for (int row = south; row < north; row++)
            {
                Raster.AddWrapped(rows[row], Raster.Units(longitude - step / 2), Raster.Units(longitude + step / 2), cell);
            }
        }

        double[] areas = Footprint.Clip(new(row => rows[row])).Areas(cells.Count);
        double covered = areas.Sum();
        return covered > 0
            ? Array.ConvertAll(areas, area => area / covered)
            : throw new BadInputException(null, $"The basin '{Name}' lies outside the cells", "Check its outline");
    }

    /// <param name="source">The file that a message names, if there is one.</param>
    internal static Basin Of(string name, IReadOnlyList<Polygon> polygons, string? source)
    {
        foreach (var (longitude, latitude) in polygons.SelectMany(polygon => polygon.Rings.SelectMany(ring => ring)))
        {
            if (!(Math.Abs(longitude) <= 720 && Math.Abs(latitude) <= 90.001))
            {
                throw new BadInputException(
                    source,
                    FormattableString.Invariant(
                        $"'{name}' has the point ({longitude:G7}, {latitude:G7}), which is not a longitude and a latitude"),
                    "Give degrees, longitude first; a projected shapefile needs its .prj");
            }
        }

        var basin = new Basin(name, Footprint.Of(polygons));
        return basin.Area > 0
            ? basin
            : throw new BadInputException(
                source, $"'{name}' is less than 14 km from south to north, far below what GRACE resolves", "Use a larger basin");
    }
}
