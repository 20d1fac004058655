using MassFlux.Surface.Geometry;

namespace MassFlux.Formats.Outlines;

/// <summary>The projections that JSON and GeoTIFF commonly name by a number of EPSG's or Esri's alone.</summary>
internal static class SystemCodes
{
    /// <summary>A code that is not known is refused.</summary>
    public static Func<Place[], Place[]> ToDegrees(int code, string source) => Definition(code) is { } text
        ? ProjectionFile.Of(new(text, source), source)
        : throw new BadInputException(
            source,
            $"the outline is in the reference system {code}, which is not known by its number",
            "Convert it to longitude and latitude with ogr2ogr or gdalwarp and -t_srs EPSG:4326");

    /// <summary>All are on WGS 84, or on an ellipsoid that differs from it by less than a millimetre.</summary>
    private static string? Definition(int code) => code switch
    {
        3857 or 102100 or 102113 or 900913 => Of("Mercator_Auxiliary_Sphere"),
        (> 32600 and <= 32660) or (> 26900 and <= 26923) or (>= 25828 and <= 25838) => Utm(code % 100, northing: 0),
        > 32700 and <= 32760 => Utm(code % 100, northing: 10e6),
        3031 => Of("Polar_Stereographic", ("latitude_of_origin", -71)),
        3413 => Of("Polar_Stereographic", ("latitude_of_origin", 70), ("central_meridian", -45)),
        3035 => Of(
            "Lambert_Azimuthal_Equal_Area",
            ("latitude_of_origin", 52), ("central_meridian", 10), ("false_easting", 4321e3), ("false_northing", 3210e3)),
        5070 => Of(
            "Albers", ("latitude_of_origin", 23), ("central_meridian", -96), ("standard_parallel_1", 29.5), ("standard_parallel_2", 45.5)),
        6931 => Of("Lambert_Azimuthal_Equal_Area", ("latitude_of_origin", 90)),
        6932 => Of("Lambert_Azimuthal_Equal_Area", ("latitude_of_origin", -90)),
        6933 => Of("Cylindrical_Equal_Area", ("standard_parallel_1", 30)),
        8857 => Of("Equal_Earth"),
        54008 => Of("Sinusoidal"),
        54009 => Of("Mollweide"),
        _ => null,
    };

    private static string Utm(int zone, double northing) => Of(
        "Transverse_Mercator", ("central_meridian", 6 * zone - 183), ("scale_factor", 0.9996), ("false_easting", 500e3),
        ("false_northing", northing));

    private static string Of(string method, params (string Name, double Value)[] parameters) =>
        $"""PROJCS["{method}",GEOGCS["WGS 84",DATUM["WGS 84",SPHEROID["WGS 84",6378137,298.257223563]]],PROJECTION["{method}"]"""
        + string.Concat(parameters.Select(item => FormattableString.Invariant($""",PARAMETER["{item.Name}",{item.Value}]"""))) + "]";
}
