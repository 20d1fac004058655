namespace MassFlux.Formats.Files;

/// <summary>A format of file. It is detected from the contents, not from the extension.</summary>
/// <param name="Name">What `massflux info` prints as the format.</param>
/// <param name="Description">What messages call such a file.</param>
internal sealed record FileFormat(string Name, string Description)
{
    public static readonly FileFormat Level2 = new("grace-level-2", "a GRACE Level-2 file");
    public static readonly FileFormat Icgem = new("icgem", "an ICGEM gravity field");
    public static readonly FileFormat Note13 = new("tn-13", "Technical Note 13 (degree 1)");
    public static readonly FileFormat Note14 = new("tn-14", "Technical Note 14 (C20 and C30)");
    public static readonly FileFormat Note11 = new("tn-11", "Technical Note 11 (C20)");
    public static readonly FileFormat GiaRates = new("gia-rates", "a table of GIA rates");
    public static readonly FileFormat LoveNumbers = new("love-numbers", "a table of Love numbers");
    public static readonly FileFormat GeoJson = new("geojson", "a GeoJSON outline");
    public static readonly FileFormat Shapefile = new("shapefile", "a shapefile");
    public static readonly FileFormat ShapefilePart = new("shapefile-part", "a companion of a shapefile, not the .shp itself");
    public static readonly FileFormat GeoPackage = new("geopackage", "a GeoPackage");
    public static readonly FileFormat Kml = new("kml", "a KML outline");
    public static readonly FileFormat Bln = new("bln", "a .bln outline");
    public static readonly FileFormat Corners = new("corners", "two columns of numbers without dates");
    public static readonly FileFormat GeoTiff = new("geotiff", "a GeoTIFF");
    public static readonly FileFormat NetCdf = new("netcdf", "a NetCDF file");
    public static readonly FileFormat NetCdf4 = new("netcdf-4", "a NetCDF-4 file");
    public static readonly FileFormat Sinex = new("sinex", "a SINEX file");
    public static readonly FileFormat GroopsMatrix = new("groops-matrix", "a matrix of GROOPS");
    public static readonly FileFormat GroopsPart = new("groops-part", "a companion of normal equations of GROOPS");
    public static readonly FileFormat Tracks = new("tracks", "a table of tracks");
    public static readonly FileFormat Level1B = new("grace-level-1b", "a GRACE Level-1B file");
    public static readonly FileFormat GeorbOrbit = new("georb-orbit", "a GEORB orbit");
    public static readonly FileFormat GroopsOrbit = new("groops-orbit", "a GROOPS orbit");
    public static readonly FileFormat Dealiasing = new("aod1b", "an AOD1B file");
    public static readonly FileFormat OceanTides = new("ocean-tides", "a model of ocean tides");
    public static readonly FileFormat EarthOrientation = new("earth-orientation", "a table of Earth orientation");
    public static readonly FileFormat Tar = new("tar", "a tar archive");
    public static readonly FileFormat Unknown = new("unknown", "in no format that MassFlux knows");

    /// <summary>Whether it can be read as an outline. A NetCDF file may be a mask too, but is mostly something else.</summary>
    public bool IsOutline => IsAlwaysOutline || this == Corners || this == GeoTiff;

    public bool IsAlwaysOutline => this == GeoJson || this == Shapefile || this == Bln || this == GeoPackage || this == Kml;

    /// <summary>What to do with a file that is recognised but cannot be read; null for the formats that can.</summary>
    public string? Remedy { get; private init; }

    public bool IsNetCdf => this == NetCdf || this == NetCdf4;

    public static FileFormat Unreadable(string description, string remedy) => new(Unknown.Name, description) { Remedy = remedy };

    /// <summary>The file's format, which must be one of those accepted.</summary>
    /// <param name="wanted">What the caller needs, such as "a Level-2 field".</param>
    public static FileFormat Require(InputFile file, string wanted, params FileFormat[] accepted)
    {
        var format = FormatDetection.Detect(file);
        return accepted.Contains(format)
            ? format
            : throw new BadInputException(
                file.Name,
                $"the file is {format.Description}, but {wanted} is needed",
                format == Tar ? "Unpack it first" : "Leave it out, or give the right file");
    }
}
