using MassFlux.Earth;
using MassFlux.Formats.Text;
using MassFlux.Numerics;

namespace MassFlux.Formats.Gauges;

/// <summary>The spans that values stand for, where a table or a series of maps gives only one time for each.</summary>
internal static class SampleSpans
{
    /// <param name="stamps">Distinct, and in order.</param>
    public static Epoch[] Of(IReadOnlyList<Stamp> stamps)
    {
        DateTime[] times = [.. stamps.Select(stamp => stamp.Time)];
        double[] steps = [.. times.Zip(times.Skip(1), (before, after) => (after - before).TotalDays)];
        double usual = steps.Length > 0 ? steps.Median() : 1;
        bool areDays = times.All(time => time.TimeOfDay == TimeSpan.Zero);
        bool areOfDistinctMonths = times.Length > 1 && times.DistinctBy(time => (time.Year, time.Month)).Count() == times.Length;
        bool Always(Func<DateTime, bool> test) => areOfDistinctMonths && times.All(test);
        bool IsMostly(double step, double within) => 2 * steps.Count(other => Math.Abs(other - step) <= within) >= steps.Length;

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

    /// <summary>A model without leap days ends every February on the 28th.</summary>
    private static bool IsMonthEnd(DateTime time) => time.AddDays(1).Day == 1 || time is { Month: 2, Day: 28 };

    private static Epoch YearOf(DateTime time) => Lasting(time.Date.AddDays(1 - time.DayOfYear), months: 12);

    private static Epoch Lasting(DateTime start, int months) => new(start, start.AddMonths(months));

    private static Epoch Around(DateTime middle, double days) => new(middle.AddDays(-days / 2), middle.AddDays(days / 2));
}
