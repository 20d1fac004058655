using MassFlux.Earth;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;

namespace MassFlux.Analysis;

/// <summary>What limits the series of single tiles: their size, and the limitations of a result that hold in some places only.</summary>
internal static class PlaceCaveats
{
    private const string TooFine = "One tile is finer than GRACE resolves, so take numbers from a basin.";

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
            string[] sentences = [.. Limitation.Sentences(own).Select(sentence => sentence.ToString())];
            return tiling.Tiles[tile].Area < BasinQuery.SmallestResolved ? [TooFine, .. sentences] : sentences;
        })];
    }

    private static Footprint Around(Vicinity near)
    {
        const double Row = 1.0 / Raster.RowsPerDegree;
        return Footprint.Box(near.Longitude, near.Longitude + 1e-3, near.Latitude - Row / 2, near.Latitude + Row / 2).Grow(near.Radius);
    }
}
