using System.Text.RegularExpressions;
using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Results;

namespace MassFlux.Formats.Gauges;

/// <summary>Any table with dates. Columns of numbers are series, and the others label them. MassFlux's own tables are of this kind.</summary>
internal static partial class DatedTableFormat
{
    private static readonly string[] Identities =
        ["basin", "station", "run", "site", "id", "stationid", "stationcode", "stationnumber", "siteid", "siteno", "gauge", "gaugeid", "region", "name"];

    private static readonly string[] AuxiliaryWords =
    [
        "sigma", "sig", "std", "stdev", "sd", "error", "err", "uncertainty", "spread", "flag", "quality", "qc", "status", "code", "id",
        "lat", "latitude", "lon", "longitude", "elevation", "altitude", "index", "unnamed", "count", "mjd", "doy",
    ];

    public static GaugeFormat Series { get; } = Own(new("series", "a series of MassFlux"), ["lwecm", "upmm"], ["time", "basin", "lwecm"], ["time", "station", "upmm"]);

    public static GaugeFormat Assimilation { get; } =
        Own(new("assimilation", "the daily table of an assimilation"), ["storagemm", "swemm", "dischargem3s"], ["time", "basin", "run", "storagemm"]);

    public static GaugeFormat Any { get; } =
        new(new("dated-table", "a table with dates"), head => DatedLayout.Find(head)?.Layout, source => Read(source, DatedLayout.Find(source.Head)!.Value.Time, []));

    /// <param name="main">The keys of the columns that the table is for.</param>
    /// <param name="headers">Each has the keys of one kind of header.</param>
    private static GaugeFormat Own(FileFormat format, string[] main, params string[][] headers) => new(
        format,
        head => headers.Select(head.HeaderWith).FirstOrDefault(layout => layout is not null),
        source => Read(source, TimeColumns.Of(source.Table.Require("time")), main));

    private static SeriesTable Read(GaugeSource source, TimeColumns time, string[] main)
    {
        var layout = source.Table.Layout;
        string[] names = [.. layout.Names.Select((name, column) => name.Length > 0 ? name : $"unnamed{column + 1}")];
        var rows = source.DatedRows(
            row => time.Text(column => row[column].ToString()), row => (string[])[.. names.Select((_, column) => row[column].ToString())]);
        int start = layout.FindAny("start"), end = layout.FindAny("end");
        int[] rest = [.. Enumerable.Range(0, names.Length).Except([.. time.Columns, start, end])];
        bool IsIdentity(int column) => Identities.Contains(TableReader.Key(names[column]));
        bool IsNumeric(int column) => !IsIdentity(column) && rows.Select(row => row.Row[column]).Where(cell => !NumberSpellings.IsMissing(cell)).Take(200)
            .Sum(cell => NumberSpellings.Read(cell, DecimalMark.Point) is null ? -1 : 1) > 0;
        int[] values = [.. rest.Where(IsNumeric)], keys = [.. rest.Except(values)];
        if (values.Length == 0 && rows.Count > 0)
        {
            throw new BadInputException(source.Name, $"none of the columns {SeriesTable.Listed(names)} holds numbers", "Add a column of values");
        }

        var (mark, ambiguous) = NumberSpellings.MarkOf(rows.SelectMany(row => values.Select(column => row.Row[column])), layout.Separator);
        mark = source.Spelling.Decimals ?? (ambiguous is null ? mark : throw new BadInputException(
            $"{source.Name}, line {rows.Find(row => row.Row.Contains(ambiguous)).Line}",
            $"the comma in '{ambiguous}' could be the decimal mark or set thousands apart, and no other number tells",
            "Name the decimal mark with --decimal comma or --decimal point"));

        (ValueColumn Column, double[] Numbers) ReadColumn(int column)
        {
            double?[] read = [.. rows.Select(row => NumberSpellings.Read(row.Row[column], mark))];
            double[] numbers = Array.ConvertAll(read, number => number ?? double.NaN);
            string name = names[column];
            var role = main.Contains(TableReader.Key(name)) ? ColumnRole.Main : IsAuxiliary(name) ? ColumnRole.Auxiliary : ColumnRole.Value;
            return (new(name, UnitNames.OfColumn(name), role)
            {
                Warning = main.Length == 0 ? ClearMissingMarks(numbers) : null,
                Fault = Array.IndexOf(read, null) is >= 0 and var bad
                    ? new($"{source.Name}, line {rows[bad].Line}", $"{name} is '{GaugeCells.Shortened(rows[bad].Row[column])}', not a number", "Mend the cell, or empty it")
                    : null,
            }, numbers);
        }

        var columns = Array.ConvertAll(values, ReadColumn);
        var spans = start == TableReader.Absent || end == TableReader.Absent ? null : Spans(source, rows, start, end);
        string Label(string cell) => main.Length == 0 && NumberSpellings.IsMissing(cell) ? "" : SeriesCsv.NameIn(cell);
        return new(
            source.Name,
            Array.ConvertAll(keys, column => new KeyColumn(names[column], IsIdentity(column) && !(TableReader.Key(names[column]) == "id" && CountsRows(rows.Select(row => row.Row[column]))))),
            Array.ConvertAll(columns, column => column.Column),
            [.. rows.Select((row, i) => new SeriesRow(
                row.Line, row.Stamp, Array.ConvertAll(keys, column => Label(row.Row[column])), Array.ConvertAll(columns, column => column.Numbers[i]), spans?[i]))]);
    }

