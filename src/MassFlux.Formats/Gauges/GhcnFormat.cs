using MassFlux.Analysis;
using MassFlux.Formats.Text;
using MassFlux.Numerics;

namespace MassFlux.Formats.Gauges;

/// <summary>
/// NOAA's daily summaries (GHCN-Daily) as CSV. The station files count in tenths; orders from Climate Data Online have decimals, and
/// are metric or in inches and Fahrenheit. A value that failed a quality check is missing.
/// </summary>
internal static class GhcnFormat
{
    private const double Inch = 25.4, MilePerHour = 0.44704;

    /// <summary>SNOW is the depth of the day's new snow, whose water PRCP has already.</summary>
    private static readonly (string Code, string Name, double Archived, double Customary)[] Elements =
    [
        ("PRCP", "precipitation_mm", 0.1, Inch), ("TMAX", "tmax_c", 0.1, 0), ("TMIN", "tmin_c", 0.1, 0), ("TAVG", "temperature_c", 0.1, 0),
        ("AWND", "wind_m_s", 0.1, MilePerHour), ("SNOW", "new_snow_mm", 1, Inch), ("SNWD", "snow_depth_mm", 1, Inch),
        ("WESD", "swe_mm", 0.1, Inch),
    ];

    private static readonly string[] Place = ["longitude", "latitude", "elevation"];

    public static GaugeFormat Gauge { get; } = new(
        new("ghcn-daily", "NOAA's daily summaries"),
        head => head.HeaderWith("station", "date") is { } layout
            && layout.FindAny("prcp", "snwd", "wesd") != TableReader.Absent ? layout : null,
        Read);

    private static SeriesTable Read(GaugeSource source)
    {
        var table = source.Table;
        var given = Array.FindAll(Elements, element => table.Find(element.Code) != TableReader.Absent);
        (int Value, int Flags)[] places =
        [
            .. given.Select(element => (table.Find(element.Code), table.Find($"{element.Code}_ATTRIBUTES"))),
            .. Place.Select(name => (table.Find(name), TableReader.Absent)),
        ];
        int station = table.Require("station");
        double Checked(TableReader row, int i) =>
            row[places[i].Flags].ToString().Split(',') is [_, var quality, ..] && quality.Trim() != "" ? double.NaN
            : row.Value(places[i].Value, missing: -9999);
        bool HasPoint(TableReader row) => places[..given.Length].Any(place => row[place.Value].Contains('.'));
        var rows = table.DatedRows(
            TimeColumns.Of(table.Require("date")),
            row => (Station: row[station].ToString(), Values: Vectors.Of(places.Length, i => Checked(row, i)), HasPoint: HasPoint(row)));

        // Precipitation in inches comes with two decimals, depths in millimetres and Fahrenheit with none.
        IEnumerable<double> ValuesOf(Func<string, bool> isElement) => given.Index().Where(element => isElement(element.Item.Code))
            .SelectMany(element => rows.Select(row => row.Row.Values[element.Index]));
        bool HasDigits(Func<string, bool> isElement, int decimals) =>
            ValuesOf(isElement).Any(value => Math.Abs(value - Math.Round(value, decimals)) > 1e-6);
        bool isWet = ValuesOf(code => code == "PRCP").Any(value => value > 0);
        bool isArchived = !HasDigits(_ => true, 0) && (isWet || !rows.Exists(row => row.Row.HasPoint));
        bool hasTemperatures = ValuesOf(code => code[0] == 'T').Any(double.IsFinite);
        bool hasInches = HasDigits(code => code == "PRCP", 1) || HasDigits(code => code is "SNOW" or "SNWD", 0);
        bool isCustomary = !isArchived && (hasTemperatures ? !HasDigits(code => code[0] == 'T', 0) : hasInches);
        if (!isArchived && !hasTemperatures && !hasInches && !isWet && ValuesOf(_ => true).Any(value => value > 0))
        {
            throw new BadInputException(
                source.Name,
                "NOAA's values could be in inches or in millimetres, "
                    + "and the file has no precipitation or temperature that would show which",
                "Put their units in the columns' names, as in snow_depth_mm or snow_depth_in");
        }

        double Metric(double value, int i) => i >= given.Length ? value
            : isArchived ? value * given[i].Archived
            : !isCustomary ? value
            : given[i].Code[0] == 'T' ? (value - 32) / 1.8
            : value * given[i].Customary;

        string units = isArchived ? "tenths, as in NOAA's station files" : isCustomary ? "inches and Fahrenheit" : "mm and Celsius";
        string warning =
            $"NOAA's values are read as {units}. If they are not, put their units in the columns' names, as in precipitation_mm.";
        return new(
            source.Name,
            [new("station")],
            [
                .. given.Select(element => new ValueColumn(element.Name, UnitNames.OfColumn(element.Name)) { Warning = warning }),
                .. Place.Select(name => new ValueColumn(name, Unit.Unknown, ColumnRole.Auxiliary)),
            ],
            rows.ConvertAll(row => new SeriesRow(row.Line, row.Stamp, [row.Row.Station], [.. row.Row.Values.Select(Metric)])));
    }
}
