using System.Globalization;
using System.Text.RegularExpressions;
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

/// <param name="Time">In UTC. The start of the year, month or day, where no more is written.</param>
/// <param name="LocalDay">The day that is written, if the time is its midnight in a stated zone.</param>
internal readonly record struct Stamp(DateTime Time, Grain Grain, DateTime? LocalDay = null);

/// <summary>Dates as people and spreadsheets write them, with a time of day or without.</summary>
internal static partial class DateSpellings
{
    private const int FirstYear = 1700, LastYear = 2300;

    /// <summary>Day zero of the Modified Julian Date.</summary>
    public static readonly DateTime MjdOrigin = new(1858, 11, 17, 0, 0, 0, DateTimeKind.Utc);

    private static readonly string[] MonthNames = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames[..12];

    /// <summary>Null if the text is no date.</summary>
    /// <param name="order">Counts only for three numbers that do not begin with a whole year.</param>
    public static Stamp? Read(string text, DateOrder order)
    {
        if (Numeric().Match(text) is { Success: true } number)
        {
            return FromNumber(text, number.Groups["fraction"].Success);
        }

        if ((text.Contains(':') || text.Contains('T')) && IsoTime.TryParse(text, out var time))
        {
            var localDay = LocalMidnight().IsMatch(text) ? Read(text[..10], order)?.Time : null;
            return IsInRange(time) ? new(time, Grain.Instant, localDay) : null;
        }

        if (Parts().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var date = FromParts([.. match.Groups["part"].Captures.Select(part => part.Value)], order);
        if (!match.Groups["clock"].Success)
        {
            return date;
        }

        var clock = Clock(match.Groups["clock"].Value);
        return date is { Grain: Grain.Day, Time: var day } && clock is not null ? new(day + clock.Value, Grain.Instant) : null;
    }

    public static bool IsInRange(DateTime time) => time.Year is >= FirstYear and <= LastYear;

    /// <summary>Whether it begins with two short numbers, so that its meaning depends on the order.</summary>
    public static bool IsOpen(string text) => ShortFirst().IsMatch(text);

    public static bool IsDate(string text) => Enum.GetValues<DateOrder>().Any(order => Read(text, order) is not null);

    /// <summary>The order that reads most of a column. Where two read it equally well but differently, also a date that shows it.</summary>
    public static (DateOrder Order, string? Ambiguous) OrderOf(IEnumerable<string> column)
    {
        string[] open = [.. column.Select(text => ShortFirst().Match(text).Value).Where(date => date.Length > 0).Distinct()];
        var best = Enum.GetValues<DateOrder>()
            .GroupBy(order => open.Count(text => Read(text, order) is not null))
            .MaxBy(orders => orders.Key)!;

        // Dates with points have the day first wherever they are written.
        bool IsSettled(string text) => best.First() == DateOrder.Dmy && text[..3].Contains('.');
        bool ReadsDifferently(string text) => best.Select(order => Read(text, order)).Distinct().Count() > 1;
        return (best.First(), open.FirstOrDefault(text => !IsSettled(text) && ReadsDifferently(text)));
    }

    /// <summary>A time of day such as 13:05, 13:05:30 or 1:05 PM; 24:00 ends the day.</summary>
    public static TimeSpan? Clock(string text)
    {
        if (TimeOfDay().Match(text) is not { Success: true } match)
        {
            return null;
        }

        int Part(string name) => match.Groups[name].Success ? Whole(match.Groups[name].Value) : 0;
        string half = match.Groups["half"].Value.ToUpperInvariant();
        int hour = half == "" ? Part("hour") : Part("hour") % 12 + (half == "P" ? 12 : 0);
        var clock = new TimeSpan(hour, Part("minute"), Part("second"));
        clock += TimeSpan.FromSeconds(NumberSpellings.TryParse(match.Groups["fraction"].ValueSpan, out double fraction) ? fraction : 0);
        return clock.TotalHours <= 24 ? clock : null;
    }

    /// <summary>Null if there is no such day. Without a day, or with day 0 as GRDC writes it, the month.</summary>
    public static Stamp? Of(int year, int month, int day = 0) =>
        year is >= FirstYear and <= LastYear && month is >= 1 and <= 12 && day >= 0 && day <= DateTime.DaysInMonth(year, month)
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

    /// <summary>A month's number, or its English name, whole or cut short; 0 for anything else.</summary>
    public static int MonthOf(string text) => Whole(text) is >= 0 and var number ? number
        : text.Length < 3 ? 0
        : 1 + Array.FindIndex(MonthNames, name => name.StartsWith(text, StringComparison.OrdinalIgnoreCase));

    /// <summary>Negative unless all are digits.</summary>
    private static int Whole(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : -1;

    /// <summary>2005, 2005.162, 200503, 20050301 or 2005030112, with minutes or without.</summary>
    private static Stamp? FromNumber(string text, bool hasFraction)
    {
        if (Of(Whole(text.AsSpan(0, 4)), 1) is not { Time: var year })
        {
            return null;
        }

        if (hasFraction && NumberSpellings.TryParse(text.AsSpan(4), out double share))
        {
            return new(year.AddSeconds(Math.Round(share * (year.AddYears(1) - year).TotalSeconds)), Grain.Instant);
        }

        int Pair(int start) => start < text.Length ? Whole(text.AsSpan(start, 2)) : 0;
        var date = text.Length == 4 ? new(year, Grain.Year) : Of(year.Year, Pair(4), Pair(6));
        return text.Length <= 8 ? date
            : date is { Time: var day } && Pair(8) <= 24 && Pair(10) < 60 ? new(day.AddHours(Pair(8)).AddMinutes(Pair(10)), Grain.Instant)
            : null;
    }

    private static Stamp? FromParts(string[] parts, DateOrder order)
    {
        // Two digits are the latest such year that does not lie in the future.
        static int Year(string text)
        {
            int year = Whole(text);
            int century = 2000 + year <= DateTime.UtcNow.Year ? 2000 : 1900;
            return text.Length == 2 && year >= 0 ? century + year : year;
        }

        static bool IsName(string text) => char.IsLetter(text[0]);
        return parts switch
        {
            [{ Length: 4 } year, var month] when !IsName(year) => Of(Year(year), MonthOf(month)),
            [var month, var year] when year.Length == 4 || IsName(month) => Of(Year(year), MonthOf(month)),
            [{ Length: 4 } year, var month, var day] when !IsName(year) => Of(Year(year), MonthOf(month), Whole(day)),
            [var month, var day, var year] when IsName(month) || (order == DateOrder.Mdy && !IsName(day)) =>
                Of(Year(year), MonthOf(month), Whole(day)),
            [var day, var month, var year] when order == DateOrder.Dmy || (IsName(month) && (order == DateOrder.Mdy || year.Length > 2)) =>
                Of(Year(year), MonthOf(month), Whole(day)),
            [var year, var month, { Length: <= 2 } day] => Of(Year(year), MonthOf(month), Whole(day)),
            _ => null,
        };
    }

    [GeneratedRegex(@"^[0-9]{4}((?<fraction>[.,][0-9]+)|([0-9]{2}){0,4})$")]
    private static partial Regex Numeric();

    [GeneratedRegex(
        @"^((mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +)?(?<part>[0-9]{1,4}|[a-z]{3,9})"
            + @"(([-/., ]+|(?<=[0-9])(?=[a-z]{3})|(?<=[0-9][a-z]{3})(?=[0-9]))(?<part>[0-9]{1,4}|[a-z]{3,9})){1,2}"
            + @"([T, ]+(?<clock>[0-9]{1,2}:.*))?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Parts();

    [GeneratedRegex(@"^[0-9]{1,2}[-/. ]+[0-9]{1,2}[-/. ]+[0-9]+")]
    private static partial Regex ShortFirst();

    [GeneratedRegex(@"^[0-9-]{10}[T ]00:00(:00)?[+-][0-9]")]
    private static partial Regex LocalMidnight();

    [GeneratedRegex(
        @"^(?<hour>[0-9]{1,2}):(?<minute>[0-5][0-9])(:(?<second>[0-5][0-9])(?<fraction>[.,][0-9]+)?)? *((?<half>[ap])m|Z|UTC)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex TimeOfDay();
}
