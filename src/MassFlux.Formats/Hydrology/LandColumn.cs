using MassFlux.Hydrology.Land;

namespace MassFlux.Formats.Hydrology;

/// <summary>What the outputs call a quantity. A column of CSV adds the unit to the name.</summary>
internal sealed record LandColumn(LandQuantity Quantity, string Name, string Meaning, string Unit = "mm")
{
    public static IReadOnlyList<LandColumn> All { get; } =
    [
        new(LandQuantity.Storage, "storage", "total water storage"),
        new(LandQuantity.Snow, "swe", "snow water equivalent"),
        new(LandQuantity.Canopy, "canopy", "water on the canopy"),
        new(LandQuantity.Soil, "soil", "water in the root zone"),
        new(LandQuantity.Groundwater, "groundwater", "water below the root zone"),
        new(LandQuantity.Lake, "lake", "water in lakes"),
        new(LandQuantity.River, "river", "water in rivers"),
        new(LandQuantity.SnowDepth, "snow_depth", "depth of the snow", "m"),
        new(LandQuantity.Precipitation, "precipitation", "the day's precipitation"),
        new(LandQuantity.Evaporation, "evaporation", "the day's evaporation, transpiration and sublimation"),
        new(LandQuantity.Runoff, "runoff", "the day's runoff from the ground"),
        new(LandQuantity.Perturbation, "perturbation", "water added by the day's perturbations of the state"),
        new(LandQuantity.SnowIncrement, "increment_swe", "the day's increment of the snow"),
        new(LandQuantity.SubsurfaceIncrement, "increment_subsurface", "the day's increment of soil and groundwater"),
        new(LandQuantity.LakeIncrement, "increment_lake", "the day's increment of the lakes"),
        new(LandQuantity.RiverIncrement, "increment_river", "the day's increment of the rivers"),
    ];

    public bool IsIncrement => Quantity >= LandQuantity.SnowIncrement;

    public string Heading => $"{Name}_{Unit}";
}
