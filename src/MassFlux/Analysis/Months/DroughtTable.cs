using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Analysis.Months;

/// <summary>The droughts of many series with the same epochs, as each would get them from its <see cref="MonthlySeries"/>.</summary>
internal sealed record DroughtTable(CalendarMonths Months, Drought[] Series)
{
    /// <param name="heights">A row for each epoch and a column for each series.</param>
    /// <exception cref="BadInputException">The epochs give no drought index.</exception>
    public static DroughtTable Of(IReadOnlyList<Epoch> epochs, IRows heights)
    {
        var months = new CalendarMonths(epochs);
        return new(months, Each(months, heights, detrends: false, drought => drought));
    }

    /// <summary>Something of each series' drought, without keeping all the rest of it.</summary>
    public static T[] Each<T>(CalendarMonths months, IRows heights, bool detrends, Func<Drought, T> wanted)
    {
        var filled = new GapFilling(months).Fill(heights);
        return Workers.Map(filled.Columns, i => wanted(Drought.Of(months.All, filled.CopyColumn(i), detrends)));
    }

    /// <summary>The months that a table of these epochs would have; none if they give no drought index.</summary>
    public static Epoch[] MonthsOf(IReadOnlyList<Epoch> epochs)
    {
        try
        {
            return Of(epochs, new Matrix(epochs.Count, 1)).Months.All;
        }
        catch (BadInputException)
        {
            return [];
        }
    }
}
