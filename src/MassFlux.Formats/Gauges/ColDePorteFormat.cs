using MassFlux.Analysis;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Gauges;

/// <summary>The daily snow observations of Col de Porte (Morin et al. 2012), without a header: year, month, day and six values.</summary>
internal static class ColDePorteFormat
{
    private const int FirstValue = 3;
    private const double Missing = -99;

    private static readonly ValueColumn[] Columns =
    [
        new("albedo", new(Measure.Other, "1", 1)),
        new("runoff_mm_per_day", new(Measure.Other, "mm/day", 1)),
        new("snow_depth_m", new(Measure.SnowDepth, "m", 1)),
        new("swe_mm", Unit.SnowWaterMillimetres, ColumnRole.Main),
        new("surface_temperature", new(Measure.Other, "°C", 1)),
        new("soil_temperature", new(Measure.Other, "°C", 1)),
    ];

    public static GaugeFormat Gauge { get; } = new(new("col-de-porte", "a table of Col de Porte's snow observations"), Find, Read);

    private static TableLayout? Find(TableHead head)
    {
        static bool IsRow(HeadLine line) => line.Cells.Length == FirstValue + Columns.Length
            && DateSpellings.IsDate(string.Join('-', line.Cells[..FirstValue])) && line.Cells[0].Length == 4;
        static bool HasAlbedo(HeadLine line) => line.NumberAt(FirstValue) is (>= 0 and <= 1) or Missing;
        return head.Cuts.FirstOrDefault(IsRow) is { } first && head.Before(first)?.Cells.Length != first.Cells.Length
            && head.After(first).Prepend(first).Where(IsRow).All(HasAlbedo)
            ? first.AsFirstRow(["year", "month", "day", .. Columns.Select(column => column.Name)])
            : null;
    }

    private static SeriesTable Read(GaugeSource source) => new(source.Name, [], Columns, source.Table.Rows(row =>
        new SeriesRow(row.LineNumber, row.Day(0), [], [.. Columns.Select((_, i) => row.Value(FirstValue + i, Missing))])));
}
