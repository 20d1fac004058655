using MassFlux.Analysis;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Gauges;

/// <summary>Bottom pressure from NOAA's DART buoys, as a height of sea water with the tides in it.</summary>
internal static class DartFormat
{
    private const int Hour = 3, Kind = 6, Height = 7;
    private const double Missing = 9999;

    /// <summary>DART counts 670 mm for a pound per square inch, which 703.07 mm of fresh water exert.</summary>
    private const double FreshWaterPerMetre = 703.07 / 670;

    public static GaugeFormat Gauge { get; } = new(new("dart", "a DART record of bottom pressure"), Find, Read);

    private static TableLayout? Find(TableHead head) =>
        head.HeaderWith("yy", "dd", "hh", "ss", "t", "height") is { Names.Length: Height + 1 } layout ? layout : null;

    private static SeriesTable Read(GaugeSource source)
    {
        var rows = source.Table.Rows(row =>
        {
            var clock = new TimeSpan(row.Whole(Hour), row.Whole(Hour + 1), row.Whole(Hour + 2));
            var time = clock.TotalHours <= 24 ? row.Day(0).Time + clock : throw row.NoSuchDay();
            double water = FreshWaterPerMetre * row.Value(Height, Missing);
            return (Kind: row.Whole(Kind), Row: new SeriesRow(row.LineNumber, new(time, Grain.Instant), [], [water]));
        });

        // During a tsunami the buoy adds faster samples, of kinds 2 and 3, some of them at the times of the regular ones.
        return new(
            source.Name,
            [],
            [new("height_m", new(Measure.Water, "m", 1)) { Warning = "It holds the tides, which only means over many days remove." }],
            [.. rows.OrderBy(row => (double.IsNaN(row.Row.Values[0]), row.Kind)).Select(row => row.Row).DistinctBy(row => row.Stamp.Time)]);
    }
}
