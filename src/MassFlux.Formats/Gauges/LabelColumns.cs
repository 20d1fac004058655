using MassFlux.Formats.Text;
using MassFlux.Numerics;

namespace MassFlux.Formats.Gauges;

internal enum LabelKind
{
    /// <summary>A flag, a remark or a row's number.</summary>
    Note,

    /// <summary>Nothing shows whether its labels are several series, and the rows look like one.</summary>
    Doubtful,

    /// <summary>Each label is a series of its own, as a well is.</summary>
    Identity,
}

/// <summary>Tells the columns that divide a table into series from those that annotate it, by their names or by the rows.</summary>
/// <param name="values">The numbers of the columns that could be chosen, with NaN where there is none.</param>
internal sealed class LabelColumns(DatedCells cells, IReadOnlyList<double[]> values)
{
    /// <summary>Labels whose neighbouring values jump by this many of their own standard deviations are not of one record.</summary>
    private const double TellingJump = 2;

    private static readonly string[] Places =
        ["basin", "station", "run", "site", "gauge", "region", "name", "stationid", "stationcode", "siteid", "siteno", "gaugeid"];

    private static readonly string[] Things = ["well", "borehole", "piezometer", "reservoir", "dam", "lake", "river", "unit", "units"];

    private static readonly string[] Numberings = ["id", "no", "nr", "number", "code", "cd"];

    private static readonly string[] Notes =
    [
        "flag", "flags", "quality", "qualifier", "qc", "qa", "status", "approval", "grade", "symbol", "sym", "cd", "remark", "remarks",
        "note", "notes", "comment", "comments", "method", "observer", "mission", "satellite", "season", "weekday",
    ];

    /// <summary>Whether the name alone makes it a column of labels, even if they are numbers.</summary>
    public static bool NamesLabels(string name) => Places.Contains(TableLayout.Key(name)) || TableLayout.Key(name) == "id";

    /// <summary>Whether a column names each block of rows only on its first, as a spreadsheet's merged cells do.</summary>
    public static bool HeadsBlocks(DatedCells cells, int column)
    {
        string name = cells.Names[column];
        string[] words = UnitNames.Words(name);
        string[] labels = [.. cells.Column(column).Where(cell => cell != "")];
        bool isNamed = NamesLabels(name) || (NamesThing(words) && Numberings.Contains(words[^1]));
        return labels.Length > 1 && cells.Rows[0].Row[column] != "" && labels.Distinct().Count() == labels.Length
            && (isNamed || !(cells.IsNumeric(column) || words.Intersect(Notes).Any()))
            && !labels.Any(label => NumberSpellings.IsMissing(label));
    }

    public LabelKind KindOf(int column, bool isNumeric)
    {
        string name = cells.Names[column];
        string[] words = UnitNames.Words(name);
        if (Places.Contains(TableLayout.Key(name)))
        {
            return LabelKind.Identity;
        }

        string[] labels = [.. cells.Column(column).Where(cell => !NumberSpellings.IsMissing(cell))];
        int distinct = labels.Distinct().Count();
        bool repeats = 2 * distinct <= labels.Length;
        bool isNumbering = words is [.., var last] && Numberings.Contains(last);

        // Numbers under a bare name such as lake may be its values.
        if (NamesThing(words) && distinct > 1 && (!isNumeric || isNumbering || repeats))
        {
            return LabelKind.Identity;
        }

        if (words.Intersect(Notes).Any() || words.Any(TimeColumns.IsTimeName) || distinct == labels.Length)
        {
            return LabelKind.Note;
        }

        if (isNumeric ? isNumbering && repeats : isNumbering || words.Intersect([.. Things, .. Places]).Any())
        {
            return isNumeric && distinct == 1 ? LabelKind.Note : LabelKind.Identity;
        }

        bool couldDivide = distinct > 1 && repeats && 2 * labels.Length > cells.Rows.Count;
        return !couldDivide ? LabelKind.Note
            : values.Any(numbers => JumpsBetweenLabels(column, numbers)) ? LabelKind.Identity
            : isNumeric ? LabelKind.Note
            : IsOneRegularRecord() ? LabelKind.Doubtful
            : LabelKind.Identity;
    }

    /// <summary>True of well, well_id and site_cd, but not of well_status or flag_well.</summary>
    private static bool NamesThing(string[] words) =>
        (words is [.., var last] && Numberings.Contains(last) ? words[..^1] : words) is [.., var thing] subject
        && (Things.Contains(thing) || Places.Contains(thing)) && !subject.Intersect(Notes).Any();

    private bool JumpsBetweenLabels(int column, double[] numbers)
    {
        var rows = cells.Rows.Select((row, i) => (row.Stamp.Time, Label: row.Row[column], Value: numbers[i]))
            .Where(row => double.IsFinite(row.Value))
            .OrderBy(row => row.Time)
            .ToList();
        var means = rows.GroupBy(row => row.Label, row => row.Value).ToDictionary(own => own.Key, own => own.Average());
        double scatter = Math.Sqrt(rows.Sum(row => Math.Pow(row.Value - means[row.Label], 2)) / (rows.Count - means.Count));
        var jumps = rows.Zip(rows.Skip(1))
            .Where(pair => pair.First.Label != pair.Second.Label)
            .Select(pair => Math.Abs(pair.Second.Value - pair.First.Value));

        // A column that is constant under each label, such as a well's depth or the label itself, says nothing of the series.
        bool varies = rows.DistinctBy(row => (row.Label, row.Value)).Count() > means.Count;
        return varies && jumps.DefaultIfEmpty().Average() > TellingJump * scatter;
    }

    /// <summary>Whether nine steps in ten are the median step, with the slack that months need.</summary>
    private bool IsOneRegularRecord()
    {
        DateTime[] times = [.. cells.Rows.Select(row => row.Stamp.Time).Order()];
        double[] steps = [.. times.Zip(times.Skip(1), (before, after) => (after - before).TotalDays)];
        double median = steps.Median();
        return steps.Count(step => Math.Abs(step - median) < 0.15 * median) >= 0.9 * steps.Length;
    }
}
