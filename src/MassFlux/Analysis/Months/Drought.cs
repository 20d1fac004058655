using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Analysis.Months;

/// <summary>The drought severity index of Zhao et al. (2017).</summary>
/// <param name="Climatology">For each month, the mean of that calendar month in all years; if detrended, plus the long-term trend.</param>
/// <param name="Index">The departure from it, over that calendar month's standard deviation. Below −0.8 is a drought.</param>
public sealed record Drought(double[] Climatology, double[] Index)
{
    /// <summary>With n years no index can pass (n − 1)/√n, so with fewer than these not even a moderate drought shows.</summary>
    private const int FewestYears = 3;

    private const int AmpleYears = 10;

    /// <summary>An index below this is a drought.</summary>
    private const double Threshold = -0.8;

    /// <summary>For each month, the standard deviation of that calendar month in all years.</summary>
    internal double[] Deviations { get; init; } = [];

    /// <summary>The word for an index: moderate, severe or extreme; null if it is no drought.</summary>
    public static string? ClassOf(double index) =>
        index switch { < -1.6 => "extreme", < -1.3 => "severe", < Threshold => "moderate", _ => null };

    /// <summary>Below this range a month is in drought, and it reaches as far above the climatology.</summary>
    internal (double Low, double High) UsualRange(int month) =>
        (Climatology[month] + Threshold * Deviations[month], Climatology[month] - Threshold * Deviations[month]);

    /// <param name="months">Consecutive.</param>
    /// <param name="detrends">Whether a straight line is fitted together with the means of the calendar months.</param>
    /// <exception cref="BadInputException">They are too few.</exception>
    internal static Drought Of(IReadOnlyList<Epoch> months, IReadOnlyList<double> heights, bool detrends = false)
    {
        if (months.Count < 12 * FewestYears)
        {
            throw new BadInputException(
                null, $"A drought index needs {FewestYears} years, and the series has {months.Count} months", "Use a longer series");
        }

        double[] departures = LessCalendarMeans(heights);
        if (detrends)
        {
            double[] times = LessCalendarMeans([.. months.Select(month => Epoch.YearsSinceOrigin(month.Middle))]);
            departures.AsSpan().AddScaled(times, -times.Dot(departures) / times.SumOfSquares());
        }

        // Departures that are only rounding make no drought.
        double least = 1e-6 * heights.Max(Math.Abs);
        double[] sigmas = Array.ConvertAll(CalendarMeans(Array.ConvertAll(departures, value => value * value), lostDegrees: 1), Math.Sqrt);
        return new(
            Vectors.Of(months.Count, m => heights[m] - departures[m]),
            Vectors.Of(months.Count, m => sigmas[m % 12] > least ? departures[m] / sigmas[m % 12] : 0))
        {
            Deviations = Vectors.Of(months.Count, m => sigmas[m % 12]),
        };
    }

    /// <summary>Null for a series that is long enough.</summary>
    internal static string? Caveat(IReadOnlyList<Epoch> epochs) => Epoch.Covering(epochs).Days < AmpleYears * Epoch.DaysPerYear
        ? $"The climatology rests on fewer than {AmpleYears} years, so the index cannot distinguish a rare drought from a common one."
        : null;

    /// <summary>For each calendar month, the sum of its values over the years, divided by their number less some.</summary>
    private static double[] CalendarMeans(IReadOnlyList<double> values, int lostDegrees = 0)
    {
        var sums = new double[12];
        for (int m = 0; m < values.Count; m++)
        {
            sums[m % 12] += values[m];
        }

        return Vectors.Of(12, m => sums[m] / ((values.Count - m + 11) / 12 - lostDegrees));
    }

    private static double[] LessCalendarMeans(IReadOnlyList<double> values)
    {
        double[] means = CalendarMeans(values);
        return Vectors.Of(values.Count, m => values[m] - means[m % 12]);
    }
}
