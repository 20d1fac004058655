using MassFlux.Earth;

namespace MassFlux.Formats.Text;

/// <summary>How much of a time is written out.</summary>
internal enum Grain
{
    Year,
    Month,
    Day,
    Instant,
}

/// <summary>A time as a file writes it. The factories return null where there is no such time.</summary>
/// <param name="Time">In UTC. The start of the year, month or day, where no more is written.</param>
/// <param name="LocalDay">The day that is written, if the time is its midnight in a stated zone.</param>
internal readonly record struct Stamp(DateTime Time, Grain Grain, DateTime? LocalDay = null)
{
    /// <summary>The first of the month m, if the time is written as the decimal year + (m − 1)/12 to two decimals or more.</summary>
    public DateTime? Twelfth { get; init; }

    /// <summary>Without a day, or with day 0, the month.</summary>
    public static Stamp? Of(int year, int month, int day = 0) =>
        DateSpellings.IsInRange(year) && month is >= 1 and <= 12 && day >= 0 && day <= DateTime.DaysInMonth(year, month)
            ? new(new(year, month, Math.Max(1, day), 0, 0, 0, DateTimeKind.Utc), day == 0 ? Grain.Month : Grain.Day)
            : null;

    /// <summary>The day of a year, counted from 1.</summary>
    public static Stamp? OfOrdinal(int year, int day) =>
        Of(year, 1, 1) is { } first && day >= 1 && day <= (DateTime.IsLeapYear(year) ? 366 : 365)
            ? first with { Time = first.Time.AddDays(day - 1) }
            : null;

    public static Stamp? OfModifiedJulianDay(double day) => day is > 0 and < 150_000
        ? new(Epoch.AfterOrigin(day - 52275), double.IsInteger(day) ? Grain.Day : Grain.Instant)
        : null;

    /// <summary>To the second.</summary>
    public static Stamp? OfDecimalYear(double year) => Of((int)year, 1) is { Time: var start }
        ? new(start.AddSeconds(Math.Round(year % 1 * (start.AddYears(1) - start).TotalSeconds)), Grain.Instant)
        {
            Twelfth = Math.Round(year % 1 * 12) is var months && Math.Abs(year % 1 - months / 12) < 0.004
                ? start.AddMonths((int)months)
                : null,
        }
        : null;
}
