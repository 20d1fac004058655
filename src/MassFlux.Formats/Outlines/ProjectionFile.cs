using MassFlux.Formats.Files;
using MassFlux.Surface.Geometry;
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
        ("lambertconformalconic", "lambert_conformal_conic_2sp"), ("lambertconicconformal", "lambert_conformal_conic_2sp"),
        ("obliquemercator", "oblique_mercator"), ("mercator", "mercator_1sp"),
        ("stereographic", "oblique_stereographic"), ("cassini", "cassini_soldner"), ("polyconic", "polyconic"),
    ];

    // The names of each parameter in the first version of well-known text, and then in the second.
    private static readonly string[] Origin =
    [
        "latitude_of_origin", "latitude_of_center", "Latitude of natural origin", "Latitude of false origin",
        "Latitude of projection centre",
    ];

    private static readonly string[] Meridian =
    [
        "central_meridian", "longitude_of_center", "longitude_of_origin", "Longitude of natural origin", "Longitude of false origin",
        "Longitude of projection centre",
    ];

    private static readonly string[] FirstParallel =
        ["standard_parallel_1", "Latitude of 1st standard parallel", "Latitude of standard parallel"];

    private static readonly string[] SecondParallel = ["standard_parallel_2", "Latitude of 2nd standard parallel"];
    private static readonly string[] Scale = ["scale_factor", "Scale factor at natural origin"];
    private static readonly string[] Easting = ["false_easting", "Easting at false origin"];
    private static readonly string[] Northing = ["false_northing", "Northing at false origin"];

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

        var inverse = system.Spheroid is { } spheroid
            ? Polar(system, spheroid) ?? EqualArea(system, spheroid) ?? Guard(() => FromLibrary(system, spheroid))
            : null;
        if (inverse is null)
        {
            throw Refusal();
        }

        double unit = system.Metres;
        double east = system.Length(Easting) ?? 0;
        double north = system.Length(Northing) ?? 0;
        return ring => Guard<Place[]>(() => [.. Divide(ring, LongestEdge / unit)
            .Select(point => inverse(point.Longitude * unit - east, point.Latitude * unit - north))
            .Select(place => place with { Longitude = place.Longitude + meridian })]);
    }

    /// <summary>ProjNET lacks it.</summary>
    private static Func<double, double, Place>? Polar(WellKnownText system, (double Radius, double InverseFlattening) spheroid)
    {
        double parallel = system.Angle([.. FirstParallel, .. Origin]) ?? 0;
        bool isPolar = system.Method.Contains("Stereographic", StringComparison.OrdinalIgnoreCase)
            && (system.Method.Contains("Pol", StringComparison.OrdinalIgnoreCase) || Math.Abs(parallel) == 90);
        double meridian = system.Angle(Meridian) ?? 0;
        return isPolar && parallel != 0
            ? new PolarStereographic(spheroid.Radius, spheroid.InverseFlattening, parallel, meridian, system.Parameter(Scale) ?? 1)
                .ToDegrees
            : null;
    }

    private static Func<double, double, Place>? EqualArea(WellKnownText system, (double Radius, double InverseFlattening) spheroid)
    {
        string key = NameKeys.Of(system.Method);
        var maps = new EqualAreaProjections(spheroid.Radius, spheroid.InverseFlattening);
        double origin = system.Angle(Origin) ?? 0;
        double meridian = system.Angle(Meridian) ?? 0;
        double first = system.Angle(FirstParallel) ?? origin;
        double second = system.Angle(SecondParallel) ?? first;
        Func<double, double, Place>? inverse = key switch
        {
            "mollweide" => maps.Mollweide,
            "eckertiv" => maps.EckertIV,
            "equalearth" => maps.EqualEarth,
            "sinusoidal" => maps.Sinusoidal,
            "behrmann" => (x, y) => maps.Cylindrical(x, y, parallel: 30),
            _ when key.Contains("cylindricalequalarea", StringComparison.Ordinal) => (x, y) => maps.Cylindrical(x, y, first),
            _ when key.Contains("lambertazimuthal", StringComparison.Ordinal) => (x, y) => maps.Azimuthal(x, y, origin),
            _ when key.Contains("albers", StringComparison.Ordinal) => (x, y) => maps.Albers(x, y, origin, first, second),
            _ => null,
        };
        return inverse is null ? null : (x, y) => inverse(x, y) is var (east, north) ? new(meridian + east, north) : default;
    }

    private static Func<double, double, Place>? FromLibrary(WellKnownText system, (double Radius, double InverseFlattening) spheroid)
    {
        string key = NameKeys.Of(system.Method);
        if (Array.Find(Methods, method => key.Contains(method.Part, StringComparison.Ordinal)).Name is not { Length: > 0 } name)
        {
            return null;
        }

        // The second version gives the parameters of this one other names and meanings.
        if (name == "oblique_mercator" && system.Angle("azimuth") is null)
        {
            return null;
        }

        // The Mercator of web maps puts the ellipsoid's coordinates on a sphere.
        bool isSphere = spheroid.InverseFlattening == 0 || key.Contains("auxiliarysphere", StringComparison.Ordinal)
            || NameKeys.Of(system.Name) is var title && (title.Contains("pseudomercator") || title.Contains("webmercator"));
        double minor = isSphere ? spheroid.Radius : spheroid.Radius * (1 - 1 / spheroid.InverseFlattening);
        double origin = system.Angle(Origin) ?? 0;
        double meridian = system.Angle(Meridian) ?? 0;
        double parallel = system.Angle(FirstParallel) ?? origin;
        double azimuth = system.Angle("azimuth") ?? 0;
        var (sin, cos) = double.SinCosPi(parallel / 180);
        double trueScale = name == "mercator_1sp" ? cos / Math.Sqrt(1 - (1 - Math.Pow(minor / spheroid.Radius, 2)) * sin * sin) : 1;
        (string Name, double Value)[] parameters =
        [
            ("latitude_of_origin", origin),
            ("latitude_of_center", origin),
            ("central_meridian", meridian),
            ("longitude_of_center", meridian),
            ("standard_parallel_1", parallel), ("standard_parallel_2", system.Angle(SecondParallel) ?? parallel),
            ("scale_factor", system.Parameter(Scale) ?? trueScale), ("false_easting", 0), ("false_northing", 0),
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
