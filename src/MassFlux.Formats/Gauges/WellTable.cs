using System.Text.RegularExpressions;
using MassFlux.Analysis;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Gauges;

/// <summary>The wells in a dated table: a label or a place for each, or else a column for each.</summary>
internal sealed partial class WellTable
{
    /// <summary>The numbers are parameters of the USGS. A "level below ground" is a depth, so these come first.</summary>
    private static readonly string[] Downward =
        ["depth", "dtw", "below", "bgl", "bgs", "mbgl", "mbgs", "ftbgs", "drawdown", "72019", "61055", "30210"];

    private static readonly string[] Upward =
    [
        "level", "head", "elevation", "elev", "height", "above", "asl", "masl", "amsl", "wse", "gwe",
        "62610", "62611", "62612", "62613", "72020", "72150",
    ];

    private readonly SeriesTable table;
    private readonly List<List<SeriesRow>> records;
    private readonly int longitude, latitude;

    /// <param name="chosen">The column of the readings; null to find it by its name.</param>
    /// <exception cref="BadInputException">No column says that it is a depth or a level, or several do.</exception>
    public WellTable(SeriesTable table, ValueColumn? chosen)
    {
        this.table = table;
        int PlaceOf(string[] names) => table.Columns.ToList().FindIndex(column => names.Contains(TableLayout.Key(column.Name)));
        (longitude, latitude) = (PlaceOf(PlaceColumns.Longitudes), PlaceOf(PlaceColumns.Latitudes));

        // A well's place may stand on its first row only. Wells of one label at several places are different wells.
        int[] keys = [.. table.Identities.Where(key => !IsCoordinate(table.Keys[key].Name))];
        records = [.. table.Rows.GroupBy(row => string.Join('\n', keys.Select(key => row.Labels[key])))
            .SelectMany(rows => rows.Select(PlaceIn).Distinct().Count(place => place is not null) > 1
                ? rows.GroupBy(PlaceIn).Select(own => own.ToList())
                : [rows.ToList()])];
        Columns = chosen is null ? Readings() : [chosen];
        if (Columns.Count == 0 || SignOf(Columns[0]) is null)
        {
            throw new BadInputException(
                table.Source,
                $"none of the columns {Quoting.Listed([.. (chosen is null ? table.Candidates : Columns).Select(column => column.Name)])} "
                    + "holds changing readings under a name that says whether they are depths or levels",
                "Call the column of the readings depth_m for depths to the water, or level_m for its heights");
        }
    }

    /// <summary>That of the readings; in a table with a column for each well, all of those.</summary>
    public List<ValueColumn> Columns { get; }

    /// <summary>A unit may stand before the datum, as in "depth (ft below ground)" or depth_m_bgl.</summary>
    public static Unit UnitOf(ValueColumn column) =>
        column.Unit.IsKnown() ? column.Unit : UnitNames.OfColumn(Datum().Replace(column.Name, ""));

    /// <param name="unitOf">The unit that a column is read in.</param>
    public List<Well> Read(Func<ValueColumn, Unit> unitOf) => [.. Columns.SelectMany(column =>
    {
        if (column.Fault is not null || unitOf(column) is not { IsStated: true, IsLength: true } unit)
        {
            throw column.Fault ?? new BadInputException(
                table.Source, $"{column.Name} has no unit of length", $"State {Setting.Unit}, or end its name in _m or _ft");
        }

        int at = PlaceOf(column);
        double metres = SignOf(column)!.Value * unit.Size;
        if (metres < 0 && 2 * table.Rows.Count(row => row.Values[at] < 0) > table.Rows.Count(row => double.IsFinite(row.Values[at])))
        {
            throw new BadInputException(
                table.Source,
                $"{column.Name} is mostly negative, so it may be a level and not a depth",
                "If so, call the column level. If the wells are artesian, also change its sign");
        }

        return records.Select(rows => new Well([.. rows.Select(row => ((row.Span?.Middle ?? row.Stamp.Time), metres * row.Values[at]))])
        {
            Place = rows.Select(PlaceIn).FirstOrDefault(place => place is not null),
        });
    })];

    private static bool IsCoordinate(string name) => PlaceColumns.Longitudes.Concat(PlaceColumns.Latitudes).Contains(TableLayout.Key(name));

    private static int? SignOf(ValueColumn column) => UnitNames.Words(column.Name) is var words && words.Intersect(Downward).Any() ? -1
        : words.Intersect(Upward).Any() ? 1
        : null;

    [GeneratedRegex(@"[ _]*(below|above|b\.?g\.?[ls]|a\.?m?\.?s\.?l)(?![a-z])[^)\]]*", RegexOptions.IgnoreCase)]
    private static partial Regex Datum();

    /// <summary>The depth of a well and the height of its ground do not change, so they are no readings.</summary>
    private List<ValueColumn> Readings()
    {
        bool Varies(int at) => records.Exists(rows => rows.Select(row => row.Values[at]).Where(double.IsFinite).Distinct().Skip(1).Any());
        var found = table.Columns.Where((column, at) => SignOf(column) is not null && Varies(at)).ToList();
        found = found.FindAll(column => column.Role != ColumnRole.Auxiliary) is { Count: > 0 } plain ? plain : found;
        return found.Count < 2 || (records.Count == 1 && found.DistinctBy(SignOf).Count() == 1) ? found : throw new BadInputException(
            table.Source,
            $"any of the columns {Quoting.Listed(found.ConvertAll(one => one.Name))} could be the readings",
            $"Choose {Setting.Column}");
    }

    private int PlaceOf(ValueColumn column) => table.Columns.ToList().IndexOf(column);

    private (double, double)? PlaceIn(SeriesRow row) =>
        longitude < 0 || latitude < 0 || double.IsNaN(row.Values[longitude] + row.Values[latitude]) ? null
        : Math.Abs(row.Values[longitude]) <= 360 && Math.Abs(row.Values[latitude]) <= 90 ? (row.Values[longitude], row.Values[latitude])
        : throw new BadInputException(
            $"{table.Source}, line {row.Line}",
            "the well's position is not a longitude and a latitude",
            "Give degrees, each in its own column");
}
