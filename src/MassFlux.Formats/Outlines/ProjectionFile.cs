using MassFlux.Formats.Files;
using MassFlux.Surface;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace MassFlux.Formats.Outlines;

/// <summary>
/// The way from an outline's reference system to degrees from Greenwich. Datums are not shifted: they differ by some hundred metres.
/// </summary>
internal static class ProjectionFile
{
    /// <summary>Metres. An edge that is straight on the map bends in longitude and latitude, so it is cut into pieces this long.</summary>
    private const double LongestEdge = 10e3;

    /// <summary>ProjNET's names, by a part of those of OGC and Esri. The first that fits counts.</summary>
    private static readonly (string Part, string Name)[] Methods =
    [
        ("southorient", ""), ("transversemercator", "transverse_mercator"), ("gausskruger", "transverse_mercator"),
        ("lambertconformalconic", "lambert_conformal_conic_2sp"), ("albers", "albers_conic_equal_area"),
        ("lambertazimuthal", "lambert_azimuthal_equal_area"), ("obliquemercator", "oblique_mercator"), ("mercator", "mercator_1sp"),
        ("stereographic", "oblique_stereographic"), ("cassini", "cassini_soldner"), ("polyconic", "polyconic"),
    ];

    /// <summary>The function that turns a ring of the coordinates in a shapefile's .prj into degrees.</summary>
    public static Func<Place[], Place[]> Read(InputFile file) => Of(new(file.ReadAllText(), file.Name), file.Name);

    public static Func<Place[], Place[]> Of(WellKnownText system, string source)
    {
        double meridian = system.PrimeMeridian;
        double degrees = system.Degrees;
        if (!system.IsProjected)
        {
            return ring => Array.ConvertAll(ring, place => new Place(place.Longitude * degrees + meridian, place.Latitude * degrees));
        }

        BadInputException Refusal(Exception? error = null) => new(
            source,
            $"the outline is in the projection {system.Name} ({system.Method}), which cannot be converted",
            "Convert it to longitude and latitude, for example with ogr2ogr -t_srs EPSG:4326",
            error);
        T Guard<T>(Func<T> library)
        {
            try
            {
                return library();
            }
            catch (Exception error) when (error is ArgumentException or NotSupportedException or ArithmeticException)
            {
                throw Refusal(error);
            }
        }

        var inverse = system.Spheroid is { } spheroid ? Polar(system, spheroid) ?? Guard(() => FromLibrary(system, spheroid)) : null;
        if (inverse is null)
        {
            throw Refusal();
        }

        double unit = system.Metres;
        double east = system.Parameter("false_easting") ?? 0;
        double north = system.Parameter("false_northing") ?? 0;
        return ring => Guard<Place[]>(() => [.. Divide(ring, LongestEdge / unit)
            .Select(point => inverse((point.Longitude - east) * unit, (point.Latitude - north) * unit))
            .Select(place => place with { Longitude = place.Longitude + meridian })]);
    }

    /// <summary>ProjNET lacks it.</summary>
    private static Func<double, double, Place>? Polar(WellKnownText system, (double Radius, double InverseFlattening) spheroid)
    {
        double parallel = system.Angle("standard_parallel_1", "latitude_of_origin") ?? 0;
        bool isPolar = system.Method.Contains("Stereographic", StringComparison.OrdinalIgnoreCase)
            && (system.Method.Contains("Pol", StringComparison.OrdinalIgnoreCase) || Math.Abs(parallel) == 90);
        double meridian = system.Angle("central_meridian", "longitude_of_origin") ?? 0;
        return isPolar && parallel != 0
            ? new PolarStereographic(spheroid.Radius, spheroid.InverseFlattening, parallel, meridian, system.Parameter("scale_factor") ?? 1)
                .ToDegrees
            : null;
    }

    private static Func<double, double, Place>? FromLibrary(WellKnownText system, (double Radius, double InverseFlattening) spheroid)
    {
        string key = NameKeys.Of(system.Method);
        if (Array.Find(Methods, method => key.Contains(method.Part, StringComparison.Ordinal)).Name is not { Length: > 0 } name)
        {
            return null;
        }

        // The Mercator of web maps puts the ellipsoid's coordinates on a sphere.
        bool isSphere = spheroid.InverseFlattening == 0 || key.Contains("auxiliarysphere", StringComparison.Ordinal)
            || NameKeys.Of(system.Name) is var title && (title.Contains("pseudomercator") || title.Contains("webmercator"));
        double minor = isSphere ? spheroid.Radius : spheroid.Radius * (1 - 1 / spheroid.InverseFlattening);
        double origin = system.Angle("latitude_of_origin", "latitude_of_center") ?? 0;
        double meridian = system.Angle("central_meridian", "longitude_of_center", "longitude_of_origin") ?? 0;
        double parallel = system.Angle("standard_parallel_1") ?? origin;
        double azimuth = system.Angle("azimuth") ?? 0;
        var (sin, cos) = double.SinCosPi(parallel / 180);
        double trueScale = name == "mercator_1sp" ? cos / Math.Sqrt(1 - (1 - Math.Pow(minor / spheroid.Radius, 2)) * sin * sin) : 1;
        (string Name, double Value)[] parameters =
        [
            ("latitude_of_origin", origin),
            ("latitude_of_center", origin),
            ("central_meridian", meridian),
            ("longitude_of_center", meridian),
            ("standard_parallel_1", parallel), ("standard_parallel_2", system.Angle("standard_parallel_2") ?? parallel),
            ("scale_factor", system.Parameter("scale_factor") ?? trueScale), ("false_easting", 0), ("false_northing", 0),
            ("azimuth", azimuth), ("rectified_grid_angle", system.Angle("rectified_grid_angle", "xy_plane_rotation") ?? azimuth),
        ];
        bool isAboutCentre = key.EndsWith("center", StringComparison.Ordinal) || key == "obliquemercator";
        // ProjNET's two names are the other way round from OGC's.
        name = name == "oblique_mercator" && isAboutCentre ? "hotine_oblique_mercator" : name;

        var factory = new CoordinateSystemFactory();
        var ellipsoid = factory.CreateEllipsoid("own", spheroid.Radius, minor, LinearUnit.Metre);
        AxisInfo eastward = new("east", AxisOrientationEnum.East);
        AxisInfo northward = new("north", AxisOrientationEnum.North);
        var datum = factory.CreateHorizontalDatum("own", DatumType.HD_Other, ellipsoid, null);
        var geographic =
            factory.CreateGeographicCoordinateSystem("own", AngularUnit.Degrees, datum, PrimeMeridian.Greenwich, eastward, northward);
        var projection =
            factory.CreateProjection(name, name, [.. parameters.Select(item => new ProjectionParameter(item.Name, item.Value))]);
        var projected = factory.CreateProjectedCoordinateSystem("own", geographic, projection, LinearUnit.Metre, eastward, northward);
        var transform = new CoordinateTransformationFactory().CreateFromCoordinateSystems(projected, geographic).MathTransform;
        return (x, y) => transform.Transform(x, y) is var (longitude, latitude) ? new(longitude, latitude) : default;
    }

    private static IEnumerable<Place> Divide(Place[] ring, double longest) => ring.SelectMany((start, i) =>
    {
        var end = ring[(i + 1) % ring.Length];
        double length = double.Hypot(end.Longitude - start.Longitude, end.Latitude - start.Latitude);
        return start.Toward(end, Math.Clamp((int)Math.Ceiling(length / longest), 1, 2000));
    });
}
