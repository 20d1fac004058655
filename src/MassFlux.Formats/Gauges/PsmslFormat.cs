using MassFlux.Formats.Text;

namespace MassFlux.Formats.Gauges;

/// <summary>
/// Bottom pressure from the Permanent Service for Mean Sea Level, in millibars. The residual is without the tides and the sensor's drift.
/// </summary>
internal static class PsmslFormat
{
    private const double Missing = -999;

    private static readonly string[] Daily = ["record", "flag", "year", "day", "drift", "residual", "hours"];
    private static readonly string[] Hourly = ["record", "flag", "year", "day", "hour", "total", "tide", "drift", "residual"];

    public static GaugeFormat Gauge { get; } = new(new("psmsl-bottom-pressure", "a PSMSL record of bottom pressure"), Find, Read);

    private static TableLayout? Find(TableHead head)
    {
        if (head.Cuts.FirstOrDefault(line => TableLayout.Key(line.Cells[0]) == "recno") is not { } header)
        {
            return null;
        }

        var row = head.Cuts.FirstOrDefault(line => line.Number > header.Number && line.NumberAt(2) is > 1900 and < 2200);
        return row is { Cells.Length: 7 or 9 } ? row.AsFirstRow(row.Cells.Length == Daily.Length ? Daily : Hourly) : null;
    }

    private static SeriesTable Read(GaugeSource source)
    {
        var table = source.Table;
        int flag = table.Find("flag");
        int year = table.Find("year");
        int hour = table.Find("hour");
        int residual = table.Find("residual");
        int drift = table.Find("drift");
        var millibars = UnitNames.OfSymbol("mbar")!;
        ValueColumn[] columns = [new("residual_mbar", millibars), new("drift_mbar", millibars, ColumnRole.Auxiliary)];
        return new(source.Name, [], columns, source.Table.Rows(row =>
        {
            var stamp = Stamp.OfOrdinal(row.Whole(year), row.Whole(year + 1)) ?? throw row.NoSuchDay();
            if (hour != TableReader.Absent)
            {
                stamp = row.Number(hour) is >= 0 and <= 24 and var hours
                    ? new(stamp.Time.AddHours(hours), Grain.Instant)
                    : throw row.NoSuchDay();
            }

            // Any flag but zero marks a bad or missing value.
            double value = row.Whole(flag) == 0 ? row.Value(residual, Missing) : double.NaN;
            return new SeriesRow(row.LineNumber, stamp, [], [value, row.Value(drift, Missing)]);
        }));
    }
}
