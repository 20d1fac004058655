namespace MassFlux.Hydrology.Land;

/// <summary>What a land model reports for each cell and day: stores at the day's end, and sums over the day. Water is in kg/m².</summary>
internal enum LandQuantity
{
    /// <summary>The sum of the six stores that follow.</summary>
    Storage,
    Snow,
    Canopy,

    /// <summary>In the root zone.</summary>
    Soil,
    Groundwater,
    Lake,
    River,

    /// <summary>The part of the groundwater that only the smoother moves.</summary>
    Deep,

    /// <summary>Metres.</summary>
    SnowDepth,
    Precipitation,
    Evaporation,

    /// <summary>From the ground, before lakes and rivers delay it.</summary>
    Runoff,

    /// <summary>From the cell's reach of river.</summary>
    Outflow,

    /// <summary>What the perturbations of the state have added.</summary>
    Perturbation,

    /// <summary>What the smoother has added, by the store that it ended in.</summary>
    SnowIncrement,
    SubsurfaceIncrement,
    LakeIncrement,
    RiverIncrement,
}
