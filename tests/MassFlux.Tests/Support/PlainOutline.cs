using System.Text.Json.Nodes;

namespace MassFlux.Tests.Support;

/// <summary>The area of all features of an outline file in km², by Green's theorem on the WGS 84 ellipsoid.</summary>
internal static class PlainOutline
{
    private const double Axis = 6378.137;
    private const double Eccentricity = 0.0818191908;

    public static double Area(string path) => Path.GetExtension(path) switch
    {
        ".shp" => Shapefile(path),
        ".bln" => Math.Abs(RingArea(Bln(path))),
        _ => JsonNode.Parse(File.ReadAllText(path))!["features"]!.AsArray().Sum(feature => GeoJson(feature!["geometry"]!)),
    };

    private static double GeoJson(JsonNode geometry)
    {
        var coordinates = geometry["coordinates"]!.AsArray();
        return (string)geometry["type"]! == "Polygon" ? Polygon(coordinates) : coordinates.Sum(polygon => Polygon(polygon!.AsArray()));
    }

    /// <summary>The first ring is the outer one, and the others are holes.</summary>
    private static double Polygon(JsonArray rings) => rings
        .Select(ring => Math.Abs(RingArea([.. ring!.AsArray().Select(place => ((double)place![0]!, (double)place[1]!))])))
        .Aggregate((outer, hole) => outer - hole);

    private static (double, double)[] Bln(string path) =>
    [
        .. File.ReadLines(path).Skip(1)
            .Select(line => line.Split([',', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
            .Where(words => words.Length > 1)
            .Select(words => (PlainText.Number(words[0]), PlainText.Number(words[1]))),
    ];

    /// <summary>The holes of a shapefile run against its outer rings.</summary>
    private static double Shapefile(string path)
    {
        const int FileHeader = 100;
        byte[] bytes = File.ReadAllBytes(path);
        string projection = File.ReadAllText(Path.ChangeExtension(path, ".prj"));
        var toDegrees = Unprojection(projection);
        double area = 0;
        for (int record = FileHeader; record < bytes.Length;)
        {
            int parts = BitConverter.ToInt32(bytes, record + 44);
            int firstPoint = record + 52 + 4 * parts;
            int[] starts = [.. Enumerable.Range(0, parts).Select(part => BitConverter.ToInt32(bytes, record + 52 + 4 * part))];
            int[] ends = [.. starts[1..], BitConverter.ToInt32(bytes, record + 48)];
            (double, double) Point(int i) =>
                toDegrees(BitConverter.ToDouble(bytes, firstPoint + 16 * i), BitConverter.ToDouble(bytes, firstPoint + 16 * i + 8));
            area += starts.Zip(ends, (start, end) => RingArea([.. Enumerable.Range(start, end - start).Select(Point)])).Sum();
            record += 8 + 2 * System.Buffers.Binary.BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(record + 4));
        }

        return Math.Abs(area);
    }

    /// <summary>
    /// The polar stereographic projection (Snyder 1987, eq. 21-34 and 3-5), true at 70° N or 71° S. An area does not depend on which pole
    /// it is, or on the central meridian.
    /// </summary>
    private static Func<double, double, (double, double)> Unprojection(string projection)
    {
        if (!projection.StartsWith("PROJCS", StringComparison.Ordinal))
        {
            return (longitude, latitude) => (longitude, latitude);
        }

        double standard = double.DegreesToRadians(projection.Contains("-71", StringComparison.Ordinal) ? 71 : 70);
        double eSin = Eccentricity * Math.Sin(standard);
        double m = Math.Cos(standard) / Math.Sqrt(1 - eSin * eSin);
        double t = Math.Tan(Math.PI / 4 - standard / 2) * Math.Pow((1 + eSin) / (1 - eSin), Eccentricity / 2);
        return (x, y) =>
        {
            double conformal = Math.PI / 2 - 2 * Math.Atan(double.Hypot(x, y) * t / (1000 * Axis * m));
            double latitude = conformal + Eccentricity * Eccentricity / 2 * Math.Sin(2 * conformal);
            return (double.RadiansToDegrees(Math.Atan2(y, x)), double.RadiansToDegrees(latitude));
        };
    }

    /// <summary>Signed. Each edge adds the strip between it and the nearer pole, so a ring may go round that pole.</summary>
    private static double RingArea((double Longitude, double Latitude)[] ring)
    {
        double pole = ring.Average(place => place.Latitude) > 0 ? 90 : -90;
        return ring.Zip([.. ring[1..], ring[0]], (from, to) =>
        {
            double step = to.Longitude - from.Longitude;
            bool isParallel = from.Latitude == to.Latitude;
            double width = double.DegreesToRadians(isParallel ? step : Math.IEEERemainder(step, 360));
            return width * (Zone(pole) - Zone((from.Latitude + to.Latitude) / 2));
        }).Sum();
    }

    /// <summary>The area between the equator and a latitude, for each radian of longitude (Snyder 1987, eq. 3-12).</summary>
    private static double Zone(double latitude)
    {
        double eSin = Eccentricity * Math.Sin(double.DegreesToRadians(latitude));
        return Axis * Axis * (1 - Eccentricity * Eccentricity) / (2 * Eccentricity) * (eSin / (1 - eSin * eSin) + Math.Atanh(eSin));
    }
}
