using System.Numerics;
using MassFlux.Numerics;
using MassFlux.Surface.Geometry;

namespace MassFlux.Estimation.Priors;

/// <summary>All tiles of a region rise and fall as one, as the ocean does when it takes up what the land has lost.</summary>
internal sealed class RegionWideCorrelation(Tiling tiling) : ITileCorrelation
{
    private readonly int[][] regions = [.. tiling.ByRegion().Select(region => region.Tiles)];

    public void MultiplyInPlace<T>(Matrix<T> columns)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        foreach (int[] tiles in regions)
        {
            foreach (int tile in tiles.AsSpan(1))
            {
                columns.Row(tiles[0]).AddScaled(columns.Row(tile), 1);
            }
        }

        ColourInPlace(columns);
    }

    public void ColourInPlace<T>(Matrix<T> columns)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        foreach (int[] tiles in regions)
        {
            foreach (int tile in tiles.AsSpan(1))
            {
                columns.Row(tiles[0]).CopyTo(columns.Row(tile));
            }
        }
    }
}
