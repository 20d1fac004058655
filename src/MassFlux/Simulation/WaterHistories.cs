using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Products;

namespace MassFlux.Simulation;

/// <summary>Histories of water that are made from others.</summary>
internal static class WaterHistories
{
    public static IWaterHistory Dry(Tiling tiling) => new History(tiling, epochs => new(epochs.Count, tiling.Count));

    public static IWaterHistory Of(Tiling tiling, Func<IReadOnlyList<Epoch>, Matrix> heights) => new History(tiling, heights);

    /// <summary>The means over other tiles, with no water where this history has no tile.</summary>
    public static IWaterHistory On(this IWaterHistory water, Tiling tiling)
    {
        var regridding = new Regridding(water.Tiling.Map, tiling.Map, tiling.Count);
        return new History(tiling, epochs => regridding.Apply(water.Heights(epochs)));
    }

    /// <summary>
    /// The water inside a region. Its own tiles are cut at the border; a scheme's cells stay whole, and count if most of them is inside.
    /// </summary>
    public static IWaterHistory Within(this IWaterHistory water, Footprint? region, TileScheme? scheme = null)
    {
        if (region is not null && water.Tiling.AreasInside(region).Sum() == 0)
        {
            throw new BadInputException(null, "The water has no value inside the region", "Choose a region that it covers");
        }

        var tiling = scheme is not null ? Tiling.Whole(scheme.Cells(), region ?? Footprint.Globe, leastShare: 0.5)
            : region is not null ? TruthTiles.Clipped(water.Tiling, region)
            : water.Tiling;
        return tiling == water.Tiling ? water
            : tiling.Count > 0 ? water.On(tiling)
            : throw new BadInputException(
                null, $"No cell of {scheme} lies mostly inside the region", "Take a larger region or smaller tiles");
    }

    /// <summary>The map of one epoch, for all time.</summary>
    public static IWaterHistory FixedAt(this IWaterHistory water, Epoch epoch)
    {
        var map = water.Heights([epoch]);
        return new History(water.Tiling, epochs => Matrix.Of(epochs.Count, map.Columns, (_, tile) => map[0, tile]));
    }

    public static IWaterHistory With(this IWaterHistory water, Flood flood)
    {
        if (water.Tiling.Map.ZoneAt(flood.Longitude, flood.Latitude) == ZoneMap.None)
        {
            throw new BadInputException(
                null,
                $"The flood at longitude {flood.Longitude}, latitude {flood.Latitude} lies outside the region or the water's grid",
                "Move it inside; the longitude comes first");
        }

        double[] peak = flood.PeakHeights(water.Tiling);
        return new History(water.Tiling, epochs =>
        {
            var heights = water.Heights(epochs);
            for (int k = 0; k < epochs.Count; k++)
            {
                heights.Row(k).AddScaled(peak, flood.ShareOfPeak(epochs[k]));
            }

            return heights;
        });
    }

    private sealed class History(Tiling tiling, Func<IReadOnlyList<Epoch>, Matrix> heights) : IWaterHistory
    {
        public Tiling Tiling => tiling;

        public Matrix Heights(IReadOnlyList<Epoch> epochs) => heights(epochs);
    }
}
