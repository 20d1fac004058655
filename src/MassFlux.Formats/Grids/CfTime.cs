using System.Globalization;
using System.Text.RegularExpressions;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.NetCdf;

namespace MassFlux.Formats.Grids;

/// <summary>The time of a map, with the span that it stands for where the file states one.</summary>
internal readonly record struct MapTime(DateTime Time, Earth.Epoch? Bounds)
{
    public DateTime Middle => Bounds?.Middle ?? Time;
}

/// <summary>CF's time axes: a count of months, days, hours, minutes or seconds since a date, in a calendar.</summary>
internal static partial class CfTime
{
    /// <summary>The unit of cdo's absolute time axis, on which 20050116.5 is the noon of 16 January 2005.</summary>
    private const string AbsoluteDays = "day as %Y%m%d.%f";

    private static readonly DateTime GregorianReform = new(1582, 10, 15);

    public static bool IsTime(NetCdfVariable variable) =>
        variable.Units().Contains(" since ", StringComparison.OrdinalIgnoreCase) || variable.Units() == AbsoluteDays;

    public static MapTime[] Read(InputFile file, NetCdfDataset dataset, NetCdfVariable axis)
    {
        double[] counts = axis.Values();
        double[]? bounds = dataset.BoundsOf(axis);

        // Records that are not yet written have no time.
        counts = counts[..Math.Min(counts.Length, Math.Max(1, Array.FindLastIndex(counts, double.IsFinite) + 1))];
        try
        {
            var toTime = Clock(file, axis);
            bool isOneMonth = counts.Length == 1 && CountsMonths(axis);
            return [.. counts.Select((count, k) => new MapTime(
                toTime(count),
                bounds is not null && bounds[2 * k + 1] > bounds[2 * k]
                    ? new(toTime(bounds[2 * k]), toTime(bounds[2 * k + 1]))
                    : isOneMonth ? SampleSpans.MonthOf(toTime(count)) : null))];
        }
        catch (Exception error) when (error is ArgumentOutOfRangeException or OverflowException)
        {
            throw new BadInputException(
                file.Name, $"{axis.Name}, in '{axis.Units()}', holds a missing or impossible date", "Correct the time axis", error);
        }
    }

    private static bool CountsMonths(NetCdfVariable axis) => axis.Units().StartsWith("month", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Models count calendar months, whole or to their middles. CF's own month is a twelfth of a year, and other fractions suggest that.
    /// </summary>
    private static DateTime AfterMonths(InputFile file, DateTime origin, double count)
    {
        double whole = Math.Floor(count + 1e-6);
        var start = origin.AddMonths(checked((int)whole));
        return count - whole < 1e-6 ? start
            : Math.Abs(count - whole - 0.5) < 0.05 ? start + (start.AddMonths(1) - start) / 2
            : throw new BadInputException(
                file.Name, "the time is in months that are not whole, so their length is unclear", "Count the time in days instead");
    }

    private static Func<double, DateTime> Clock(InputFile file, NetCdfVariable axis)
    {
        if (axis.Units() == AbsoluteDays)
        {
            return count => new DateTime(checked((int)count) / 10000, (int)count / 100 % 100, (int)count % 100, 0, 0, 0, DateTimeKind.Utc)
                .AddSeconds(Math.Round(count % 1 * 86400));
        }

        var match = TimeUnits().Match(axis.Units());
        if (!match.Success)
        {
            throw new BadInputException(
                file.Name,
                $"{axis.Name} is in '{axis.Units()}', which cannot be read as a time",
                "Count in months, days, hours, minutes or seconds since a date, such as 'days since 2002-01-01'");
        }

        int Part(string name) => match.Groups[name].Success ? int.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture) : 0;
        double unit = char.ToLowerInvariant(match.Groups["unit"].Value[0]) switch { 'd' => 86400, 'h' => 3600, 'm' => 60, _ => 1 };
        double zone = (match.Groups["sign"].Value == "-" ? -60 : 60) * (60 * Part("zoneHour") + Part("zoneMinute"));
        double clock = 3600 * Part("hour") + 60 * Part("minute") + Part("second") - zone;
        TimeSpan Elapsed(double count) => TimeSpan.FromMilliseconds(checked((long)Math.Round(1000 * (count * unit + clock))));

        int year = Part("year");
        int month = Part("month");
        int day = match.Groups["day"].Success ? Part("day") : 1;
        if (CountsMonths(axis))
        {
            return count => AfterMonths(file, new(year, month, day, 0, 0, 0, DateTimeKind.Utc), count);
        }

        string calendar = axis.Attributes.Text("calendar")?.ToLowerInvariant() ?? "standard";
        if (calendar is "noleap" or "365_day")
        {
            // The year 2001 stands for every year without a leap day.
            var newYear = new DateTime(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc);
            return count =>
            {
                var elapsed = newYear.AddMonths(month - 1).AddDays(day - 1) - newYear + Elapsed(count);
                int years = (int)Math.Floor(elapsed.TotalDays / 365);
                return (newYear + (elapsed - TimeSpan.FromDays(365 * years))).AddYears(year + years - newYear.Year);
            };
        }

        var origin = new DateTime(year, month, day, 0, 0, 0, DateTimeKind.Utc);
        var shift = calendar switch
        {
            // Long counts, such as NCEP's hours since the year 1, start from a Julian date. The calendars agreed in the third century.
            "standard" or "gregorian" when origin < GregorianReform && (month > 2 ? year : year - 1) is var whole =>
                TimeSpan.FromDays(whole / 100 - whole / 400 - 2),
            "standard" or "gregorian" or "proleptic_gregorian" => TimeSpan.Zero,
            _ => throw new BadInputException(
                file.Name, $"the calendar '{calendar}' does not have the real year's days", "Convert it to the standard calendar"),
        };
        return count => origin + (Elapsed(count) + shift);
    }

    [GeneratedRegex(
        @"^(?<unit>months?|days?|d|hours?|hrs?|h|minutes?|mins?|seconds?|secs?|s)\s+since\s+(?<year>[0-9]{1,4})[-/](?<month>[0-9]{1,2})"
            + @"([-/](?<day>[0-9]{1,2}))?([T ]+(?<hour>[0-9]{1,2})(:(?<minute>[0-9]{1,2})(:(?<second>[0-9]{1,2})(\.[0-9]*)?)?)?)?"
            + @"\s*(Z|UTC|GMT|(?<sign>[+-])(?<zoneHour>[0-9]{1,2}):?(?<zoneMinute>[0-9]{2})?)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex TimeUnits();
}
