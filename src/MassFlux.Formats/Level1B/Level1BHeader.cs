using System.Globalization;
using System.Text.RegularExpressions;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Level1B;

/// <summary>What a Level-1B file says of itself, in GRACE's header of 80-column lines or in GRACE-FO's YAML.</summary>
/// <param name="Layout">Null for a product that MassFlux has no use for.</param>
/// <param name="Satellite">A to D, or X for both of a pair.</param>
/// <param name="Span">The first and the last time, in GPS seconds.</param>
internal sealed partial record Level1BHeader(
    string Product, Level1BLayout? Layout, char Satellite, int Version, bool IsBinary, int Records, (double First, double Last)? Span)
{
    public const char BothSatellites = 'X';

    /// <summary>Any number of seconds within the 32 bits of a record.</summary>
    private const double LatestTime = int.MaxValue;

    /// <summary>Whether it is known to be of release 0 or 1.</summary>
    public bool IsEarlyRelease { get; private init; }

    public static Level1BHeader Read(InputFile file, LineReader lines)
    {
        var entries = new HeaderEntries(file, lines);
        var layout = entries.Number("FILE TYPE") is { } type
            ? Level1BLayout.All.FirstOrDefault(known => known.FileType == type)
            : Level1BLayout.All.FirstOrDefault(known => known.Columns[2..4].Append("gps_time").All(entries.Keys.Contains));

        // Products of one layout differ only in their labels and their files' names. ACH1B may have the header of ACT1B.
        string[] labels = [entries["FILENAME"], entries["title"].Replace("Laser", "LRI1B", StringComparison.Ordinal), file.Stem];
        labels = file.Stem.Contains("ACH1B", StringComparison.Ordinal) ? ["ACH1B", .. labels] : labels;
        var codes = labels.SelectMany(label => ProductCode().Matches(label)).Select(match => match.Value);
        string product = layout is null ? codes.FirstOrDefault("other") : codes.FirstOrDefault(layout.Products.Contains, layout.Default);
        var letters = SatelliteLetters().Match(entries["SATELLITE NAME", "platform"]);
        char satellite = letters.Success && layout != Level1BLayout.Ranging ? letters.Groups[1].Value[0] : BothSatellites;
        int? release = ReleaseIn($"{Path.GetFileName(file.Name)} {entries["FILENAME"]}");
        int version = release ?? (int)(entries.Number("product_version") ?? 0);
        double? stated = entries.Number("NUMBER OF DATA RECORDS", "num_records");
        int? records = stated is >= 0 and <= int.MaxValue ? (int)stated : null;
        if (records is null && layout is not null)
        {
            throw new BadInputException(file.Name, "the header does not give the number of records", "Download the file again");
        }

        return new(product, layout, satellite, version, IsBinary: entries.Number("FILE FORMAT") == 0, records ?? 0, SpanOf(entries))
        {
            IsEarlyRelease = release < 2,
        };
    }

    public static Level1BHeader Read(InputFile file)
    {
        using var lines = new LineReader(file);
        return Read(file, lines);
    }

    /// <summary>Null for a name that does not end like KBR1B_2014-01-15_X_02.dat.</summary>
    public static int? ReleaseIn(string name) =>
        ReleaseInName().Match(name) is { Success: true } match ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) : null;

    /// <summary>Where only one end is given, it stands for both.</summary>
    private static (double First, double Last)? SpanOf(HeaderEntries entries)
    {
        double? first = entries.Number("TIME FIRST OBS", "start_time_epoch_secs");
        double? last = entries.Number("TIME LAST OBS", "stop_time_epoch_secs");
        double from = first ?? last ?? double.NaN;
        double to = last ?? from;
        return -LatestTime < from && from <= to && to < LatestTime ? (from, to) : null;
    }

    [GeneratedRegex("[A-Z]{3}1[AB]")]
    private static partial Regex ProductCode();

    [GeneratedRegex(@"GRACE\S*\s+([A-D])\b(?!\s*\+)")]
    private static partial Regex SatelliteLetters();

    [GeneratedRegex(@"_[A-Z]_([0-9]{2})\.")]
    private static partial Regex ReleaseInName();
}
