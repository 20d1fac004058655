using System.Runtime.CompilerServices;
using static MassFlux.Hydrology.LaneMath;
using Lanes = System.Numerics.Vector<double>;

namespace MassFlux.Hydrology;

/// <summary>One day's perturbations of a pack of cells. Those of the state are for one step.</summary>
/// <param name="Precipitation">A factor, as are those of the shortwave and of the snow.</param>
/// <param name="Longwave">W/m² to add.</param>
/// <param name="Deficit">kg/m² to add, as for the surface excess.</param>
internal readonly record struct Disturbance(
    Lanes Precipitation, Lanes Shortwave, Lanes Longwave, Lanes Snow, Lanes Deficit, Lanes SurfaceExcess)
{
    /// <summary>The paper's "factor below 1" for frozen soil with no snow on it.</summary>
    public const double FrozenShare = 0.25;

    public void Apply(ref Air air)
    {
        (air.Rain, air.Snow) = (air.Rain * Precipitation, air.Snow * Precipitation);
        (air.Shortwave, air.Longwave) = (Min(air.Shortwave * Shortwave, Physics.SolarConstant), Max(air.Longwave + Longwave, 0));
    }

    /// <summary>
    /// The rules of Forman et al. (2012), paragraph 26: frozen soil is left alone under snow, and is perturbed less without.
    /// Returns the water that was added.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Apply(ref Snowpack snow, ref Catchment ground, in SoilHeat soil, in Terrain terrain)
    {
        var lying = snow.Water;
        var share = Where(soil.IsFrozen, Where(lying > 0, Lanes.Zero, All(FrozenShare)), Lanes.One);
        snow.Scale(Snow);
        ground.SurfaceExcess += share * SurfaceExcess;
        return snow.Water - lying + share * SurfaceExcess + ground.Add(terrain, Min(-share * Deficit, ground.Deficit));
    }
}
