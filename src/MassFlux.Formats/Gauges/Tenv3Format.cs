using System.Text.RegularExpressions;
using MassFlux.Analysis;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Gauges;

/// <summary>
/// Daily GNSS positions from the Nevada Geodetic Laboratory. Each coordinate is the sum of its whole metres and the rest.
/// </summary>
internal static partial class Tenv3Format
{
    private const int Site = 0, Date = 1, ModifiedJulianDay = 3, East = 7, North = 9, Up = 11, Fewest = 20;

    public static GaugeFormat Gauge { get; } = new(new("tenv3", "a .tenv3 series of GNSS positions"), Find, Read);

    private static TableLayout? Find(TableHead head)
    {
        static bool IsRow(HeadLine line) => !line.IsComment && line.Cells.Length >= Fewest && CompactDate().IsMatch(line.Cells[Date]);
        return head.Cuts.FirstOrDefault(IsRow) is { } row ? row.AsFirstRow() with { HeaderLine = head.Before(row)?.Number ?? 0 } : null;
    }

    private static SeriesTable Read(GaugeSource source) => new(
        source.Name,
        [new("station")],
        [
            new("up_mm", Unit.UpliftMillimetres, ColumnRole.Main),
            new("east_mm", new(Measure.Other, "mm east", 1)),
            new("north_mm", new(Measure.Other, "mm north", 1)),
        ],
        source.Table.Rows(row =>
        {
            var day = Stamp.OfModifiedJulianDay(row.Whole(ModifiedJulianDay)) ?? throw row.NoSuchDay();
            double Millimetres(int column) => 1000 * (row.Number(column) + row.Number(column + 1));
            return new SeriesRow(
                row.LineNumber,
                day,
                [row[Site].ToString()],
                [Millimetres(Up), Millimetres(East), Millimetres(North)],
                SampleSpans.DayOf(day.Time));
        }));

    [GeneratedRegex("^[0-9]{2}[A-Z]{3}[0-9]{2}$", RegexOptions.IgnoreCase)]
    private static partial Regex CompactDate();
}
