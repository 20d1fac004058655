using MassFlux.Analysis;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Gauges;

/// <summary>
/// Daily and monthly discharge from the Global Runoff Data Centre. Newer files have one Value. Others have the provider's Original and
/// GRDC's Calculated, which is a correction in daily files and a mean of the days in monthly ones.
/// </summary>
internal static class GrdcFormat
{
    private const double Missing = -999, NotRecommended = 99;

    public static GaugeFormat Gauge { get; } =
        new(new("grdc", "a GRDC discharge file"), head => head.HeaderWith("yyyymmdd", "hhmm"), Read);

    private static SeriesTable Read(GaugeSource source)
    {
        var table = source.Table;
        table.Conventions.UsuallyHasPoints = true;
        int date = table.Require("YYYY-MM-DD");
        int calculated = table.Find("Calculated");
        int flag = table.Find("Flag");
        int original = table.Find("Original") is var column and not TableReader.Absent ? column : table.Require("Value");
        var rows = source.Table.DatedRows(
            TimeColumns.Of(date),
            row => (Original: row.Value(original, Missing), Calculated: row.Value(calculated, Missing), Flag: row.Value(flag)));
        bool monthly = rows.TrueForAll(row => row.Stamp.Time.Day == 1);
        double Discharge((double Original, double Calculated, double Flag) row)
        {
            var (preferred, fallback) = monthly ? (row.Original, row.Calculated) : (row.Calculated, row.Original);
            double value = double.IsNaN(preferred) ? fallback : preferred;
            return !monthly && row.Flag == NotRecommended ? double.NaN : value;
        }

        return new(
            source.Name,
            [],
            [new("discharge_m3s", Unit.CubicMetresPerSecond)],
            rows.ConvertAll(row => new SeriesRow(row.Line, row.Stamp, [], [Discharge(row.Row)])));
    }
}
