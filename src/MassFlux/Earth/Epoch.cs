using System.Globalization;

namespace MassFlux.Earth;

/// <summary>The span of time that one solution stands for, in UTC. The end is not part of it.</summary>
public readonly record struct Epoch
{
    internal const double DaysPerYear = 365.25;

    /// <summary>The origin of every count of days or years.</summary>
    internal static readonly DateTime Origin = new(2002, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <exception cref="ArgumentOutOfRangeException">The end is not after the start.</exception>
    public Epoch(DateTime start, DateTime end)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(end, start);
        Start = start;
        End = end;
    }

    /// <summary>The first instant.</summary>
    public DateTime Start { get; }

    /// <summary>The first instant after the epoch.</summary>
    public DateTime End { get; }

    /// <summary>The instant that labels the epoch.</summary>
    public DateTime Middle => Start + (End - Start) / 2;

    internal double Days => (End - Start).TotalDays;

    /// <summary>One day, or the first and the last.</summary>
    internal string InWords => string.Join(" to ", ToString().Split('/').Distinct());

    /// <summary>The first and the last day, such as 2002-04-05/2002-04-30.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Start:yyyy-MM-dd}/{End.AddTicks(-1):yyyy-MM-dd}");

    /// <summary>A year, a month or a day, as 2008, 2008-04 or 2008-04-15; or two of those as FROM/TO, with both included.</summary>
    /// <exception cref="FormatException">The text is none of these.</exception>
    public static Epoch Parse(string text)
    {
        if (text.Split('/') is [var first, var last])
        {
            var (start, end) = (Parse(first).Start, Parse(last).End);
            return end > start ? new(start, end) : throw new FormatException($"'{text}' ends before it starts.");
        }

        const DateTimeStyles AsUtc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        DateTime? As(string layout) =>
            DateTime.TryParseExact(text, layout, CultureInfo.InvariantCulture, AsUtc, out var time) && time.Year is >= 1700 and <= 2300
                ? time
                : null;
        return As("yyyy-MM-dd") is { } day ? new(day, day.AddDays(1))
            : As("yyyy-MM") is { } month ? new(month, month.AddMonths(1))
            : As("yyyy") is { } year ? new(year, year.AddYears(1))
            : throw new FormatException($"'{text}' is not a date. Write 2008, 2008-04 or 2008-04-15.");
    }

    internal static double DaysSinceOrigin(DateTime time) => (time - Origin).TotalDays;

    internal static double YearsSinceOrigin(DateTime time) => DaysSinceOrigin(time) / DaysPerYear;

    /// <summary>To the millisecond, which undoes the rounding of a count of days.</summary>
    internal static DateTime AfterOrigin(double days) => Origin.AddMilliseconds(Math.Round(days * TimeSpan.MillisecondsPerDay));

    internal static Epoch Covering(IEnumerable<Epoch> epochs) => new(epochs.Min(epoch => epoch.Start), epochs.Max(epoch => epoch.End));

    /// <summary>The places of some epochs in a list; null if one of them is not in it.</summary>
    internal static int[]? PlacesAmong(IReadOnlyList<Epoch> all, IReadOnlyList<Epoch> some)
    {
        if (all.SequenceEqual(some))
        {
            return [.. Enumerable.Range(0, all.Count)];
        }

        var places = all.Index().ToLookup(epoch => epoch.Item, epoch => epoch.Index);
        return some.All(places.Contains) ? [.. some.Select(epoch => places[epoch].First())] : null;
    }

    /// <summary>The mean of a wave over the epoch, relative to its value in the middle.</summary>
    internal double DampingOf(double cyclesPerYear)
    {
        double halfAngle = Math.PI * cyclesPerYear * Days / DaysPerYear;
        return Math.Sin(halfAngle) / halfAngle;
    }

    internal bool Contains(DateTime time) => Start <= time && time < End;

    internal double DaysSharedWith(Epoch other) =>
        Math.Max(0, ((End < other.End ? End : other.End) - (Start > other.Start ? Start : other.Start)).TotalDays);

    /// <summary>Whether most of the shorter span lies in the longer, as for two centres' solutions of one month.</summary>
    internal bool IsSameSolutionAs(Epoch other) => DaysSharedWith(other) > Math.Min(Days, other.Days) / 2;

    /// <summary>The places of the epochs whose middle lies in this period; if there are none, of the one that shares most of it.</summary>
    /// <exception cref="BadInputException">No epoch reaches into the period.</exception>
    internal int[] Choose(IReadOnlyList<Epoch> epochs)
    {
        var period = this;
        var (nearest, best) = epochs.Index().MaxBy(epoch => epoch.Item.DaysSharedWith(period));
        if (best.DaysSharedWith(period) == 0)
        {
            var covered = Covering(epochs);
            string gap = covered.Contains(Start) ? ", with a gap there" : "";
            throw new BadInputException(
                null, $"There is no map for {InWords}: the maps cover {covered.InWords}{gap}", "Choose another period");
        }

        return [.. Enumerable.Range(0, epochs.Count).Where(k => period.Contains(epochs[k].Middle)).DefaultIfEmpty(nearest)];
    }
}
