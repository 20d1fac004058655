using MassFlux.Numerics;

namespace MassFlux.Surface.Loading;

/// <summary>What the ocean model adds to a series at sea. It is kept apart too, so that it can be taken out again.</summary>
/// <param name="Heights">Metres, with a row for each epoch and a column for each tile; null if no epoch has the model.</param>
/// <param name="HasErrors">Whether the last group of the series' errors stands for the model where that is missing.</param>
internal sealed record OceanLayer(IRows? Heights, bool HasErrors)
{
    /// <summary>Maps with the layer added, or with a factor of −1 taken away.</summary>
    public IRows AddedTo(IRows maps, double factor = 1) => Heights is not { } layer
        ? maps
        : new LazyRows(maps.Rows, maps.Columns, (k, row) =>
    {
        maps.RowRange(k, 1).CopyTo(row);
        row.AddScaled(layer.RowRange(k, 1).Row(0), factor);
    });
}
