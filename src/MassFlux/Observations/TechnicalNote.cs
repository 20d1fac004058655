using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Observations;

/// <summary>One coefficient over one span, as a technical note gives it.</summary>
internal readonly record struct NoteValue(Epoch Epoch, int Degree, int Order, bool IsSine, double Value, double Sigma);

/// <summary>
/// Coefficients that GRACE measures badly or not at all, from other sources: degree 1 (TN-13), or C₂₀ and C₃₀ (TN-14, TN-11).
/// </summary>
public sealed class TechnicalNote
{
    /// <summary>Ten times what any of these coefficients changes in a month.</summary>
    private const double LargestChange = 1.5e-9;

    private readonly ILookup<(int, int, bool), NoteValue> byCoefficient;
    private readonly DateTime end;

    internal TechnicalNote(string source, string name, IReadOnlyList<NoteValue> values)
    {
        Source = source;
        Name = name;
        Values = values;
        end = values.Max(value => value.Epoch.End);
        byCoefficient = values.ToLookup(value => (value.Degree, value.Order, value.IsSine));
    }

    /// <summary>The file that it came from.</summary>
    public string Source { get; }

    /// <summary>TN-13, TN-14 or TN-11.</summary>
    public string Name { get; }

    internal IReadOnlyList<NoteValue> Values { get; }

    /// <summary>Those whose fields it was made from, as far as they are known.</summary>
    internal IReadOnlyList<string> Centres { get; init; } = [];

    /// <summary>One note from those of several centres: their mean, which has no step where one of them ends or skips a month.</summary>
    /// <exception cref="BadInputException">They are not all of one kind.</exception>
    public static TechnicalNote MeanOf(params IReadOnlyList<TechnicalNote> notes)
    {
        if (notes.FirstOrDefault(note => note.Name != notes[0].Name) is { } other)
        {
            throw new BadInputException(
                other.Source, $"this is {other.Name}, but {notes[0].Source} is {notes[0].Name}", "Give notes of one kind");
        }

        var terms = notes.SelectMany(note => note.byCoefficient.Select(rows => rows.Key)).Distinct();
        var means = terms.SelectMany(term => Mean([.. notes.Select(note => note.byCoefficient[term].ToList())]));
        string sources = string.Join(" + ", notes.Select(note => note.Source));
        return notes is [var only] ? only : new(sources, notes[0].Name, [.. means])
        {
            Centres = [.. notes.SelectMany(note => note.Centres)],
        };
    }

    internal bool Gives(int degree, int order, bool isSine = false) => byCoefficient.Contains((degree, order, isSine));

    /// <summary>Neighbouring months may share half their days, so the last row can overlap a field whose own is not out yet.</summary>
    internal bool EndsBefore(Epoch epoch) => (epoch.End - end).TotalDays > epoch.Days / 4;

    internal bool HasRowFor(Epoch epoch) => Values.Any(row => Serves(row, epoch));

    /// <summary>The row that overlaps a field the most, and of those the one that reaches least beyond it.</summary>
    internal NoteValue For(Epoch epoch, int degree, int order, bool isSine = false)
    {
        var rows = byCoefficient[(degree, order, isSine)];
        if (!rows.Any())
        {
            throw new BadInputException(
                Source, $"the note has no row of degree {degree}, order {order}, so it may be cut off", "Download it again");
        }

        var best = Nearest(rows, epoch);
        var span = Epoch.Covering(rows.Select(row => row.Epoch));

        bool endsEarly = (epoch.End - span.End).TotalDays > epoch.Days / 4;
        if (!endsEarly && Serves(best, epoch))
        {
            return Checked(best, rows);
        }

        throw epoch.End > span.End
            ? new BadInputException(
                Source,
                $"the note covers {span} and ends before the field of {epoch}",
                "Download the current note, or leave out the later fields")
            : new BadInputException(
                Source,
                $"the note covers {span} but has no row for the field of {epoch}",
                "Download the whole note, or leave out that field");
    }

    private static NoteValue Nearest(IEnumerable<NoteValue> rows, Epoch epoch) =>
        rows.MaxBy(row => (row.Epoch.DaysSharedWith(epoch), -row.Epoch.Days));

    private static bool Serves(NoteValue row, Epoch epoch) => row.Epoch.DaysSharedWith(epoch) >= Math.Min(epoch.Days, row.Epoch.Days) / 3;

    /// <param name="notes">Each note's rows of one coefficient.</param>
    private static IEnumerable<NoteValue> Mean(List<List<NoteValue>> notes)
    {
        static NoteValue? Same(List<NoteValue> rows, NoteValue row) =>
            rows.Count > 0 && Nearest(rows, row.Epoch) is var rival && rival.Epoch.IsSameSolutionAs(row.Epoch) ? rival : null;
        List<NoteValue> months = [];
        foreach (var rows in notes)
        {
            months = [.. months, .. rows.Except(months.Select(month => Same(rows, month)).OfType<NoteValue>())];
        }

        var same = notes.ConvertAll(rows => months.ConvertAll(month => Same(rows, month)));
        double[][] values = SeamlessMean.Of(
            months.ConvertAll(month => month.Epoch),
            same.Select(rows => rows.Select(row => row is { } own ? ([own.Value], 1) : default((double[], double)?)).ToArray()),
            groups: [0]);
        return months.Select((month, k) => month with { Value = values[k][0], Sigma = same.Average(rows => rows[k]?.Sigma)!.Value });
    }

    /// <summary>One wrong row would get into the baseline, and so into every month.</summary>
    private NoteValue Checked(NoteValue row, IEnumerable<NoteValue> rows)
    {
        const double Days = 100;
        List<double> around =
            [.. rows.Where(other => Math.Abs((other.Epoch.Start - row.Epoch.Start).TotalDays) < Days).Select(other => other.Value)];
        return around.Count < 3 || Math.Abs(row.Value - around.Median()) < LargestChange
            ? row
            : throw new BadInputException(
                Source,
                $"degree {row.Degree}, order {row.Order} of {row.Epoch} disagrees too much with the neighbouring rows to be right",
                "Download the note again");
    }
}