    private static bool CountsRows(IEnumerable<string> labels) => labels.CountBy(label => label).All(label => label.Value == 1);

    private static bool IsAuxiliary(string name) => TimeColumns.IsTimeName(name)
        || UnitNames.Words(name).Select(word => word.TrimEnd("0123456789".ToCharArray())).Intersect(AuxiliaryWords).Any();

    /// <summary>An end that is only a day is the last day, unless rows start on the days that others end on.</summary>
    private static Epoch[] Spans(GaugeSource source, List<(int Line, Stamp Stamp, string[] Row)> rows, int start, int end)
    {
        var order = source.Spelling.Dates ?? DateSpellings.OrderOf(rows.SelectMany(row => new[] { row.Row[start], row.Row[end] })).Order;
        var bounds = rows.ConvertAll(row => (DateSpellings.Read(row.Row[start], order), DateSpellings.Read(row.Row[end], order)) is ({ } first, { } last)
            && (last.Time > first.Time || (last.Time == first.Time && last.Grain == Grain.Day))
            ? (Start: first.Time, End: last)
            : throw new BadInputException($"{source.Name}, line {row.Line}", "start and end are not two dates in order", "Mend the row, or remove it"));
        bool endsAreStarts = bounds.TrueForAll(span => span.End.Time > span.Start) && bounds.Select(span => span.Start).Intersect(bounds.Select(span => span.End.Time)).Any();
        return [.. bounds.Select(span => new Epoch(span.Start, span.End.Time.AddDays(span.End.Grain == Grain.Day && !endsAreStarts ? 1 : 0)))];
    }

    /// <summary>
    /// Turns the usual marks for no value into NaN, and says so: −999, −9999 and so on, and −99 or 9999 where they lie far from the rest.
    /// </summary>
    private static string? ClearMissingMarks(double[] numbers)
    {
        static bool IsNines(double number) => Math.Abs(number) >= 99 && Nines().IsMatch(FormattableString.Invariant($"{number}"));
        double[] marks = [.. numbers.Distinct().Where(IsNines)], others = [0, .. numbers.Where(double.IsFinite).Except(marks)];
        marks = Array.FindAll(marks, mark => mark <= -999 || mark < 2 * others.Min() || (mark >= 9999 && mark > 2 * others.Max()));
        int count = numbers.Count(marks.Contains);
        Array.ForEach(marks, mark => numbers.AsSpan().Replace(mark, double.NaN));
        return count > 0 ? FormattableString.Invariant($"{count} values of {marks[0]} are taken as missing.") : null;
    }

    [GeneratedRegex(@"^-?9+(\.9+)?$")]
    private static partial Regex Nines();
}
