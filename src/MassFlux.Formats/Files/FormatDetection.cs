using System.Text.RegularExpressions;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Hydrology;
using MassFlux.Formats.Level1B;
using MassFlux.Formats.Normals;
using MassFlux.Formats.Outlines;
using MassFlux.Formats.Text;
using MassFlux.Formats.Tracks;

namespace MassFlux.Formats.Files;

/// <summary>Tells a file's format from its first bytes or lines.</summary>
internal static partial class FormatDetection
{
    private const int HeaderLines = 2000;

    public static IReadOnlyList<NamedTable> NamedTables { get; } = [LandParameterCsv.Table, RiverNetworkCsv.Table];

    /// <exception cref="BadInputException">The file is empty, a web page, or of a kind that has to be converted first.</exception>
    public static FileFormat Detect(InputFile file)
    {
        byte[] head = file.Head(1024);
        switch (head)
        {
            case var _ when TarBundle.IsMarked(head):
                return FileFormat.Tar;
            case var _ when GroopsMatrix.IsOne(file):
                return FileFormat.GroopsMatrix;
            case [0xD0, 0xCF, 0x11, 0xE0, ..]:
                throw new BadInputException(file.Name, "this is an old spreadsheet or another office document", "Save it as .xlsx or CSV");
            case [(byte)'P', (byte)'K', 3, 4, ..]:
                throw new BadInputException(file.Name, "this is a zip archive inside another archive", "Unpack the outer one first");
            case [(byte)'B', (byte)'Z', (byte)'h', ..] or [0xFD, (byte)'7', (byte)'z', ..] or [0x28, 0xB5, 0x2F, ..] or [0x1F, 0x9D, ..]:
                throw new BadInputException(file.Name, "the file is packed by another method than gzip or zip", "Unpack it first");
            case var _ when GeoPackageFormat.IsOne(head):
                return FileFormat.GeoPackage;
            case var _ when TiffMaskFormat.IsOne(head):
                return FileFormat.GeoTiff;
            case [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..]:
                return FileFormat.NetCdf;
            case [0x89, (byte)'H', (byte)'D', (byte)'F', ..]:
                return FileFormat.NetCdf4;
            case [0, 0, 0x27, 0x0A or 0x0D, 0xFF, 0xFF, 0xFE, 0x70, ..]:
                // The spatial index of ArcGIS, .sbn and .sbx, has −400 where a shapefile has zero.
                return FileFormat.ShapefilePart;
            case [0, 0, 0x27, 0x0A, ..]:
                // The index has the same header, but its first record is an offset of 50 words rather than the number 1.
                return head.Length >= 104 && head[103] == 50 ? FileFormat.ShapefilePart : FileFormat.Shapefile;
            case [3, _, >= 1 and <= 12, >= 1 and <= 31, ..]:
                return FileFormat.ShapefilePart;
        }

        string start = TextDecoder.Decode(head).TrimStart();
        if (head.Length < 1024 && start.Length == 0)
        {
            throw new BadInputException(file.Name, "the file is empty", "Download it again");
        }

        if (WebPage().IsMatch(start))
        {
            throw new BadInputException(
                file.Name,
                "this is a web page, probably a login page saved in place of the data",
                "Log in to the archive and download the file again");
        }

        return start.StartsWith('{') ? FileFormat.GeoJson
            : Kml().IsMatch(start) ? FileFormat.Kml
            : IsSinex(start) ? FileFormat.Sinex
            : GroopsCompanion().IsMatch(start) ? FileFormat.GroopsPart
            : Projection().IsMatch(start) ? FileFormat.ShapefilePart
            : start.Contains('\0') ? FileFormat.Unknown
            : OrTable(file, FromLines(file));
    }

    public static bool IsNetCdf(InputFile file) => Detect(file).IsNetCdf;

    /// <summary>Quicker than <see cref="Detect"/>, and refuses no file.</summary>
    public static bool IsSinex(InputFile file) => IsSinex(TextDecoder.Decode(file.Head(32)).TrimStart());

    /// <summary>Whether it is empty, or in no format that has a mark.</summary>
    public static bool HoldsNoData(InputFile file)
    {
        try
        {
            var format = Detect(file);
            return format == FileFormat.Unknown || format == DatedTableFormat.Any.Format;
        }
        catch (BadInputException error) when (error.InnerException is null)
        {
            // The refusal says what else it is, which is the answer. Trouble with the disk has an inner error, and goes on.
            return true;
        }
    }

