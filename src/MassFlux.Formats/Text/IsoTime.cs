using System.Globalization;

namespace MassFlux.Formats.Text;

/// <summary>Times with the year first, in UTC unless they state an offset.</summary>
internal static class IsoTime
{
    private static readonly string[] Layouts =
    [
        .. from date in (string[])["yyyy-M-d", "yyyy/M/d"]
           from clock in (string[])["'T'H:m:s.FFFFFFFK", " H:m:s.FFFFFFFK", "'T'H:mK", " H:mK", ""]
           select date + clock,
        "yyyyMMdd'T'HHmmss.FFFFFFFK",
    ];

    public static bool TryParse(ReadOnlySpan<char> text, out DateTime time)
    {
        text = text.EndsWith("UTC", StringComparison.OrdinalIgnoreCase) ? text[..^3].TrimEnd() : text;
        const DateTimeStyles Styles = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal | DateTimeStyles.AllowInnerWhite;
        return (TryParseUsual(text, out time) || DateTime.TryParseExact(text, Layouts, CultureInfo.InvariantCulture, Styles, out time))
            && time.Year < 9999;
    }

    /// <summary>The layout of nearly every file, read without the general parser, which is slow and knows no leap second.</summary>
    public static bool TryParseUsual(ReadOnlySpan<char> text, out DateTime time)
    {
        time = default;
        text = text is [.. var bare, 'Z' or 'z'] ? bare : text.EndsWith("+00:00") ? text[..^6] : text;
        if (text is not [_, _, _, _, '-', _, _, '-', _, _, 'T' or 't' or ' ', _, _, ':', _, _, ':', _, _, .. var fraction]
            || fraction is not ([] or ['.' or ',', _, ..]))
        {
            return false;
        }

        int year = Digits(text[..4]);
        int month = Digits(text[5..7]);
        int day = Digits(text[8..10]);
        int hour = Digits(text[11..13]);
        int minute = Digits(text[14..16]);
        int second = Digits(text[17..19]);
        var decimals = fraction.IsEmpty ? [] : fraction[1..];
        if (year is < 1 or > 9998 || month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(year, month)
            || hour is < 0 or > 23 || minute is < 0 or > 59 || second < 0 || second > (hour == 23 && minute == 59 ? 60 : 59)
            || decimals.ContainsAnyExceptInRange('0', '9'))
        {
            return false;
        }

        long ticks = 0;
        for (int place = 0; place < 7; place++)
        {
            ticks = 10 * ticks + (place < decimals.Length ? decimals[place] - '0' : 0);
        }

        time = new DateTime(year, month, day, hour, minute, 0, DateTimeKind.Utc).AddTicks(second * TimeSpan.TicksPerSecond + ticks);
        return true;
    }

    /// <summary>Negative unless all are digits.</summary>
    private static int Digits(ReadOnlySpan<char> text)
    {
        int value = 0;
        foreach (char letter in text)
        {
            if (!char.IsAsciiDigit(letter))
            {
                return -1;
            }

            value = 10 * value + letter - '0';
        }

        return value;
    }
}
