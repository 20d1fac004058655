using MassFlux.Analysis;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Gauges;

/// <summary>The heights of one GNSS station, without a header: yyyymmdd, the height in mm, and its sigma.</summary>
internal static class DailyUpliftFormat
{
    public static GaugeFormat Gauge { get; } = new(new("gnss-up", "a series of GNSS heights"), Find, Read);

    private static TableLayout? Find(TableHead head)
    {
        static bool IsRow(HeadLine line) =>
            line.Cells is [{ Length: 8 } day, _, _] && day.All(char.IsAsciiDigit) && DateSpellings.IsDate(day) && line.NumberAt(2) > 0;

        // Whole numbers in the last column would be flags.
        return head.Cuts.FirstOrDefault(IsRow) is { } first && head.Before(first)?.Cells.Length != 3
            && head.After(first).Prepend(first).Any(line => IsRow(line) && !double.IsInteger(line.NumberAt(2)))
            ? first.AsFirstRow("date", "up_mm", "sigma_mm")
            : null;
    }

    private static SeriesTable Read(GaugeSource source) => new(
        source.Name,
        [],
        [new("up_mm", Unit.UpliftMillimetres), new("sigma_mm", Unit.UpliftMillimetres, ColumnRole.Auxiliary)],
        source.Table.DatedRows(TimeColumns.Of(0), row => (double[])[row.Value(1), row.Value(2)])
            .ConvertAll(row => new SeriesRow(row.Line, row.Stamp, [], row.Row)));
}
