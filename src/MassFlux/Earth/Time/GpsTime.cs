namespace MassFlux.Earth.Time;

/// <summary>Level-1B's time, GPS seconds since 2000-01-01 12:00, against the other scales.</summary>
internal static class GpsTime
{
    public const double SecondsPerDay = 86400;

    /// <summary>Terrestrial Time less GPS time.</summary>
    public const double ToTerrestrial = 51.184;

    /// <summary>The Modified Julian Date of time zero.</summary>
    public const double OriginMjd = 51544.5;

    private static readonly DateTime Origin = new(2000, 1, 1, 12, 0, 0, DateTimeKind.Utc);

    /// <summary>The UTC midnights after each leap second, as year and month (IERS Bulletin C).</summary>
    private static readonly DateTime[] Leaps = Array.ConvertAll(
        [
            197207, 197301, 197401, 197501, 197601, 197701, 197801, 197901, 198001, 198107, 198207, 198307, 198507, 198801,
            199001, 199101, 199207, 199307, 199407, 199601, 199707, 199901, 200601, 200901, 201207, 201507, 201701,
        ],
        month => new DateTime(month / 100, month % 100, 1, 0, 0, 0, DateTimeKind.Utc));

    /// <summary>GPS time less UTC in seconds, from 1972 on.</summary>
    public static int AheadOfUtc(DateTime utc) => Leaps.Count(leap => leap <= utc) - 9;

    /// <summary>What a clock that keeps GPS time shows, to the microsecond.</summary>
    public static DateTime ToClock(double seconds) => Origin.AddTicks((long)Math.Round(seconds * 1e6) * TimeSpan.TicksPerMicrosecond);

    public static double FromClock(DateTime clock) => (clock - Origin).TotalSeconds;

    /// <summary>The midnight, on the GPS clock, that begins an instant's day. Level-1B files are cut at those.</summary>
    public static DateTime DayOf(double seconds) => ToClock(seconds).Date;

    public static double FromUtc(DateTime utc) => FromClock(utc) + AheadOfUtc(utc);

    /// <summary>A leap second, which <see cref="DateTime"/> cannot hold, comes out as the second after it.</summary>
    public static DateTime ToUtc(double seconds)
    {
        var clock = ToClock(seconds);
        return clock.AddSeconds(-AheadOfUtc(clock.AddSeconds(-AheadOfUtc(clock))));
    }

    /// <summary>Julian centuries of Terrestrial Time since J2000, which the series of astronomy take.</summary>
    public static double Centuries(double seconds) => (seconds + ToTerrestrial) / (36525 * SecondsPerDay);
}
