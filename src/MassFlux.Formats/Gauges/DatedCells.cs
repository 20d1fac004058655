using MassFlux.Earth;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Gauges;

/// <summary>A dated table held as text, since only a whole column shows what it holds and how that is spelt.</summary>
internal sealed class DatedCells
{
    private readonly TableReader table;
    private readonly TimeColumns time;

    public DatedCells(TableReader table, TimeColumns time)
    {
        this.table = table;
        this.time = time;
        Names = [.. table.Layout.Names.Select((name, column) => name.Length > 0 ? name : $"unnamed{column + 1}")];
        Rows = table.DatedRows(time, row => Names.Select((_, column) => row[column].ToString()).ToArray());
    }

    public string[] Names { get; }

    public List<(int Line, Stamp Stamp, string[] Row)> Rows { get; }

    /// <summary>
    /// Turns the usual marks for no value into NaN, and says so: −999, −9999 and so on, and −99 or 9999 where they lie far from the rest.
    /// </summary>
    public static string? ClearMissingMarks(double[] numbers)
    {
        double[] marks = [.. numbers.Distinct().Where(NumberSpellings.IsNines)];
        double[] others = [0, .. numbers.Where(double.IsFinite).Except(marks)];
        marks = Array.FindAll(marks, mark => mark <= -999 || mark < 2 * others.Min() || (mark >= 9999 && mark > 2 * others.Max()));
        int count = numbers.Count(marks.Contains);
        Array.ForEach(marks, mark => numbers.AsSpan().Replace(mark, double.NaN));
        return count > 0 ? FormattableString.Invariant($"{count} values of {marks[0]} are taken as missing.") : null;
    }

    public IEnumerable<string> Column(int column) => Rows.Select(row => row.Row[column]);

    /// <summary>Gives each empty cell the text above it.</summary>
    public void FillDown(int column)
    {
        foreach (var (above, below) in Rows.Zip(Rows.Skip(1)).Where(pair => pair.Second.Row[column] == ""))
        {
            below.Row[column] = above.Row[column];
        }
    }

    /// <summary>Whether most of its first cells that hold anything hold a number.</summary>
    public bool IsNumeric(int column) => Column(column).Where(cell => !NumberSpellings.IsMissing(cell))
        .Take(200)
        .Sum(cell => NumberSpellings.Read(cell, DecimalMark.Point) is null ? -1 : 1) > 0;

    /// <summary>With NaN where there is no number, and the error for the first cell that is something else.</summary>
    public (double[] Numbers, BadInputException? Fault) Numbers(int column)
    {
        double?[] read = [.. Column(column).Select(cell => table.NumberIn(cell, column))];
        var fault = Array.IndexOf(read, null) is >= 0 and var bad
            ? Error(bad, $"{Names[column]} is {Quoting.Quoted(Rows[bad].Row[column])}, not a number", "Correct the cell, or empty it")
            : null;
        return (Array.ConvertAll(read, number => number ?? double.NaN), fault);
    }

    /// <summary>An end that is only a day is the last day, unless rows start on the days that others end on.</summary>
    public Epoch[] Spans(int start, int end)
    {
        (DateTime Start, Stamp End) Bounds(string[] row, int place) =>
            (table.StampIn(row[start], time), table.StampIn(row[end], time)) is ({ } first, { } last)
                && (last.Time > first.Time || (last.Time == first.Time && last.Grain == Grain.Day))
                ? (first.Time, last)
                : throw Error(place, "start and end are not two dates in order", "Correct the row, or remove it");
        var bounds = Rows.Select(row => row.Row).Select(Bounds).ToList();
        bool endsAreStarts = bounds.TrueForAll(span => span.End.Time > span.Start)
            && bounds.Select(span => span.Start).Intersect(bounds.Select(span => span.End.Time)).Any();
        DateTime After(Stamp last) => last.Grain == Grain.Day && !endsAreStarts ? last.Time.AddDays(1) : last.Time;
        return [.. bounds.Select(span => new Epoch(span.Start, After(span.End)))];
    }

    private BadInputException Error(int row, Message cause, Message remedy) =>
        new($"{table.File.Name}, line {Rows[row].Line}", cause, remedy);
}
