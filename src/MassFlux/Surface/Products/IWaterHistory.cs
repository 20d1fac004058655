using MassFlux.Earth;
using MassFlux.Surface.Geometry;

namespace MassFlux.Surface.Products;

/// <summary>Water on tiles through time: a forward model, or the truth of a simulation.</summary>
internal interface IWaterHistory
{
    Tiling Tiling { get; }

    /// <summary>The mean height in metres over each epoch, in a new matrix with a row for each.</summary>
    Matrix Heights(IReadOnlyList<Epoch> epochs);
}
