using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Observations.Fields;

/// <summary>Level-2 solutions that make up one series, in order of time.</summary>
internal sealed class FieldSeries : ObservationSeries
{
    /// <summary>Metres of water over the globe, and a hundred times what a coefficient really moves.</summary>
    private const double LargestChange = 1e-7;

    private readonly List<GravityModel> given;

    public FieldSeries(IEnumerable<GravityModel> solutions)
    {
        given = [.. solutions.OrderBy(field => field.Epoch?.Middle)];
        ArgumentOutOfRangeException.ThrowIfZero(given.Count);
        given.ForEach(RequireSolution);
        given.ForEach(field => RequireAlike(given[0], field));
        foreach (var (earlier, later) in given.GroupBy(field => field.Centre).SelectMany(own => own.Zip(own.Skip(1))))
        {
            RequireDistinct(earlier, later);
        }
    }

    /// <summary>As they were published. Several centres may have one for an epoch.</summary>
    public IReadOnlyList<GravityModel> Fields => given;

    /// <summary>Such as "CSR RL06", as far as the files tell.</summary>
    public List<string> Makers => [.. given.Where(one => one.Centre != "")
        .Select(one => one.Release is { } release ? $"{one.Centre} RL{release:00}" : one.Centre)
        .Distinct()];

    public static void RequireAlike(GravityModel first, GravityModel second)
    {
        if (first.IsWhole != second.IsWhole)
        {
            var (whole, part) = first.IsWhole ? (first, second) : (second, first);
            throw new BadInputException(
                part.Source, $"this holds only anomalies, but {whole.Source} holds the Earth's whole field", "Give fields of one kind");
        }
    }

    /// <summary>Without the fields that are newer than a note, unless all are. The notes appear weeks after the fields.</summary>
    public (FieldSeries Series, Provenance Provenance) CoveredBy(Corrections corrections)
    {
        List<TechnicalNote> notes = [.. new[] { corrections.Degree1, corrections.C20 }.OfType<TechnicalNote>()];
        var late = given.FindAll(field => notes.Exists(note => note.EndsBefore(field.Epoch!.Value)));
        if (late.Count == 0 || late.Count == given.Count)
        {
            return (this, Provenance.None);
        }

        var ended = notes.Where(note => note.EndsBefore(late[^1].Epoch!.Value)).Select(note => Path.GetFileName(note.Source));
        var names = late.Select(field => $"{Path.GetFileName(field.Source)} ({field.Epoch!.Value.Middle:yyyy-MM})");
        string count = late.Count == 1 ? "One field is" : $"{late.Count} fields are";
        return (
            new(given.Except(late)),
            Provenance.Warning($"{count} newer than {string.Join(" and ", ended)}, and left out: {string.Join(", ", names)}."));
    }

    /// <summary>One field for each epoch: each centre's are screened, and then the centres are combined.</summary>
    /// <param name="maxDegree">No higher than that of any field.</param>
    public (List<ScreenedField> Fields, Provenance Provenance) ByEpoch(int maxDegree)
    {
        RequireNoWildCoefficient(maxDegree);

        // The weights of the centres come from the high degrees, however few are solved for.
        int degree = Math.Max(maxDegree, Math.Min(DefaultDegree, given.Min(field => field.MaxDegree)));
        bool hasOneCentre = given.TrueForAll(field => field.Centre == given[0].Centre);
        List<ScreenedField> screened = [.. given.GroupBy(field => field.Centre)
            .SelectMany(own => FieldScreening.Of([.. own], hasOneCentre ? maxDegree : degree))
            .OrderBy(field => field.Epoch.Middle)];
        var (fields, ofCentres) = CentreCombination.Of(screened);
        var ofInputs = Provenance.None.With("inputs", string.Join('\n', given.Select(field => field.Source)));
        ofInputs = Makers.Count == 0 ? ofInputs : ofInputs.With("fields", string.Join('\n', Makers));
        return (fields, Provenance.Of([ofInputs, ofCentres, .. screened.Select(field => field.Describe())]));
    }

    private void RequireNoWildCoefficient(int maxDegree)
    {
        foreach (var (n, m, isSine) in new Harmonics(maxDegree, minDegree: 1).Terms.Order())
        {
            double[] values = [.. Fields.Select(field => field.Coefficients[n, m, isSine])];
            double median = values.Median();
            int wild = Array.FindIndex(values, value => Math.Abs(value - median) > LargestChange);
            if (wild >= 0)
            {
                throw new BadInputException(
                    Fields[wild].Source,
                    FormattableString.Invariant($"degree {n}, order {m} is {values[wild]:G4}, but the median is {median:G4}"),
                    "No water explains that: download the files again, or leave this one out");
            }
        }
    }

    private static void RequireSolution(GravityModel field)
    {
        if (field.Product != "GSM")
        {
            throw new BadInputException(
                field.Source, $"this is {field.Product}, a model of ocean or atmosphere, not a GSM solution", "Give only the GSM files");
        }

        if (field.Epoch is null)
        {
            throw new BadInputException(
                field.Source,
                "the field has no span of time, so it is not a monthly solution",
                $"Leave it out, or give it as {Setting.Baseline}");
        }
    }

    private static void RequireDistinct(GravityModel earlier, GravityModel later)
    {
        // Real neighbours share up to two thirds of their days, where a centre borrowed some to fill a month.
        var first = earlier.Epoch!.Value;
        var second = later.Epoch!.Value;
        if (first.DaysSharedWith(second) > 0.85 * Math.Min(first.Days, second.Days))
        {
            throw new BadInputException(
                later.Source, $"the span {second} is given twice, here and in {earlier.Source}", "Keep one of the two files");
        }
    }
}
