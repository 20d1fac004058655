using MassFlux.Analysis.Stores;
using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Analysis.Months;

/// <summary>The calendar months from the first epoch of a series to its last, and the observations that they are worked out from.</summary>
internal sealed class CalendarMonths
{
    /// <summary>Days. Shorter epochs are first averaged over each month, and longer ones tell nothing of a single month.</summary>
    private const double ShortEpoch = 20, LongEpoch = 45;

    private readonly IReadOnlyList<Epoch> epochs;

    /// <param name="margin">How many months to add at either end.</param>
    /// <exception cref="BadInputException">The epochs are too long, or fill no month.</exception>
    public CalendarMonths(IReadOnlyList<Epoch> epochs, int margin = 0)
    {
        this.epochs = epochs;
        double usual = epochs.Select(epoch => epoch.Days).Median();
        if (usual > LongEpoch)
        {
            throw new BadInputException(
                null, $"The epochs are {usual:0} days long, which is too long for monthly values", "Use a series with shorter epochs");
        }

        bool IsHalfCovered(Epoch month) => epochs.Sum(epoch => epoch.DaysSharedWith(month)) >= month.Days / 2;
        AreAveraged = usual < ShortEpoch;
        Observed = AreAveraged ? [.. Interval.Month.Covering(Epoch.Covering(epochs)).Where(IsHalfCovered)] : epochs;
        if (Observed.Count == 0)
        {
            throw new BadInputException(null, "The series does not cover half of any calendar month", "Use a longer one");
        }

        All = [.. Interval.Month.Covering(new(Observed[0].Middle.AddMonths(-margin), Observed[^1].Middle.AddMonths(margin).AddTicks(1)))];
        Shares = new(All.Length, Observed.Count);
        IsFilled = new bool[All.Length];
        foreach (var (m, month) in All.Index())
        {
            double[] days = [.. Observed.Select(epoch => month.Contains(epoch.Middle) ? epoch.DaysSharedWith(month) : 0)];
            IsFilled[m] = days.Sum() == 0;
            Shares.Row(m).AddScaled(days, IsFilled[m] ? 0 : 1 / days.Sum());
        }
    }

    public Epoch[] All { get; }

    /// <summary>The series' own epochs, or its means over months.</summary>
    public IReadOnlyList<Epoch> Observed { get; }

    public bool AreAveraged { get; }

    /// <summary>Whether a month holds the middle of no observation.</summary>
    public bool[] IsFilled { get; }

    /// <summary>For each month, a row with the shares of the observations whose middles it holds.</summary>
    public Matrix Shares { get; }

    /// <summary>From a row for each epoch to a row for each observation.</summary>
    public Matrix Observations(IRows rows) => AreAveraged ? Store.Averaged(epochs, rows, Observed) : rows.RowRange(0, epochs.Count);

    /// <summary>
    /// From values of the months to their change in a month: half that between its neighbours, and one-sided at the ends.
    /// </summary>
    public Matrix Differences() => Matrix.Of(All.Length, All.Length, (m, other) =>
    {
        int before = Math.Max(0, m - 1);
        int after = Math.Min(All.Length - 1, m + 1);
        return ((other == after ? 1.0 : 0) - (other == before ? 1 : 0)) / (after - before);
    });
}
