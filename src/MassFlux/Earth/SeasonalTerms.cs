namespace MassFlux.Earth;

/// <summary>
/// The functions of time that recur in every series: mean, trend, and the annual and semiannual waves. When a series gets which of
/// them is decided here alone: <see cref="ResolvedBy"/> is the rule, and two uses that need not tell the terms apart relax it.
/// </summary>
internal static class SeasonalTerms
{
    public const int Mean = 0, Trend = 1, Annual = 2, Semiannual = 4, Count = 6;

    /// <summary>
    /// A row for each epoch: 1, years from the middle of the series, then the cosine and sine of each wave,
    /// with phase zero at the turn of the year. All are averages over the epoch.
    /// </summary>
    public static Matrix Design(IReadOnlyList<Epoch> epochs)
    {
        double centre = Epoch.YearsSinceOrigin(Epoch.Covering(epochs).Middle);
        var design = new Matrix(epochs.Count, Count);
        for (int k = 0; k < epochs.Count; k++)
        {
            double years = Epoch.YearsSinceOrigin(epochs[k].Middle);
            design[k, Mean] = 1;
            design[k, Trend] = years - centre;
            for (int cycles = 1; cycles <= 2; cycles++)
            {
                double damping = epochs[k].DampingOf(cycles);
                var (sin, cos) = double.SinCosPi(2 * cycles * years);
                design[k, 2 * cycles] = damping * cos;
                design[k, 2 * cycles + 1] = damping * sin;
            }
        }

        return design;
    }

    /// <summary>
    /// The terms that least squares can tell apart. The annual wave takes most months of the year. A trend takes about two years, and
    /// that wave beside it unless the epochs average it out. The semiannual wave also takes three epochs for each term.
    /// </summary>
    public static int[] ResolvedBy(IReadOnlyList<Epoch> epochs)
    {
        bool areYears = epochs.All(epoch => epoch.Days > 0.95 * Epoch.DaysPerYear);
        bool annual = !areYears && CalendarMonths(epochs) >= 8;
        bool trend = (annual || (areYears && epochs.Count > 1)) && Epoch.Covering(epochs).Days >= 1.9 * Epoch.DaysPerYear;
        bool semiannual = annual && trend && CalendarMonths(epochs) >= 9 && epochs.Count >= 3 * Count;
        bool[] isResolved = [true, trend, annual, annual, semiannual, semiannual];
        return [.. Enumerable.Range(0, Count).Where(term => isResolved[term])];
    }

    public static bool AreAllResolvedBy(IReadOnlyList<Epoch> epochs) => ResolvedBy(epochs).Length == Count;

    /// <summary>Whether a prior has a term. Its variances hold the terms apart, so half the months will do for the annual wave.</summary>
    public static bool IsInPrior(int term, IReadOnlyList<Epoch> epochs) =>
        term == Annual ? CalendarMonths(epochs) >= 6 : AreAllResolvedBy(epochs);

    /// <summary>
    /// How many of the first terms to remove from a series, so that no slow part is left. Only their sum counts, so a quarter of a
    /// year will do for the annual wave. Each term needs two epochs, and a wave needs epochs that are short beside it.
    /// </summary>
    public static int ToRemoveFrom(IReadOnlyList<Epoch> epochs)
    {
        int byLength = epochs.Sum(epoch => epoch.Days) switch { < 20 => Trend, < 90 => Annual, < 270 => Semiannual, _ => Count };
        int byStep = epochs.Max(epoch => epoch.Days) switch { > 125 => Annual, > 65 => Semiannual, _ => Count };
        int terms = Math.Min(Math.Min(byLength, byStep), epochs.Count / 2);

        // Beyond the mean they come in pairs.
        return Math.Max(1, terms - terms % 2);
    }

    private static int CalendarMonths(IReadOnlyList<Epoch> epochs) => epochs.DistinctBy(epoch => epoch.Middle.Month).Count();
}
