using System.Collections.Concurrent;
using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;
using MassFlux.Surface.Products;

namespace MassFlux.Reduction;

/// <summary>A model of the land's water. Ice sheets and glaciers are left out, and the ocean takes up what the land has lost.</summary>
/// <param name="Span">The time that its maps stand for.</param>
internal sealed record LandForwardModel(string Source, Epoch Span, IWaterHistory Water) : IForwardModel
{
    /// <summary>Land models have no ice flow. These are the built-in regions where that matters.</summary>
    private static readonly string[] Ice =
    [
        "greenland", "antarctica", "gulf-of-alaska", "arctic-canada-north", "baffin", "iceland", "svalbard", "russian-arctic",
        "high-mountain-asia", "patagonia",
    ];

    public bool IsComplete => false;

    public static LandForwardModel Of(WaterMaps maps) =>
        new(maps.Source, Epoch.Covering(maps.Epochs), new GriddedWater(maps, keepMean: false));

    public Func<Epoch, double[]> On(IBasis basis, IReadOnlyList<Epoch> epochs)
    {
        RequireCovered(epochs);
        var toTiles = IceFreeLandOn(basis.Tiling);
        var toBasis = basis.FromHeights(basis.Tiling);
        bool[] isOcean = basis.Tiling.MostlyOcean();
        double[] landAreas = [.. toTiles.TargetAreas.Select((area, tile) => isOcean[tile] ? 0 : area)];
        double oceanArea = toTiles.TargetAreas.Sum() - landAreas.Sum();

        // The tiles of a region have only a part of the land, and of the sea that balances it.
        bool keepsMass = oceanArea > Footprint.Globe.Area / 2;
        double[] State(Epoch epoch)
        {
            var land = toTiles.Apply(Water.Heights([epoch]));
            double seaLevel = keepsMass ? -land.Row(0).Dot(landAreas) / oceanArea : 0;
            var heights = Matrix.Of(1, isOcean.Length, (_, tile) => isOcean[tile] ? seaLevel : land[0, tile]);
            return toBasis(heights).Row(0).ToArray();
        }

        // An epoch is asked for several times, and may be the mean of hundreds of maps.
        var known = new ConcurrentDictionary<Epoch, double[]>();
        return epoch => known.GetOrAdd(epoch, State);
    }

    private void RequireCovered(IReadOnlyList<Epoch> epochs)
    {
        var outside = epochs.Where(epoch => epoch.DaysSharedWith(Span) <= epoch.Days / 2).ToList();
        if (outside.Count > 0)
        {
            throw new BadInputException(
                Source,
                $"the forward model covers {Span}, which leaves out {outside.Count} of the {epochs.Count} epochs, first {outside[0]}",
                "Give a longer model, or only the inputs inside that span");
        }
    }

    private Regridding IceFreeLandOn(Tiling tiling)
    {
        var (names, regions) = Regions.BuiltIn;
        var iceFreeLand = Footprint.OfZones(regions, zone => names[zone] != Regions.Ocean && !Ice.Contains(names[zone]));
        var regridding = new Regridding(iceFreeLand.Clip(Water.Tiling.Map), tiling.Map, tiling.Count);
        return Enumerable.Range(0, tiling.Count).Any(regridding.Covers)
            ? regridding
            : throw new BadInputException(Source, "the forward model has no value on ice-free land", "Give a model of the land's water");
    }
}
