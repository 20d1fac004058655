using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Analysis.Months;

/// <summary>A basin's water in every calendar month.</summary>
/// <param name="Water">One value for each month.</param>
/// <param name="IsFilled">Whether a month holds no epoch's middle, and is filled from those around it.</param>
/// <param name="Changes">Half the difference between the months on either side, in metres a month.</param>
/// <param name="ChangeSigmas">Likewise.</param>
public sealed record MonthlySeries(BasinSeries Water, bool[] IsFilled, double[] Changes, double[] ChangeSigmas)
{
    /// <summary>Null unless it is asked for.</summary>
    public Drought? Drought { get; init; }

    /// <summary>Fills the gaps of some series. Those with the same epochs share most of the work.</summary>
    public static MonthlySeries[] Of(IReadOnlyList<BasinSeries> basins) => FilledSeries.Map(
        basins,
        margin: 0,
        months => months.Differences(),
        (series, changes) => new MonthlySeries(series.ByMonth(), series.Months.IsFilled, series.Values(changes), series.Sigmas(changes)));

    /// <summary>With the drought index against its own climatology.</summary>
    /// <param name="detrends">Whether the climatology follows the long-term trend.</param>
    /// <exception cref="BadInputException">It is shorter than three years.</exception>
    public MonthlySeries WithDrought(bool detrends = false) => this with { Drought = Drought.Of(Water.Epochs, Water.Heights, detrends) };

    /// <summary>Its droughts, against the climatology of its <see cref="Drought"/>, or else against its own.</summary>
    /// <exception cref="BadInputException">It has none, and is shorter than three years.</exception>
    public IReadOnlyList<DroughtEvent> Droughts() => DroughtEvent.In(this, Drought ?? WithDrought().Drought!);

    /// <summary>The months of a period. They keep the climatology of the whole series.</summary>
    public MonthlySeries During(Epoch period)
    {
        int[] kept = period.Choose(Water.Epochs);
        return new(Water.Only(kept), [.. kept.Select(m => IsFilled[m])], Changes.At(kept), ChangeSigmas.At(kept))
        {
            Drought = Drought is null
                ? null
                : new(Drought.Climatology.At(kept), Drought.Index.At(kept)) { Deviations = Drought.Deviations.At(kept) },
        };
    }
}
