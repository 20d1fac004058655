using MassFlux.Earth;

namespace MassFlux.Analysis;

/// <summary>A length of time to average over: some calendar months, or else some days.</summary>
internal sealed record Interval(int Months, double Days)
{
    public static Interval Month { get; } = new(1, Epoch.DaysPerYear / 12);

    public static Interval Year { get; } = new(12, Epoch.DaysPerYear);

    public static Interval OfDays(double days) => new(0, days);

    /// <summary>Consecutive spans that cover a period, from the start of its first day, month or year.</summary>
    public IEnumerable<Epoch> Covering(Epoch period)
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
