using MassFlux.Earth;
using MassFlux.Numerics;
using Statistics = MathNet.Numerics.Statistics.Statistics;

namespace MassFlux.Analysis.Months;

/// <summary>The drought severity index of Zhao et al. (2017).</summary>
/// <param name="Climatology">For each month, the mean of that calendar month in all years.</param>
/// <param name="Index">The departure from it, over that calendar month's standard deviation. Below −0.8 is a drought.</param>
public sealed record Drought(double[] Climatology, double[] Index)
{
    /// <summary>With n years no index can pass (n − 1)/√n, so with fewer than these not even a moderate drought shows.</summary>
    private const int FewestYears = 3;

    private const int AmpleYears = 10;

    /// <param name="months">Consecutive.</param>
    /// <exception cref="BadInputException">They are too few.</exception>
    internal static Drought Of(IReadOnlyList<Epoch> months, IReadOnlyList<double> heights)
    {
        if (months.Count < 12 * FewestYears)
        {
            throw new BadInputException(
                null, $"A drought index needs {FewestYears} years, and the series has {months.Count} months", "Use a longer series");
        }

        var seasons = heights.Index().GroupBy(month => month.Index % 12, month => month.Item)
            .Select(years => (Mean: Statistics.Mean(years), Sigma: Statistics.StandardDeviation(years)))
            .ToList();
        double Index(int m) => seasons[m % 12] is (var mean, > 0 and var sigma) ? (heights[m] - mean) / sigma : 0;
        return new(Vectors.Of(months.Count, m => seasons[m % 12].Mean), Vectors.Of(months.Count, Index));
    }

    /// <summary>Null for a series that is long enough.</summary>
    internal static string? Caveat(IReadOnlyList<Epoch> epochs) => Epoch.Covering(epochs).Days < AmpleYears * Epoch.DaysPerYear
        ? $"The climatology rests on fewer than {AmpleYears} years, so the index cannot tell a rare drought from a common one."
        : null;
}
