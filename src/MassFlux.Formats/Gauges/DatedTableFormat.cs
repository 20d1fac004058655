using System.Text.RegularExpressions;
using MassFlux.Analysis;
using MassFlux.Formats.Results;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Gauges;

/// <summary>Any table with dates, MassFlux's own included. Columns of numbers are series, and the others label them.</summary>
internal static partial class DatedTableFormat
{
    private static readonly string[] AuxiliaryWords =
    [
        "sigma", "sig", "std", "stdev", "sd", "error", "err", "uncertainty", "spread", "flag", "quality", "qc", "status", "code", "id",
        "lat", "latitude", "lon", "longitude", "elevation", "altitude", "index", "unnamed", "count", "mjd", "doy", "no", "nr", "number",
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
        DatedLayout.Find,
        source => Read(source, source.Table.Layout.Time!));

    /// <param name="main">For a table of MassFlux, the keys of the columns that it is for.</param>
    private static SeriesTable Read(GaugeSource source, TimeColumns time, params string[] main)
    {
        var cells = new DatedCells(source.Table, time);
        string[] names = cells.Names;
        int start = source.Table.Layout.FindAny("start");
        int end = source.Table.Layout.FindAny("end");
        int[] rest = [.. Enumerable.Range(0, names.Length).Except([.. time.Columns, start, end])];
        RequireCalendarYears(source, cells, time);
        foreach (int column in rest.Where(column => LabelColumns.HeadsBlocks(cells, column)))
        {
            cells.FillDown(column);
        }

        bool IsMain(int column) => main.Contains(TableLayout.Key(names[column]));
        int[] values = [.. rest.Where(column => IsMain(column) || (!LabelColumns.NamesLabels(names[column]) && cells.IsNumeric(column)))];
        if (values.Length == 0 && cells.Rows.Count > 0)
        {
            throw NoValues(source, cells, rest);
        }

        var read = Array.ConvertAll(values, cells.Numbers);
        string?[] marks = Array.ConvertAll(read, found => DatedCells.ClearMissingMarks(found.Numbers));
        var roles = Array.ConvertAll(values, column => RoleOf(names[column], main));
        var labels = new LabelColumns(cells, [.. read.Where((_, i) => roles[i] != ColumnRole.Auxiliary).Select(found => found.Numbers)]);
        var kinds = rest.ToDictionary(column => column, column => values.IndexOf(column) is >= 0 and var at
            ? (MayLabel(names[column], read[at].Numbers) && values.Length > 1 ? labels.KindOf(column, isNumeric: true) : LabelKind.Note)
            : labels.KindOf(column, isNumeric: false));
        int[] keys = [.. rest.Where(column => !values.Contains(column) || kinds[column] == LabelKind.Identity)];
        var doubts = keys.Where(column => kinds[column] == LabelKind.Doubtful).Select(column =>
            $"The rows are read as one series, whatever their {names[column]}. If each label is a separate series, "
                + "rename that column to station.");
        var unitOfRows = UnitInCells(cells, keys);
        ValueColumn[] columns = [.. values.Select((column, i) => new ValueColumn(
            names[column],
            UnitNames.OfColumn(names[column]) is var own && !own.IsStated && roles[i] != ColumnRole.Auxiliary
                ? UnitNames.With(own, unitOfRows)
                : own,
            keys.Contains(column) ? ColumnRole.Auxiliary : roles[i])
        {
            Warning = string.Join(' ', doubts.Prepend(marks[i]).OfType<string>()) is { Length: > 0 } warning ? warning : null,
            Fault = read[i].Fault,
            Zero = AreAnomalies(names[column], main) ? new(Period: null) : null,
        })];

        var spans = start == TableReader.Absent || end == TableReader.Absent ? null : cells.Spans(start, end);
        string Label(string cell) => main.Length == 0 && NumberSpellings.IsMissing(cell) ? "" : SeriesCsv.NameIn(cell);
        return new(
            source.Name,
            Array.ConvertAll(keys, column => new KeyColumn(names[column], kinds[column] == LabelKind.Identity)),
            columns,
            [.. cells.Rows.Select((row, i) => new SeriesRow(
                row.Line,
                row.Stamp,
                Array.ConvertAll(keys, column => Label(row.Row[column])),
                Array.ConvertAll(read, found => found.Numbers[i]),
                spans?[i]))]);
    }

    /// <summary>Countries begin the water year in different months, and name it after its start or its end.</summary>
    private static void RequireCalendarYears(GaugeSource source, DatedCells cells, TimeColumns time)
    {
        string name = cells.Names[time.Columns[0]];
        if (WaterYear().IsMatch(TableLayout.Key(name)) && cells.Column(time.Columns[0]).All(cell => cell.Length < "2005-01".Length))
        {
            throw new BadInputException(
                source.Name,
                $"{name} counts water years, which begin in different months from country to country",
                "Add a column named date with calendar dates");
        }
    }

    [GeneratedRegex("water|wasser|h[yi]dro|^[wh]y(ea)?r?$")]
    private static partial Regex WaterYear();

    /// <summary>Wells may be numbered, or be told apart only by where they are.</summary>
    private static bool MayLabel(string name, double[] numbers) =>
        PlaceColumns.Longitudes.Concat(PlaceColumns.Latitudes).Contains(TableLayout.Key(name))
        || (UnitNames.OfColumn(name) == Unit.Unknown && numbers.All(double.IsInteger));

    /// <summary>That of a column called unit or units, if all rows have the same; else null.</summary>
    private static Unit? UnitInCells(DatedCells cells, int[] keys) =>
        keys.Where(column => TableLayout.Key(cells.Names[column]) is "unit" or "units").SelectMany(cells.Column).Where(cell => cell != "")
            .Distinct().ToList() is [var only] ? UnitNames.OfSymbol(only) : null;

    /// <summary>Shows a cell that was meant as a number, such as "3.5 cm", where there is one.</summary>
    private static BadInputException NoValues(GaugeSource source, DatedCells cells, int[] columns)
    {
        var meant =
            from row in cells.Rows
            from column in columns
            where !LabelColumns.NamesLabels(cells.Names[column])
                && row.Row[column].TrimStart('-', '+', '<', '>', '.') is [>= '0' and <= '9', ..]
            select source.Table.File.Error(
                row.Line,
                $"{cells.Names[column]} is {Quoting.Quoted(row.Row[column])}, not a number",
                "Leave only the number in each cell, and end the column's name with the unit");
        return meant.FirstOrDefault()
            ?? new(source.Name, $"none of the columns {Quoting.Listed(cells.Names)} holds values", "Add one that does");
    }

    /// <summary>Only those of MassFlux's own series are known to be. A name does not show that a table has another baseline.</summary>
    private static bool AreAnomalies(string name, string[] main) =>
        main.Contains("lwecm") && TableLayout.Key(name) is "lwecm" or "massgt" or "upmm";

    private static ColumnRole RoleOf(string name, string[] main)
    {
        var words = UnitNames.Words(name).Select(word => string.Concat(word.Where(char.IsLetter)));
        return main.Contains(TableLayout.Key(name)) ? ColumnRole.Main
            : TimeColumns.IsTimeName(name) || words.Intersect(AuxiliaryWords).Any() ? ColumnRole.Auxiliary
            : ColumnRole.Value;
    }
}
