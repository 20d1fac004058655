using MassFlux.Formats.Results;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Gauges;

/// <summary>Any table with dates, MassFlux's own included. Columns of numbers are series, and the others label them.</summary>
internal static class DatedTableFormat
{
    private static readonly string[] Identities =
    [
        "basin", "station", "run", "site", "id", "stationid", "stationcode", "stationnumber", "siteid", "siteno", "gauge", "gaugeid",
        "region", "name",
    ];

    private static readonly string[] AuxiliaryWords =
    [
        "sigma", "sig", "std", "stdev", "sd", "error", "err", "uncertainty", "spread", "flag", "quality", "qc", "status", "code", "id",
        "lat", "latitude", "lon", "longitude", "elevation", "altitude", "index", "unnamed", "count", "mjd", "doy",
    ];

    public static GaugeFormat Series { get; } = new(
        new("series", "a series of MassFlux"),
        head => head.HeaderWith("time", "basin", "lwecm") ?? head.HeaderWith("time", "station", "upmm"),
        source => Read(source, TimeColumns.Of(source.Table.Require("time")), "lwecm", "upmm"));

    public static GaugeFormat Assimilation { get; } = new(
        new("assimilation", "the daily table of an assimilation"),
        head => head.HeaderWith("time", "basin", "run", "storagemm"),
        source => Read(source, TimeColumns.Of(source.Table.Require("time")), "storagemm", "swemm", "dischargem3s"));

    public static GaugeFormat Any { get; } = new(
        new("dated-table", "a table with dates"),
        head => DatedLayout.Find(head)?.Layout,
        source => Read(source, DatedLayout.Find(source.Head)!.Value.Time));

    /// <param name="main">For a table of MassFlux, the keys of the columns that it is for.</param>
    private static SeriesTable Read(GaugeSource source, TimeColumns time, params string[] main)
    {
        var cells = new DatedCells(source.Table, time);
        string[] names = cells.Names;
        int start = source.Table.Layout.FindAny("start");
        int end = source.Table.Layout.FindAny("end");
        int[] rest = [.. Enumerable.Range(0, names.Length).Except([.. time.Columns, start, end])];
        bool IsIdentity(int column) => Identities.Contains(TableLayout.Key(names[column]));
        bool IsValue(int column) => main.Contains(TableLayout.Key(names[column])) || (!IsIdentity(column) && cells.IsNumeric(column));
        int[] values = [.. rest.Where(IsValue)];
        int[] keys = [.. rest.Except(values)];
        if (values.Length == 0 && cells.Rows.Count > 0)
        {
            throw new BadInputException(source.Name, $"none of the columns {Quoting.Listed(names)} holds values", "Add one that does");
        }

        var read = Array.ConvertAll(values, cells.Numbers);
        ValueColumn[] columns = [.. values.Zip(read, (column, found) =>
            new ValueColumn(names[column], UnitNames.OfColumn(names[column]), RoleOf(names[column], main))
            {
                Warning = DatedCells.ClearMissingMarks(found.Numbers),
                Fault = found.Fault,
            })];

        var spans = start == TableReader.Absent || end == TableReader.Absent ? null : cells.Spans(start, end);
        string Label(string cell) => main.Length == 0 && NumberSpellings.IsMissing(cell) ? "" : SeriesCsv.NameIn(cell);
        bool CountsRows(int column) =>
            TableLayout.Key(names[column]) == "id" && cells.Column(column).Distinct().Count() == cells.Rows.Count;
        return new(
            source.Name,
            Array.ConvertAll(keys, column => new KeyColumn(names[column], IsIdentity(column) && !CountsRows(column))),
            columns,
            [.. cells.Rows.Select((row, i) => new SeriesRow(
                row.Line,
                row.Stamp,
                Array.ConvertAll(keys, column => Label(row.Row[column])),
                Array.ConvertAll(read, found => found.Numbers[i]),
                spans?[i]))]);
    }

    private static ColumnRole RoleOf(string name, string[] main)
    {
        var words = UnitNames.Words(name).Select(word => string.Concat(word.Where(char.IsLetter)));
        return main.Contains(TableLayout.Key(name)) ? ColumnRole.Main
            : TimeColumns.IsTimeName(name) || words.Intersect(AuxiliaryWords).Any() ? ColumnRole.Auxiliary
            : ColumnRole.Value;
    }
}
