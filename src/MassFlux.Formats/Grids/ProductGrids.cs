using MassFlux.Analysis;
using MassFlux.Surface;
using MassFlux.Surface.Products;

namespace MassFlux.Formats.Grids;

/// <summary>Reads another centre's grids, or a model's, as a mass series.</summary>
internal static class ProductGrids
{
    /// <param name="sum">The variables to add up.</param>
    /// <param name="needsDates">Whether to refuse a lone map that has no date.</param>
    public static MassSeries Read(WaterSource source, string[] sum, bool needsDates)
    {
        using var grids = new WaterGrids(source, sum);
        var product = grids.IsDated || !needsDates
            ? GriddedProduct.ToSeries(grids.Maps, grids.Sigmas, grids.MasconNumbers, LandMaskFile.CoastOf(source))
            : throw new BadInputException(source.Name, "the map has no date", "Give it a time axis");
        return Plausibility.Of(product) is { } doubt
            ? throw new BadInputException(source.Name, doubt.Cause, doubt.Remedy)
            : product.With(grids.Describe());
    }
}
