using System.Globalization;
using System.Text.RegularExpressions;
using MassFlux.Formats.Files;
using MassFlux.Surface;

namespace MassFlux.Formats.Outlines;

/// <summary>
/// A shapefile's .prj. Polar stereographic coordinates, which the ice sheets' outlines use, are converted; other projections are
/// refused.
/// </summary>
internal static partial class ProjectionFile
{
    /// <summary>Metres. An edge that is straight on the map bends in longitude and latitude, so it is cut into pieces this long.</summary>
    private const double LongestEdge = 10e3;

    /// <summary>The function that turns a ring of the file's coordinates into degrees.</summary>
    public static Func<Place[], Place[]> Read(InputFile file)
    {
        string text = file.ReadAllText();
        if (text.Count('[') != text.Count(']'))
        {
            throw new BadInputException(file.Name, "the projection is cut off", "Copy the shapefile's parts together again");
        }

        static double Parse(Capture number) => double.Parse(number.Value, CultureInfo.InvariantCulture);
        var nodes = Node().Matches(text).Select(match => (
            Kind: match.Groups[1].Value.ToUpperInvariant(),
            Name: match.Groups[2].Value,
            Numbers: match.Groups[3].Captures.Select(Parse).ToArray())).ToList();
        if (!nodes.Exists(node => node.Kind is "PROJCS" or "PROJCRS"))
        {
            return ring => ring;
        }

        double? Parameter(string name) =>
            nodes.Find(node => node.Kind == "PARAMETER" && node.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Numbers?
                .FirstOrDefault();
        string method = nodes.Find(node => node.Kind is "PROJECTION" or "METHOD").Name ?? "unnamed";
        double? parallel = Parameter("standard_parallel_1") ?? Parameter("latitude_of_origin");
        bool polar = method.Contains("Stereographic", StringComparison.OrdinalIgnoreCase)
            && (method.Contains("Pol", StringComparison.OrdinalIgnoreCase) || Math.Abs(parallel ?? 0) == 90);
        if (!polar || parallel is null or 0
            || nodes.Find(node => node.Kind == "SPHEROID").Numbers is not [> 0 and var radius, var inverseFlattening, ..])
        {
            throw new BadInputException(
                file.Name,
                $"the outline is in the projection {nodes[0].Name} ({method}), and only polar stereographic ones are converted",
                "Convert it to longitude and latitude, for example with ogr2ogr -t_srs EPSG:4326");
        }

        double unit = nodes.FindLast(node => node.Kind == "UNIT").Numbers is [> 0 and var metres, ..] ? metres : 1;
        double east = Parameter("false_easting") ?? 0;
        double north = Parameter("false_northing") ?? 0;
        var projection = new PolarStereographic(
            radius,
            inverseFlattening,
            parallel.Value,
            Parameter("central_meridian") ?? Parameter("longitude_of_origin") ?? 0,
            Parameter("scale_factor") ?? 1);
        return ring =>
            [.. Divide(ring, LongestEdge / unit).Select(point => projection.ToDegrees((point.X - east) * unit, (point.Y - north) * unit))];
    }

    private static IEnumerable<(double X, double Y)> Divide(Place[] ring, double longest) => ring.SelectMany((start, i) =>
    {
        var end = ring[(i + 1) % ring.Length];
        double length = double.Hypot(end.Longitude - start.Longitude, end.Latitude - start.Latitude);
        int pieces = Math.Clamp((int)Math.Ceiling(length / longest), 1, 2000);
        return Enumerable.Range(0, pieces).Select(k => (double)k / pieces)
            .Select(along => (double.Lerp(start.Longitude, end.Longitude, along), double.Lerp(start.Latitude, end.Latitude, along)));
    });

    [GeneratedRegex("""(\w+)\s*\[\s*"([^"]*)"(?:\s*,\s*([-+]?\d+(?:\.\d*)?(?:[eE][-+]?\d+)?))*""")]
    private static partial Regex Node();
}
