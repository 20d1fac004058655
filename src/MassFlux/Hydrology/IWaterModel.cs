namespace MassFlux.Hydrology;

/// <summary>
/// One member of an ensemble, as the <see cref="EnsembleSmoother"/> sees it. It brings its own forcing and its own perturbations.
/// Different members are advanced on different threads.
/// </summary>
public interface IWaterModel
{
    /// <summary>kg/m² in each store of each cell: all cells of the first store, then of the second. They add up to the storage.</summary>
    ReadOnlySpan<double> Water { get; }

    /// <summary>Runs through one day, and adds an increment on the way.</summary>
    /// <param name="day">Its midnight in UTC.</param>
    /// <param name="increment">Laid out like <see cref="Water"/>, or empty for none.</param>
    void Advance(DateTime day, ReadOnlySpan<double> increment);

    /// <summary>An independent member in the same state, which will draw the same perturbations.</summary>
    IWaterModel Copy();
}
