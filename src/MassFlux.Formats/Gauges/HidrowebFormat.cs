using MassFlux.Analysis;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Gauges;

/// <summary>
/// Discharge, stage or rain from Hidroweb, of Brazil's water agency: a row a month, and a column a day. A month may come several
/// times. Checked values go before raw ones, and daily means before readings at one hour, of which the mean is taken.
/// </summary>
internal static class HidrowebFormat
{
    private static readonly (string Prefix, ValueColumn Column)[] Kinds =
    [
        ("Vazao", new("discharge_m3s", Unit.CubicMetresPerSecond)),
        ("Cota", new("stage_cm", new(Measure.Stage, "cm", 1e-2))),
        ("Chuva", new("rain_mm_per_day", new(Measure.Other, "mm/day", 1))),
    ];

    public static GaugeFormat Gauge { get; } =
        new(new("hidroweb", "a Hidroweb record"), head => head.HeaderWith("estacaocodigo", "nivelconsistencia", "data"), Read);

    private static SeriesTable Read(GaugeSource source)
    {
        var table = source.Table;
        var (prefix, column) = Kinds.FirstOrDefault(kind => table.Find($"{kind.Prefix}01") != TableReader.Absent, Kinds[0]);
        int station = table.Require("EstacaoCodigo");
        int level = table.Require("NivelConsistencia");
        int date = table.Require("Data");
        int isDailyMean = table.Find("MediaDiaria");
        int monthlyMean = table.Find("Media");
        int[] days = [.. Enumerable.Range(1, 31).Select(day => table.Require($"{prefix}{day:00}"))];
        double[] Days(TableReader row)
        {
            double[] values = Array.ConvertAll(days, day => row.Value(day));
            return values.Any(double.IsFinite) ? values : Array.ConvertAll(days, _ => row.Value(monthlyMean));
        }

        var months = source.Table.DatedRows(
            TimeColumns.Of(date),
            row => (Station: row[station].ToString(), Rank: (row.Whole(level), row[isDailyMean] is "1"), Days: Days(row)),
            DateOrder.Dmy);
        var rows =
            from month in months
            from day in Enumerable.Range(1, DateTime.DaysInMonth(month.Stamp.Time.Year, month.Stamp.Time.Month))
            where double.IsFinite(month.Row.Days[day - 1])
            group (month.Line, month.Row.Rank, Value: month.Row.Days[day - 1])
                by (month.Row.Station, Day: month.Stamp.Time.Date.AddDays(day - month.Stamp.Time.Day)) into readings
            let best = readings.GroupBy(reading => reading.Rank).MaxBy(rank => rank.Key)!
            select new SeriesRow(
                best.First().Line,
                new(readings.Key.Day, Grain.Day),
                [readings.Key.Station],
                [best.Average(reading => reading.Value)],
                SampleSpans.DayOf(readings.Key.Day));
        return new(source.Name, [new("station")], [column], [.. rows]);
    }
}
