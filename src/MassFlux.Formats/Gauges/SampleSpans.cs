using MassFlux.Earth;
using MassFlux.Formats.Text;
using MassFlux.Numerics;

namespace MassFlux.Formats.Gauges;

/// <summary>The spans that values stand for, where a table or a series of maps gives only one time for each.</summary>
internal static class SampleSpans
{
    /// <param name="stamps">Distinct, and in order.</param>
    /// <param name="source">What a refusal calls the file.</param>
    /// <exception cref="BadInputException">The times could be of their own months or of the next.</exception>
    public static Epoch[] Of(IReadOnlyList<Stamp> stamps, string? source = null)
    {
        DateTime[] times = WithoutSummerTime([.. stamps.Select(stamp => stamp.Time)]);
        double[] steps = [.. times.Zip(times.Skip(1), (before, after) => (after - before).TotalDays)];
        double usual = steps.Length > 0 ? steps.Median() : 1;
        bool areDays = times.All(time => time.TimeOfDay == TimeSpan.Zero);
        bool areOfDistinctMonths = times.Length > 1 && times.DistinctBy(time => (time.Year, time.Month)).Count() == times.Length;
        bool Always(Func<DateTime, bool> test) => areOfDistinctMonths && times.All(test);
        bool IsMostly(double step, double within) => 2 * steps.Count(other => Math.Abs(other - step) <= within) >= steps.Length;

        if (Always(MayBeLocalMonthStart) && !Always(time => time.Hour == 12))
        {
            throw new BadInputException(
                source,
                $"times such as {times[0]:s} UTC could end their month, or be the local midnight that begins the next",
                "Date each value inside its own month without a time of day; in a grid, move the times there with cdo shifttime");
        }

        if (stamps.All(stamp => stamp.Grain == Grain.Year) || Always(time => time.DayOfYear == 1)
            || Always(time => time.AddDays(1).DayOfYear == 1))
        {
            return Array.ConvertAll(times, YearOf);
        }

        if (stamps.All(stamp => stamp.Grain == Grain.Month) || Always(time => time.Day <= 2) || Always(IsMonthEnd))
        {
            return Array.ConvertAll(times, MonthOf);
        }

        var middles = areDays ? Array.ConvertAll(times, day => day.AddHours(12)) : times;
        if (steps.Length > 0 && IsMostly(Epoch.DaysPerYear / 12, 4))
        {
            // GRACE's months are labelled by their middles, and some of them are no calendar months.
            return Array.ConvertAll(middles, time => time.Day is >= 13 and <= 18 ? MonthOf(time) : Around(time, Epoch.DaysPerYear / 12));
        }

        // Visits at odd intervals, such as snow surveys, tell of their own day only.
        double length = usual < 1 || IsMostly(usual, 0.15 * usual) ? usual : 1;
        double Width(int step) => step >= 0 && step < steps.Length ? Math.Min(length, steps[step]) : length;
        return [.. middles.Select((time, k) => new Epoch(time.AddDays(-Width(k - 1) / 2), time.AddDays(Width(k) / 2)))];
    }

    public static Epoch DayOf(DateTime time) => new(time.Date, time.Date.AddDays(1));

    public static Epoch MonthOf(DateTime time) => Lasting(time.Date.AddDays(1 - time.Day), months: 1);

    /// <summary>Time zones east of Greenwich are 1 to 14 hours ahead, in whole quarters of an hour.</summary>
    private static bool MayBeLocalMonthStart(DateTime time) => time.AddDays(1).Day == 1
        && time.TimeOfDay.TotalHours is >= 10 and <= 23 and var hours && double.IsInteger(Math.Round(4 * hours, 6));

    /// <summary>In Britain and Portugal a month begins at midnight UTC in winter, and an hour before that in summer.</summary>
    private static DateTime[] WithoutSummerTime(DateTime[] times)
    {
        static bool IsMonthStart(DateTime time) => time.Day == 1 && time.TimeOfDay == TimeSpan.Zero;
        var local = Array.ConvertAll(times, time => IsMonthStart(time) ? time : time.AddHours(1));
        return times.Any(IsMonthStart) && local.All(IsMonthStart) && local.Distinct().Count() == times.Length ? local : times;
    }

    /// <summary>A model without leap days ends every February on the 28th.</summary>
    private static bool IsMonthEnd(DateTime time) => time.AddDays(1).Day == 1 || time is { Month: 2, Day: 28 };

    private static Epoch YearOf(DateTime time) => Lasting(time.Date.AddDays(1 - time.DayOfYear), months: 12);

    private static Epoch Lasting(DateTime start, int months) => new(start, start.AddMonths(months));

    private static Epoch Around(DateTime middle, double days) => new(middle.AddDays(-days / 2), middle.AddDays(days / 2));
}
