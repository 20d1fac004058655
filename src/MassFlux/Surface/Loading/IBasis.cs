using MassFlux.Surface.Geometry;

namespace MassFlux.Surface.Loading;

/// <summary>Unknowns that stand for a map of water: the heights of tiles, or Stokes coefficients.</summary>
internal interface IBasis
{
    /// <summary>The basis's own tiles, or else some that are fine enough to show it.</summary>
    Tiling Tiling { get; }

    /// <summary>The way from heights on any tiles to the unknowns, each with a row for each map.</summary>
    Func<Matrix, Matrix> FromHeights(Tiling tiling);
}
