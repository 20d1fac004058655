using MassFlux.Surface.Geometry;

namespace MassFlux.Surface.Atlas;

/// <summary>Finds the cells where a land model without ice flow, such as GLDAS, piles up snow without end.</summary>
internal static class GlacierCells
{
    /// <summary>Metres of water. Soil and seasonal snow stay below it, and glaciers gain tens.</summary>
    private const double Deepest = 4;

    /// <summary>From the first and the last map: snow that never melts is deepest at one end, and one mask must serve all maps.</summary>
    public static bool[] Of(GridCells cells, double[] first, double[] last)
    {
        bool IsOnIceSheet(int cell)
        {
            var (longitude, latitude) = cells.Centre(cell);
            return Regions.BuiltIn.NameAt(longitude, latitude) is "greenland" or "antarctica";
        }

        bool IsGlacier(int cell) => first[cell] > Deepest || last[cell] > Deepest || (!double.IsNaN(first[cell]) && IsOnIceSheet(cell));
        return [.. Enumerable.Range(0, cells.Count).Select(IsGlacier)];
    }
}
