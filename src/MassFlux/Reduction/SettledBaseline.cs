using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations;

namespace MassFlux.Reduction;

/// <summary>A <see cref="Baseline"/> for the epochs of one series: the epochs whose mean it is, or the date of its static field.</summary>
internal sealed class SettledBaseline
{
    /// <summary>More than any monthly solution spans, and than a series may lack at the ends of a period that it covers.</summary>
    private const double TwoMonths = 62;

    /// <summary>The date that TN-13 and GGM05C refer to.</summary>
    private static readonly DateTime DefaultStaticDate = new(2008, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    private static readonly Epoch DefaultPeriod =
        new(new(2004, 1, 1, 0, 0, 0, DateTimeKind.Utc), new(2010, 1, 1, 0, 0, 0, DateTimeKind.Utc));

    private readonly GravityModel? field;
    private readonly DateTime? date;
    private readonly Epoch covered;

    /// <exception cref="BadInputException">No epoch lies in its period.</exception>
    public SettledBaseline(Baseline baseline, IReadOnlyList<Epoch> epochs)
    {
        field = baseline.Field;
        date = baseline.Date ?? field?.Epoch?.Middle ?? field?.Reference;
        covered = Epoch.Covering(epochs);
        bool hasDefaultPeriod = Covers(DefaultPeriod) && epochs.Count(epoch => DefaultPeriod.Contains(epoch.Middle)) >= 36;
        Period = baseline.Period ?? (hasDefaultPeriod ? DefaultPeriod : covered);
        Epochs = field is null ? [.. epochs.Where(epoch => Period.Contains(epoch.Middle))] : [];
        if (field is null && Epochs.Count == 0)
        {
            throw new BadInputException(null, $"No field lies in {Period}; the fields cover {covered}", $"Change {Setting.Baseline}");
        }
    }

    /// <summary>Of a mean.</summary>
    public Epoch Period { get; }

    /// <summary>The part of that period that the series has.</summary>
    public Epoch Reached => Covers(Period) ? Period : Epoch.Covering(Epochs);

    /// <summary>Those whose mean it is; none for a static field.</summary>
    public IReadOnlyList<Epoch> Epochs { get; }

    /// <summary>Those epochs, or the day on which the static field holds.</summary>
    public IReadOnlyList<Epoch> Zero => this.field is null ? Epochs : [new(StaticDate, StaticDate.AddDays(1))];

    private DateTime StaticDate => date ?? DefaultStaticDate;

    /// <summary>The span to look up in the notes. A mean over many months has none: it counts as static.</summary>
    public static Epoch? NoteSpan(GravityModel field) => field.Epoch?.Days <= TwoMonths ? field.Epoch : null;

    /// <summary>The baseline's field, with the same corrections as the data. A varying model is taken without its seasons.</summary>
    /// <param name="solutionOf">The uncorrected field of each of the <see cref="Epochs"/>.</param>
    public StokesField Corrected(Corrections corrections, Func<Epoch, StokesField> solutionOf, int maxDegree)
    {
        if (field is not null)
        {
            return corrections.Apply(field.At(StaticDate, periodic: false), NoteSpan(field), StaticDate, maxDegree);
        }

        var mean = new StokesField(maxDegree);
        foreach (var epoch in Epochs)
        {
            mean.Values.AsSpan().AddScaled(corrections.Apply(solutionOf(epoch), epoch, epoch.Middle, maxDegree).Values, 1.0 / Epochs.Count);
        }

        return mean;
    }

    public Provenance Describe(Corrections corrections)
    {
        if (field is not null)
        {
            return Provenance.None.With("baseline", field.Source).WithWarningIf(
                date is null && (corrections.Gia is not null || field.Variations.Count > 0),
                $"{field.Source} states no reference date, so 2008-01-01 is assumed. To change that, set {Setting.BaselineDate}.");
        }

        return Provenance.None.With("baseline", $"mean of {Reached}").WithWarningIf(
            !Covers(Period), $"The fields cover only {Reached} of the baseline's {Period}, so the mean of that shorter period is used.");
    }

    private bool Covers(Epoch period) => covered.DaysSharedWith(period) > period.Days - TwoMonths;
}
