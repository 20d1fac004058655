using Lanes = System.Numerics.Vector<double>;

namespace MassFlux.Hydrology;

/// <summary>What the processes hand to each other within one step. Water is in kg/m² for the whole step.</summary>
internal struct Exchange
{
    /// <summary>Liquid water on its way down: below the canopy at first, and then below the snow.</summary>
    public Lanes Water;

    public Lanes SnowCover;

    /// <summary>W/m² into the soil.</summary>
    public Lanes GroundHeat;

    public Lanes Sublimation, CanopyEvaporation, SoilEvaporation, Transpiration;

    /// <summary>The depth of the mean water table in metres, and the share of the cell where it reaches the surface.</summary>
    public Lanes WaterTable, SaturatedShare;

    /// <summary>Shares of the pores that hold water, liquid or frozen.</summary>
    public Lanes RootWetness, SurfaceWetness;

    /// <summary>Of the top layer of soil.</summary>
    public Lanes SoilTemperature;

    /// <summary>The share of the water in the upper soil that is ice.</summary>
    public Lanes Frozen;
}
