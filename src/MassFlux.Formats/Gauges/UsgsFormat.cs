using System.Text.RegularExpressions;
using MassFlux.Analysis;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Gauges;

/// <summary>
/// Daily and instantaneous values of the US Geological Survey, in its tab-separated RDB or as its R and Python packages save them.
/// A column such as 123_00060_00003 has the codes of a parameter and of a statistic.
/// </summary>
internal static partial class UsgsFormat
{
    private const string Mean = "00003";

    /// <summary>Ice, a broken or seasonal gauge, backwater, a flood and their like.</summary>
    private static readonly string[] NoValue = ["Ice", "Eqp", "Ssn", "Dis", "Rat", "Mnt", "Bkw", "Fld", "Pr", "Pmp", "Tst", "Dry", "***"];

    private static readonly string[] NoFlow = ["ZFl", "Dry"];

    private static readonly Dictionary<string, string> Parameters = new()
    {
        ["00060"] = "discharge_cfs",
        ["30208"] = "discharge_m3s",
        ["72137"] = "filtered_discharge_cfs",
        ["00065"] = "stage_ft",
        ["30207"] = "stage_m",
    };

    /// <summary>Levels of wells and lakes, and storage. Their columns keep their codes as names.</summary>
    private static readonly Dictionary<string, string> OtherUnits = new (string Parameters, string Unit)[]
    {
        ("72019 61055 62610 62611 72020 72150 62614 62615 00062 63160", "ft"), ("30210 62612 62613 62616 62617", "m"), ("00054", "acre-ft"),
    }.SelectMany(item => item.Parameters.Split(' ').Select(parameter => (parameter, item.Unit))).ToDictionary();

    private static readonly Dictionary<string, int> HoursBehindUtc = new (string Zones, int Hours)[]
    {
        ("UTC GMT", 0), ("AST EDT", 4), ("EST CDT", 5), ("CST MDT", 6), ("MST PDT", 7), ("PST AKDT", 8), ("AKST HDT", 9), ("HST", 10),
    }.SelectMany(item => item.Zones.Split(' ').Select(zone => (zone, item.Hours))).ToDictionary(StringComparer.OrdinalIgnoreCase);

    public static GaugeFormat Gauge { get; } = new(
        new("usgs", "a record of the US Geological Survey"),
        head => head.HeaderWith("agencycd", "siteno") is { } layout && layout.Names.Any(Codes().IsMatch) ? layout : null,
        Read);

    private static SeriesTable Read(GaugeSource source)
    {
        var table = source.Table;
        string[] names = table.Layout.Names;
        int site = table.Require("site_no");
        int zone = table.Find("tz_cd");
        var time = TimeColumns.Of(table.Require("datetime", "date"));
        int[] places = [.. Enumerable.Range(0, names.Length).Where(column => Codes().IsMatch(names[column]))];
        ValueColumn[] columns = [.. places.Select(column => ColumnOf(names[column], source))];
        var rows = new List<SeriesRow>();
        while (table.Next())
        {
            // Each further site repeats the header, with numbers of its own, and each header has a row of widths.
            if (TableLayout.Key(table[site].ToString()) == "siteno")
            {
                if (places.Any(column => Codes().Match(table[column].ToString()).Value != Codes().Match(names[column]).Value))
                {
                    throw table.Error("this site has other parameters than the first", "Download each site to a file of its own");
                }
            }
            else if (!Width().IsMatch(table[site]))
            {
                double[] values = [.. places.Zip(columns, (column, meaning) => Value(table, column, meaning))];
                rows.Add(new(table.LineNumber, InUtc(table, table.Stamp(time), zone), [table[site].ToString()], values));
            }
        }

        return new(source.Name, [new("station")], columns, rows);
    }

    private static ValueColumn ColumnOf(string name, GaugeSource source)
    {
        var codes = Codes().Match(name).Groups;
        string? known = Parameters.GetValueOrDefault(codes["parameter"].Value);
        var unit = known is null ? UnitOf(codes["parameter"].Value, source) : UnitNames.OfColumn(known);
        bool isUsual = known is not null && codes["statistic"].Value is "" or "00000" or Mean;
        return new(isUsual ? known! : name, unit, isUsual && codes["parameter"].Value == "00060" ? ColumnRole.Main : ColumnRole.Value);
    }

    /// <summary>The comments describe each parameter, as in "Depth to water level, feet below land surface (Mean)".</summary>
    private static Unit UnitOf(string parameter, GaugeSource source) => source.Preamble
        .Where(line => line.Contains($" {parameter} ", StringComparison.Ordinal))
        .SelectMany(line => line.Split(',').Skip(1))
        .Select(clause => AfterUnit().Replace(clause, ""))
        .Prepend(OtherUnits.GetValueOrDefault(parameter, ""))
        .Select(UnitNames.OfSymbol)
        .FirstOrDefault(unit => unit is not null) ?? Unit.Unknown;

    private static double Value(TableReader row, int column, ValueColumn meaning)
    {
        string cell = row[column].ToString();
        return meaning.Unit.Measure == Measure.Discharge && NoFlow.Contains(cell, StringComparer.OrdinalIgnoreCase) ? 0
            : NoValue.Concat(NoFlow).Contains(cell, StringComparer.OrdinalIgnoreCase) ? double.NaN
            : row.Value(column, missing: -999999);
    }

    private static Stamp InUtc(TableReader row, Stamp local, int zone) =>
        row[zone].IsEmpty ? local
        : HoursBehindUtc.TryGetValue(row[zone].ToString(), out int hours) ? new(local.Time.AddHours(hours), Grain.Instant)
        : throw row.Unreadable(zone, "a time zone of the United States");

    [GeneratedRegex(
        @"(?<=^|[_ ])(?<parameter>[0-9]{5})([_ ](?<statistic>000[0-9]{2})|[_ ]Mean)?$", RegexOptions.IgnoreCase | RegexOptions.RightToLeft)]
    private static partial Regex Codes();

    [GeneratedRegex(@"(\(| below | above ).*")]
    private static partial Regex AfterUnit();

    [GeneratedRegex("^[0-9]+[sS]$")]
    private static partial Regex Width();
}