    private static bool IsSinex(string start) => start.StartsWith("%=SNX", StringComparison.Ordinal);

    /// <summary>
    /// A table of dates or places has no mark of its own, and its rows could pass for those of Love numbers or an outline.
    /// </summary>
    private static FileFormat OrTable(InputFile file, FileFormat found)
    {
        if (found != FileFormat.Unknown && found != FileFormat.Bln && found != FileFormat.LoveNumbers)
        {
            return found;
        }

        var head = new TableHead(file);
        return (found == FileFormat.LoveNumbers ? null : GaugeFiles.Detect(head))
            ?? NamedTables.FirstOrDefault(table => table.Matches(head))?.Format
            ?? (StationsFormat.Matches(head) ? StationsFormat.Format : CornersFormat.Matches(file) ? FileFormat.Corners : found);
    }

    private static FileFormat FromLines(InputFile file)
    {
        using var lines = new LineReader(file);
        var suspected = FileFormat.Unknown;
        while (lines.Next() && lines.LineNumber < HeaderLines)
        {
            if (lines.StartsWith("GRCOF2"))
            {
                return IsOnlyDegreeOne(lines) && suspected != FileFormat.Level2 ? FileFormat.Note13 : FileFormat.Level2;
            }

            if (lines.StartsWith("GRDOTA") && suspected != FileFormat.Level2)
            {
                return FileFormat.GiaRates;
            }

            // The residual fields of Kusche's filters would pass for rates of GIA.
            if (lines.StartsWith("META"))
            {
                return FileFormat.Unknown;
            }

            if (lines.StartsWith("end_of_head") || lines.StartsWith("earth_gravity_constant"))
            {
                return FileFormat.Icgem;
            }

            if (Level1BDetection.OfLine(lines) is { } marked)
            {
                return marked;
            }

            if (TracksFormat.IsHeader(lines.Text))
            {
                return FileFormat.Tracks;
            }

            // A file that is cut off inside its header should be reported as that.
            if (lines.StartsWith("FIRST") || (lines.StartsWith("product_id") && !lines.Text.Contains("GRAVIS", StringComparison.Ordinal)))
            {
                suspected = FileFormat.Level2;
            }

            if (suspected == FileFormat.Unknown && OfTable(lines) is { } table)
            {
                return table;
            }
        }

        return suspected;
    }

    /// <summary>Judges by up to three rows, and moves the reader on.</summary>
    private static bool IsOnlyDegreeOne(LineReader lines)
    {
        for (int row = 1; lines[1] is "1"; row++)
        {
            if (row == 3 || !lines.Next())
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Tables without a keyword are told by their first row of numbers.</summary>
    private static FileFormat? OfTable(LineReader lines)
    {
        double At(int word) => NumberSpellings.OrNaN(lines[word]);
        if (!double.IsFinite(At(0)))
        {
            return null;
        }

        if (lines.IsNumeric && lines.Count >= 3)
        {
            if (At(0) is > 40_000 and < 90_000 && At(2) is > -4.9e-4 and < -4.8e-4)
            {
                return lines.Count > 7 ? FileFormat.Note14 : FileFormat.Note11;
            }

            // Both of these begin at a low degree. Love numbers are of order one by their second row, and rates never are.
            bool IsRate() => lines.Count >= 4 && At(1) is 0 or 1 && Math.Abs(At(2)) < 1e-6;
            bool isSmall = Enumerable.Range(1, lines.Count - 1).All(word => !(Math.Abs(At(word)) > 1000));
            if (At(0) is not (0 or 1 or 2) || !isSmall)
            {
                return null;
            }

            return IsRate() && lines.Next() && IsRate() ? FileFormat.GiaRates : FileFormat.LoveNumbers;
        }

        bool countsPoints = At(0) >= 3 && double.IsInteger(At(0)) && (lines.Count == 1 || At(1) is 0 or 1);
        return countsPoints && lines.Next() && lines.IsNumeric && lines.Count is 2 or 3 ? FileFormat.Bln : null;
    }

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
