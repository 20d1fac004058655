using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Reduction;

/// <summary>
/// A model of the land's water that is removed before the inversion and restored after it, so that only what it misses can leak
/// (Sabaka et al. 2010, section 4). Ice sheets and glaciers are left out, and the ocean takes up what the land has lost.
/// </summary>
/// <param name="Source">What messages call it.</param>
/// <param name="Span">The time that its maps stand for.</param>
/// <param name="Heights">The means over epochs in metres, with a row for each epoch and a column for each tile of its own.</param>
internal sealed record ForwardModel(string Source, Epoch Span, Tiling Tiling, Func<IReadOnlyList<Epoch>, Matrix> Heights)
{
    /// <summary>Land models have no ice flow. These are the built-in regions where that matters.</summary>
    private static readonly string[] Ice =
    [
        "greenland", "antarctica", "gulf-of-alaska", "arctic-canada-north", "baffin", "iceland", "svalbard", "russian-arctic",
        "high-mountain-asia", "patagonia",
    ];

    /// <summary>Which tiles lie mostly in the ocean, whatever regions a user has drawn over it.</summary>
    public static bool[] OceanTiles(Tiling tiling) =>
        [.. tiling.AreasInside(Regions.Land).Zip(tiling.Tiles, (land, tile) => land < tile.Area / 2)];

    /// <summary>The model on a solution's tiles, with no mass in all; a row for each epoch.</summary>
    /// <exception cref="BadInputException">It does not cover the epochs, or has no value on ice-free land.</exception>
    public Matrix On(Tiling tiling, IReadOnlyList<Epoch> epochs)
    {
        if (epochs.Where(epoch => epoch.DaysSharedWith(Span) <= epoch.Days / 2).ToList() is [var first, ..] outside)
        {
            throw new BadInputException(
                Source,
                $"the forward model covers {Span}, which leaves out {outside.Count} of the {epochs.Count} epochs, first {first}",
                "Give a longer model, or only the inputs inside that span");
        }

        var regions = Regions.BuiltIn;
        var iceFreeLand =
            Footprint.OfZones(regions.Map, zone => regions.Names[zone] != Regions.Ocean && !Ice.Contains(regions.Names[zone]));
        var regridding = new Regridding(iceFreeLand.Clip(Tiling.Map), tiling.Map, tiling.Count);
        if (!Enumerable.Range(0, tiling.Count).Any(regridding.Covers))
        {
            throw new BadInputException(Source, "the forward model has no value on ice-free land", "Give a model of the land's water");
        }

        bool[] isOcean = OceanTiles(tiling);
        var heights = regridding.Apply(Heights(epochs));
        heights.ScaleColumns([.. isOcean.Select(ocean => ocean ? 0.0 : 1)]);
        double[] areas = regridding.TargetAreas;
        double oceanArea = areas.Where((_, tile) => isOcean[tile]).Sum();
        heights.AddProduct(heights * Matrix.Column(areas), Matrix.Of(1, tiling.Count, (_, tile) => isOcean[tile] ? 1 / oceanArea : 0), -1);
        return heights;
    }
}
