using System.Runtime.CompilerServices;
using static MassFlux.Hydrology.LaneMath;
using Lanes = System.Numerics.Vector<double>;

namespace MassFlux.Hydrology;

/// <summary>Rain on the leaves, and the evaporation and the heat balance of the ground that is free of snow.</summary>
internal struct Canopy
{
    private const double Emissivity = 0.97;

    public Lanes Water;

    /// <summary>
    /// The leaves catch a quarter of the rain that falls on them (Lawrence et al. 2007), until they are full. To catch it all would keep
    /// them wet for ever under forcing that is smooth in space and time. Snow falls through.
    /// </summary>
    public void Intercept(in Terrain terrain, in Air air, ref Exchange exchange, double seconds)
    {
        var rain = air.Rain * seconds;
        var caught = Min(0.25 * rain * terrain.LeafCover, Max(terrain.CanopyCapacity - Water, 0));
        Water += caught;
        exchange.Water = rain - caught;
    }

    /// <summary>
    /// Solves R_n = H + λE + G, linearised about the air's temperature as by Penman and Monteith. Vapour leaves in parallel from wet
    /// leaves, through stomata, and from bare soil.
    /// </summary>
    public void Evaporate(in Terrain terrain, in Air air, ref Exchange exchange, double seconds)
    {
        if (exchange.SnowCover == Lanes.One && Water == Lanes.Zero)
        {
            exchange.CanopyEvaporation = exchange.Transpiration = exchange.SoilEvaporation = Lanes.Zero;
            return;
        }

        var aerodynamic = terrain.Transfer * air.Wind;
        var thawed = 1 - exchange.Frozen;
        var wet = Min(Water * terrain.InverseCanopyCapacity, 1);
        var stomata = Stomata(terrain, air, exchange) * thawed;

        // The resistance of the soil's surface in s/m (Sellers et al. 1992).
        var crust = Exp(8.206 - 4.255 * exchange.SurfaceWetness);

        var fromLeaves = terrain.LeafCover * wet * aerodynamic;
        var fromRoots = terrain.LandShare * (1 - wet) * stomata * aerodynamic / (stomata + aerodynamic);
        var fromSoil = terrain.LandShare * (1 - terrain.LeafCover) * thawed * aerodynamic / (1 + aerodynamic * crust);
        var latent = Physics.Vaporisation * air.VapourPerPascal * (fromLeaves + fromRoots + fromSoil);

        var radiation = (1 - terrain.Albedo) * air.Shortwave + Emissivity * (air.Longwave - air.Emission);
        var cooling = Emissivity * air.EmissionSlope + Physics.AirHeatCapacity * air.Density * aerodynamic;
        var toSoil = terrain.SurfaceConductance;
        var warming = (radiation - latent * air.Deficit - toSoil * (air.Temperature - exchange.SoilTemperature))
            / (cooling + latent * air.SaturationSlope + toSoil);

        var bare = 1 - exchange.SnowCover;
        var demand = Max(air.Deficit + air.SaturationSlope * warming, 0) * air.VapourPerPascal * seconds;
        exchange.CanopyEvaporation = Min(demand * fromLeaves, Water);
        exchange.Transpiration = bare * demand * fromRoots;
        exchange.SoilEvaporation = bare * demand * fromSoil;
        exchange.GroundHeat += bare * toSoil * (air.Temperature + warming - exchange.SoilTemperature);
        Water -= exchange.CanopyEvaporation;
    }

    /// <summary>The canopy's conductance in m/s: Jarvis's product of stresses, in the forms of Chen and Dudhia (2001).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Stomata(in Terrain terrain, in Air air, in Exchange exchange)
    {
        var light = air.Shortwave * terrain.LightResponse;
        var warmth = Max(1 - 0.0016 * (25 - air.Temperature) * (25 - air.Temperature), 0);
        var dryAir = air.Density + 47.35 * air.Deficit * air.VapourPerPascal;
        var soil = Share((exchange.RootWetness - terrain.WiltingWetness) * terrain.InverseStressRange);
        var water = exchange.SaturatedShare + (1 - exchange.SaturatedShare) * soil;
        return terrain.OpenStomata * warmth * water * light * air.Density / ((1 + light) * dryAir);
    }
}
