using MassFlux.Analysis;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Gauges;

/// <summary>Daily values from the Water Survey of Canada. A row has discharge where PARAM is 1, and the level where it is 2.</summary>
internal static class WaterSurveyFormat
{
    public static GaugeFormat Gauge { get; } = new(
        new("water-survey-canada", "a record of the Water Survey of Canada"),
        head => head.HeaderWith("id", "param", "date", "value"),
        Read);

    private static SeriesTable Read(GaugeSource source)
    {
        var table = source.Table;
        int station = table.Require("ID");
        int kind = table.Require("PARAM");
        int date = table.Require("Date");
        int value = table.Require("Value");
        var rows = source.Table.DatedRows(TimeColumns.Of(date), row => (
            Station: row[station].ToString(),
            Kind: row.Whole(kind) is (1 or 2) and var number ? number : throw row.Unreadable(kind, "1 for discharge or 2 for the level"),
            Value: row.Value(value)));
        int[] kinds = [.. rows.Select(row => row.Row.Kind).Distinct().Order()];
        return new(
            source.Name,
            [new("station")],
            Array.ConvertAll(kinds, ValueColumn (one) =>
                one == 1 ? new("discharge_m3s", Unit.CubicMetresPerSecond, ColumnRole.Main) : new("level_m", new(Measure.Stage, "m", 1))),
            rows.ConvertAll(row => new SeriesRow(
                row.Line, row.Stamp, [row.Row.Station], Array.ConvertAll(kinds, one => one == row.Row.Kind ? row.Row.Value : double.NaN))));
    }
}
