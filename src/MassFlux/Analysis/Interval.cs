using MassFlux.Earth;

namespace MassFlux.Analysis;

/// <summary>A length of time to average over: some calendar months, or else some days.</summary>
public sealed record Interval
{
    private Interval(int months, double days) => (Months, Days) = (months, days);

    /// <summary>A calendar month.</summary>
    public static Interval Month { get; } = new(1, Epoch.DaysPerYear / 12);

    /// <summary>A calendar year.</summary>
    public static Interval Year { get; } = new(12, Epoch.DaysPerYear);

    internal int Months { get; }

    internal double Days { get; }

    /// <summary>So many days.</summary>
    public static Interval OfDays(double days) => new(0, days);

    /// <summary>Consecutive spans that cover a period, from the start of its first day, month or year.</summary>
    internal IEnumerable<Epoch> Covering(Epoch period)
    {
        var day = period.Start.Date;
        var start = Months == 0 ? day : day.AddDays(1 - day.Day).AddMonths(-((day.Month - 1) % Months));
        while (start < period.End)
        {
            var end = Months == 0 ? start.AddDays(Days) : start.AddMonths(Months);
            yield return new(start, end);
            start = end;
        }
    }
}
