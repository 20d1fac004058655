using MassFlux.Earth;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;

namespace MassFlux.Analysis;

/// <summary>The limitations of a result that hold in some places only, for all tiles at once.</summary>
internal static class PlaceCaveats
{
    public static bool IsLocal(Limitation limitation) => limitation.IsAtSea || limitation.Near is not null;

    /// <summary>For each tile, whole sentences.</summary>
    public static string[][] Of(IEnumerable<Limitation> limitations, Tiling tiling, IReadOnlyList<Epoch> epochs)
    {
        var local = limitations.Where(IsLocal).Touching([Footprint.Globe], epochs);
        bool[] isAtSea = local.Exists(limitation => limitation.IsAtSea) ? tiling.MostlyOcean() : [];
        var nearby = local.ConvertAll(limitation => limitation.Near is { } near ? tiling.AreasInside(Around(near)) : null);
        return [.. Enumerable.Range(0, tiling.Count).Select(tile =>
        {
            var own = local.Where((limitation, i) => (!limitation.IsAtSea || isAtSea[tile]) && nearby[i]?[tile] is not 0);
            return Limitation.Sentences(own).Select(sentence => sentence.ToString()).ToArray();
        })];
    }

    private static Footprint Around(Vicinity near)
    {
        const double Row = 1.0 / Raster.RowsPerDegree;
        return Footprint.Box(near.Longitude, near.Longitude + 1e-3, near.Latitude - Row / 2, near.Latitude + Row / 2).Grow(near.Radius);
    }
}
