using System.Globalization;
using System.Text.RegularExpressions;

namespace MassFlux.Formats.Text;

/// <summary>Dates as people and spreadsheets write them, with a time of day or without. The framework parses them from tables.</summary>
internal static partial class DateSpellings
{
    private const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;

    private const string RoundTripFormat = "yyyy-MM-ddTHH:mm:ss.0000000";

    /// <summary>Day zero of the Modified Julian Date.</summary>
    public static readonly DateTime MjdOrigin = new(1858, 11, 17, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>
    /// The first that fits counts. A space stands for any of - / . _ , or blanks. A row with an order is tried only under that order.
    /// </summary>
    private static readonly (Grain Grain, DateOrder? Order, string[] Formats)[] Dates =
    [
        (Grain.Day, null, ["yyyy M d", "yyyyMMdd", "yyyy MMM d", "yyyy MMMM d", "d MMM yyyy", "d MMMM yyyy", "MMM d yyyy", "MMMM d yyyy"]),
        (Grain.Day, DateOrder.Dmy, ["d M yyyy", "d M yy"]),
        (Grain.Day, DateOrder.Mdy, ["M d yyyy", "M d yy"]),
        (Grain.Day, DateOrder.Ymd, ["yy M d", "yy MMM d", "yy MMMM d"]),
        (Grain.Day, null, ["d MMM yy", "d MMMM yy", "MMM d yy", "MMMM d yy"]),
        (Grain.Month, null, ["yyyy M", "yyyyMM", "M yyyy", "yyyy MMM", "yyyy MMMM", "MMM yyyy", "MMMM yyyy", "MMM yy", "MMMM yy"]),
        (Grain.Month, null, ["yyyy M '00'", "yyyyMM'00'", "yyyy 'M' M", "yyyy 'm' M"]),
        (Grain.Year, null, ["yyyy"]),
    ];

    /// <summary>Each follows a year, since the framework cannot apply an offset to a time alone.</summary>
    private static readonly string[] Clocks =
    [
        .. from clock in (string[])["H:m:s.FFFFFFF", "H:m", "h:m:s.FFFFFFF tt", "h:m tt", "HHmmss.FFFFFFF", "HHmm", "HH"]
           from zone in (string[])["K", "zz", "'UTC'", "'GMT'"]
           select $"yyyy {clock}{zone}",
    ];

    private static readonly string[] IsoInstants = ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK"];

    /// <summary>A year of two digits is the latest that does not lie in the future.</summary>
    private static readonly DateTimeFormatInfo English =
        new() { Calendar = new GregorianCalendar { TwoDigitYearMax = DateTime.UtcNow.Year } };

    public static bool IsInRange(int year) => year is >= 1700 and <= 2300;

    public static bool IsInRange(DateTime time) => IsInRange(time.Year);

    /// <summary>Whether it begins with two short numbers, so that its meaning depends on the order.</summary>
    public static bool IsOpen(string text) => OpenPart(text).Length > 0;

    /// <summary>The date without its time of day, if it <see cref="IsOpen"/>; else empty.</summary>
    public static string OpenPart(string text) => ShortFirst().Match(text).Value;

    public static bool IsDate(string text) =>
        IsOpen(text) ? Enum.GetValues<DateOrder>().Any(order => Read(text, order) is not null) : Read(text, DateOrder.Dmy) is not null;

    /// <summary>Whether it is a time of day alone, such as 13:05, 13:05:30 or 1:05 PM.</summary>
    public static bool IsClock(string text) => text.Contains(':') && Clock(text) is not null;

    /// <summary>The commonest spelling of an instant, which this reads without allocating.</summary>
    public static bool TryReadIso(ReadOnlySpan<char> text, out DateTime time)
    {
        // The framework reads its round-trip format many times faster than any other, and whole seconds lack only its zeros.
        Span<char> roundTrip = stackalloc char[RoundTripFormat.Length];
        RoundTripFormat.CopyTo(roundTrip);
        var bare = text is [.. var clock, 'Z'] ? clock : text;
        bool isRead = (bare.Length == RoundTripFormat.IndexOf('.') && bare.TryCopyTo(roundTrip)
                && DateTime.TryParseExact(roundTrip, "O", English, DateTimeStyles.None, out time))
            || DateTime.TryParseExact(text, IsoInstants, English, Utc, out time);
        time = DateTime.SpecifyKind(time, DateTimeKind.Utc);
        return isRead && IsInRange(time);
    }

    /// <summary>Null if the text is no date.</summary>
    public static Stamp? Read(string text, DateOrder order)
    {
        if (DecimalYear().IsMatch(text))
        {
            return Stamp.OfDecimalYear(NumberSpellings.OrNaN(text));
        }

        if (text.Length == "yyyyddd".Length && int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int ordinal))
        {
            return Stamp.OfOrdinal(ordinal / 1000, ordinal % 1000);
        }

        if (DateAndClock().Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        var date = Date(parts["date"].Value, order);
        if (!parts["clock"].Success)
        {
            return date;
        }

        if (date is not { Grain: Grain.Day, Time: var day } || Clock(parts["clock"].Value) is not var (local, offset))
        {
            return null;
        }

        bool isLocalMidnight = local == TimeSpan.Zero && parts["clock"].ValueSpan.ContainsAny('+', '-');
        return new(day + local - offset, Grain.Instant, isLocalMidnight ? day : null);
    }

    private static Stamp? Date(string text, DateOrder order)
    {
        text = Marks().Replace(text, " ").Replace("Sept ", "Sep ", StringComparison.OrdinalIgnoreCase);
        foreach (var (grain, own, formats) in Dates)
        {
            if ((own ?? order) == order && DateTime.TryParseExact(text, formats, English, Utc, out var time) && IsInRange(time))
            {
                return new(time, grain);
            }
        }

        return null;
    }

    /// <summary>The framework knows neither 24:00 nor a leap second, so both are read as the last second of the day and one more.</summary>
    private static (TimeSpan Local, TimeSpan Offset)? Clock(string text)
    {
        string exact = BeyondTicks().Replace(text.ToUpperInvariant().Replace(',', '.'), "");
        string inDay = EndOfDay().Replace(exact, "23:59:59");
        const DateTimeStyles Styles = DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowInnerWhite;
        return DateTimeOffset.TryParseExact($"2000 {inDay}", Clocks, English, Styles, out var time)
            ? (time.TimeOfDay + TimeSpan.FromSeconds(inDay == exact ? 0 : 1), time.Offset)
            : null;
    }

    [GeneratedRegex(@"^[0-9]{4}[.,][0-9]+$")]
    private static partial Regex DecimalYear();

    /// <summary>A clock has a colon, unless it follows a date of eight digits. A weekday is dropped.</summary>
    [GeneratedRegex(
        @"^((?<date>[0-9]{8})[T ]?(?<clock>[0-9]{2}.*)"
            + @"|((mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +)?(?<date>[-/._, a-z0-9]{4,30}?)([T, ]+(?<clock>[0-9]{1,2}:.*))?)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex DateAndClock();

    [GeneratedRegex("[-/._, ]+|(?<=[0-9])(?=[a-z])|(?<=[a-z])(?=[0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex Marks();

    [GeneratedRegex(@"^[0-9]{1,2}[-/. ]+[0-9]{1,2}[-/. ]+[0-9]+")]
    private static partial Regex ShortFirst();

    [GeneratedRegex(@"(?<=\.[0-9]{7})[0-9]+")]
    private static partial Regex BeyondTicks();

    [GeneratedRegex("^(23:59:60|24(:?00){0,2})(?![0-9:])")]
    private static partial Regex EndOfDay();
}
