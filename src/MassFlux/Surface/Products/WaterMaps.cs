using MassFlux.Earth;
using MassFlux.Surface.Geometry;

namespace MassFlux.Surface.Products;

/// <summary>A series of gridded maps that are fetched one at a time.</summary>
/// <param name="Source">What messages call it.</param>
/// <param name="Epochs">At least one, in the order of their middles.</param>
/// <param name="Read">The map of an epoch in metres of water, in a new array, with NaN where it has no value.</param>
internal sealed record WaterMaps(string Source, GridCells Cells, IReadOnlyList<Epoch> Epochs, Func<int, double[]> Read);
