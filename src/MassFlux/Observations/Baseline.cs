using MassFlux.Earth;

namespace MassFlux.Observations;

/// <summary>The state of the Earth that counts as no water: the mean over a period, or a given field.</summary>
public sealed class Baseline
{
    /// <summary>More than any monthly solution spans, and than a series may lack at the ends of a period that it covers.</summary>
    private const double TwoMonths = 62;

    /// <summary>The date that TN-13 and GGM05C refer to.</summary>
    private static readonly DateTime UsualStaticDate = new(2008, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    private static readonly Epoch UsualPeriod = new(new(2004, 1, 1, 0, 0, 0, DateTimeKind.Utc), new(2010, 1, 1, 0, 0, 0, DateTimeKind.Utc));

    private readonly Epoch? period;
    private readonly DateTime? date;

    private Baseline(Epoch? period, GravityModel? field, DateTime? date)
    {
        this.period = period;
        Field = field;
        this.date = date;
    }

    /// <summary>2004 to 2009, as the official products have it, where the data cover those years; otherwise all epochs.</summary>
    public static Baseline Default { get; } = new(null, null, null);

    internal GravityModel? Field { get; }

    /// <summary>The mean of the epochs whose middles lie in a period.</summary>
    public static Baseline MeanOver(Epoch period) => new(period, null, null);

    /// <summary>A static field, or another solution.</summary>
    /// <param name="date">When the field holds, which GIA is counted from. By default its own date, or else the start of 2008.</param>
    public static Baseline Of(GravityModel field, DateTime? date = null) => new(null, field, date);

    /// <summary>Each epoch's share in the mean.</summary>
    internal double[] Shares(IReadOnlyList<Epoch> epochs, Provenance record)
    {
        var all = Epoch.Covering(epochs);
        bool covered = all.DaysSharedWith(UsualPeriod) > UsualPeriod.Days - TwoMonths
            && epochs.Count(epoch => UsualPeriod.Contains(epoch.Middle)) >= 36;
        var chosen = period ?? (covered ? UsualPeriod : all);
        int count = epochs.Count(epoch => chosen.Contains(epoch.Middle));
        if (count == 0)
        {
            throw new BadInputException(
                null, $"No field lies in the baseline {chosen}; the fields cover {all}", "Choose another --baseline");
        }

        var reached = chosen;
        if (all.DaysSharedWith(chosen) <= chosen.Days - TwoMonths)
        {
            reached = Epoch.Covering(epochs.Where(epoch => chosen.Contains(epoch.Middle)));
            record.Warn($"The fields cover only {reached} of the baseline {chosen}, so the mean is that of the shorter period.");
        }

        record.Set("baseline", $"mean of {reached}");
        return [.. epochs.Select(epoch => chosen.Contains(epoch.Middle) ? 1.0 / count : 0)];
    }

    /// <summary>The span to look up in the notes. A mean over many months has none: it counts as static.</summary>
    internal static Epoch? NoteSpan(GravityModel field) => field.Epoch?.Days <= TwoMonths ? field.Epoch : null;

    /// <summary>The given field with the same corrections as the data. A varying model is taken without its seasons.</summary>
    internal StokesField Corrected(Corrections corrections, int maxDegree, Provenance record)
    {
        var field = Field!;
        var known = date ?? field.Epoch?.Middle ?? field.Reference;
        if (known is null && (corrections.Gia is not null || field.Variations.Count > 0))
        {
            record.Warn($"{field.Source} does not say when it holds; 2008-01-01 is assumed. Use --baseline-date for another date.");
        }

        record.Set("baseline", field.Source);
        var time = known ?? UsualStaticDate;
        return corrections.Apply(field.At(time, periodic: false), NoteSpan(field), time, maxDegree);
    }
}
