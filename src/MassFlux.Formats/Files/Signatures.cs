using System.Text.RegularExpressions;
using MassFlux.Formats.Background;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Gravity;
using MassFlux.Formats.Normals;
using MassFlux.Formats.Outlines;
using MassFlux.Formats.Tracks;

namespace MassFlux.Formats.Files;

/// <summary>
/// What gives each format away. To add a format, add an entry to one of the three lists. In each, the first that fits wins.
/// </summary>
internal static partial class Signatures
{
    public static readonly ByteSignature[] OfBytes =
    [
        new(FileFormat.Tar, start => TarBundle.IsMarked(start.Bytes)),
        new(FileFormat.GeoPackage, start => GeoPackageFormat.IsOne(start.Bytes)),
        new(FileFormat.GeoTiff, start => TiffMaskFormat.IsOne(start.Bytes)),
        new(FileFormat.NetCdf, start => start.Bytes is [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..]),
        new(FileFormat.NetCdf4, start => start.Bytes is [0x89, (byte)'H', (byte)'D', (byte)'F', ..]),
        new(FileFormat.ShapefilePart, start => IsShapefileCompanion(start.Bytes)),
        new(FileFormat.Shapefile, start => start.Bytes is [0, 0, 0x27, 0x0A, ..]),
        new(
            FileFormat.Unreadable("an old spreadsheet or another office document", "Save it as .xlsx or CSV"),
            start => start.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..]),
        new(
            FileFormat.Unreadable("a zip archive inside another archive", "Unpack the outer one first"),
            start => start.Bytes is [(byte)'P', (byte)'K', 3, 4, ..]),
        new(
            FileFormat.Unreadable("packed by another method than gzip or zip", "Unpack it first"),
            start => start.Bytes is [(byte)'B', (byte)'Z', (byte)'h', ..] or [0xFD, (byte)'7', (byte)'z', ..] or [0x28, 0xB5, 0x2F, ..]
                or [0x1F, 0x9D, ..]),
        new(FileFormat.GroopsMatrix, start => GroopsMatrix.IsMarked(start.Bytes)),
        new(FileFormat.Unreadable("empty", "Download it again"), start => start is { Bytes.Length: < FileStart.Length, Text: "" }),
        new(
            FileFormat.Unreadable(
                "a web page, probably a login page saved in place of the data", "Log in to the archive and download the file again"),
            start => start.Text.StartsWith('<') && WebPage().IsMatch(start.Text)),
        new(FileFormat.GeoJson, start => start.Text.StartsWith('{')),
        new(FileFormat.Kml, start => start.Text.StartsWith('<') && Kml().IsMatch(start.Text)),
        new(FileFormat.Sinex, start => start.Text.StartsWith("%=SNX", StringComparison.Ordinal)),
        new(FileFormat.GroopsPart, start => GroopsCompanion().IsMatch(start.Text)),
        new(FileFormat.ShapefilePart, start => Projection().IsMatch(start.Text)),
        new(FileFormat.Unknown, start => start.Text.Contains('\0')),
    ];

    public static readonly LineSignature[] OfLines =
    [
        new(FileFormat.Note13, Evidence.Row, TechnicalNoteFormat.StartsDegreeOne),
        new(FileFormat.Level2, Evidence.Keyword, line => line.StartsWith("GRCOF2")),
        new(FileFormat.GiaRates, Evidence.Row, line => line.StartsWith("GRDOTA")),
        new(FileFormat.Icgem, Evidence.Keyword, line => line.StartsWith("end_of_head") || line.StartsWith("earth_gravity_constant")),
        new(FileFormat.Dealiasing, Evidence.Keyword, line => line.StartsWith("FILE") && line[1] is "TYPE" && line[2].StartsWith("ipAOD")),
        new(FileFormat.Level1B, Evidence.Keyword, line => line.StartsWith("FILE") && line[1] is "TYPE"),
        new(FileFormat.Level1B, Evidence.Keyword, line => line.StartsWith("processing_level:") && line[1] is "1B" or "1A"),
        new(FileFormat.GeorbOrbit, Evidence.Keyword, line => line.StartsWith("GEORB") && line[1] is "format"),
        new(FileFormat.GroopsOrbit, Evidence.Keyword, line => line.StartsWith("groops") && line[1] is "instrument"),
        new(FileFormat.OceanTides, Evidence.Keyword, OceanTideFormat.IsHeading),
        new(FileFormat.EarthOrientation, Evidence.Keyword, EarthOrientationFormat.IsRow),
        new(FileFormat.Tracks, Evidence.Keyword, line => TracksFormat.IsHeader(line.Text)),
        new(FileFormat.Level2, Evidence.Hint, Level2Format.IsInHeader),
        new(
            FileFormat.Unreadable("a residual field in the layout of the DDK filter's software", "Give the Level-2 or ICGEM file instead"),
            Evidence.Row,
            line => line.StartsWith("META") && double.IsInteger(line.NumberAt(1))),
        new(FileFormat.Note14, Evidence.Row, line => TechnicalNoteFormat.IsRowOfC20(line) && line.Count > 7),
        new(FileFormat.Note11, Evidence.Row, TechnicalNoteFormat.IsRowOfC20),
        new(FileFormat.GiaRates, Evidence.Row, line => GiaFormat.IsLowRow(line) && GiaFormat.IsLowRow(line.Next)),
        new(FileFormat.LoveNumbers, Evidence.Shape, LoveFormat.IsLowRow),
        new(FileFormat.Bln, Evidence.Shape, CountsCorners),
    ];

    /// <summary>The formats of dated tables have their entries in <see cref="GaugeFiles"/>, beside their readers.</summary>
    public static readonly TableSignature[] OfTables =
    [
        GaugeFiles.Find,
        head => FormatDetection.NamedTables.FirstOrDefault(table => table.Matches(head)) is { } named ? new(named.Format) : null,
        head => StationsFormat.Matches(head) ? new(StationsFormat.Format) : null,
        head => CornersFormat.Matches(head.File) ? new(FileFormat.Corners) : null,
    ];

    /// <summary>
    /// The spatial index of ArcGIS has −400 where a shapefile has zero. The .shx has a shapefile's header, but its first record is an
    /// offset of 50 words rather than the number 1. The .dbf begins with its version and a date.
    /// </summary>
    private static bool IsShapefileCompanion(byte[] head) =>
        head is [0, 0, 0x27, 0x0A or 0x0D, 0xFF, 0xFF, 0xFE, 0x70, ..] or [3, _, >= 1 and <= 12, >= 1 and <= 31, ..]
        || (head is [0, 0, 0x27, 0x0A, ..] && head.Length >= 104 && head[103] == 50);

    /// <summary>A number of corners and perhaps a flag, above a corner.</summary>
    private static bool CountsCorners(ScannedLine line) => line.NumberAt(0) is >= 3 and var count && double.IsInteger(count)
        && (line.Count == 1 || line.NumberAt(1) is 0 or 1) && line is not { Count: >= 3, IsNumeric: true }
        && line.Next is { IsNumeric: true, Count: 2 or 3 };

    [GeneratedRegex(
        @"^(<\?xml[^>]*>\s*)?(<!--.*?-->\s*)*<(!doctype html|html|head|body|script|meta|title)\b",
        RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex WebPage();

    [GeneratedRegex(@"^groops parameterName\b|^(<\?xml[^>]*>\s*)?<groops type=""normalEquation""")]
    private static partial Regex GroopsCompanion();

    [GeneratedRegex(@"^(PROJCS|GEOGCS|COMPD_CS|PROJCRS|GEOGCRS|COMPOUNDCRS)\[|^(UTF-?8|ISO-?8859-?\d+|\d{3,5})\s*$")]
    private static partial Regex Projection();

    [GeneratedRegex(@"^<(.*<)?(\w+:)?kml\b", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex Kml();
}
