namespace MassFlux.Hydrology.Land;

/// <summary>A property of soil, vegetation or lakes. Its name carries its unit; docs/land-model.md has the defaults' sources.</summary>
/// <param name="Default">NaN where the <see cref="Biome"/> or the terrain decides.</param>
internal sealed record LandParameter(string Name, double Default, double Least, double Most)
{
    public static readonly LandParameter Porosity = new("porosity", 0.451, 0.3, 0.9);
    public static readonly LandParameter PoreExponent = new("clapp_hornberger_b", 5.39, 2, 15);
    public static readonly LandParameter Suction = new("saturated_suction_m", 0.478, 0.03, 1);
    public static readonly LandParameter Conductivity = new("saturated_conductivity_m_s", 6.95e-6, 1e-8, 1e-3);
    public static readonly LandParameter ThermalConductivity = new("thermal_conductivity_w_m_k", 1.2, 0.1, 2.5);
    public static readonly LandParameter MostSaturated = new("max_saturated_fraction", double.NaN, 0.01, 1);
    public static readonly LandParameter Decay = new("decay_per_m", 2, 0.2, 10);
    public static readonly LandParameter Baseflow = new("max_baseflow_mm_day", 8.64, 0, 1000);
    public static readonly LandParameter RootDepth = new("root_depth_m", double.NaN, 0.3, 5);
    public static readonly LandParameter LeafArea = new("leaf_area_index", double.NaN, 0.01, 10);
    public static readonly LandParameter StomatalResistance = new("min_stomatal_resistance_s_m", double.NaN, 20, 2000);
    public static readonly LandParameter Albedo = new("albedo", 0.18, 0.02, 0.6);
    public static readonly LandParameter Roughness = new("roughness_m", 0.1, 0.001, 2);
    public static readonly LandParameter Forest = new("forest_fraction", 0.3, 0, 1);
    public static readonly LandParameter LakeFraction = new("lake_fraction", 0.037, 0, 0.95);
    public static readonly LandParameter LakeDrainage = new("lake_drainage_ratio", 10, 1, 1000);
    public static readonly LandParameter LakeResidence = new("lake_residence_days", 100, 1, 1e4);
    public static readonly LandParameter LakeOnRiver = new("lake_on_river", 0, 0, 1);
    public static readonly LandParameter RiverSpeed = new("river_speed_m_s", 0.5 / 1.4, 0.01, 5);
    public static readonly LandParameter PrecipitationFactor = new("precipitation_factor", 1, 0.1, 10);
    public static readonly LandParameter Elevation = new("elevation_m", double.NaN, -500, 9000);
    public static readonly LandParameter Relief = new("elevation_spread_m", double.NaN, 0, 2000);
    public static readonly LandParameter SnowLoss = new("snowfall_sublimation_share", double.NaN, 0, 0.6);
    public static readonly LandParameter MeltFactor = new("melt_mm_k_day", 3, 0.5, 10);
    public static readonly LandParameter EvaporationFactor = new("evaporation_factor", 1, 0.2, 3);
    public static readonly LandParameter AquiferShare = new("aquifer_share", 0.4, 0, 1);
    public static readonly LandParameter AquiferResidence = new("aquifer_residence_days", 100, 1, 1e4);
    public static readonly LandParameter IceSlowing = new("river_ice_slowing", 0.4, 0, 0.95);
    public static readonly LandParameter RiverLoss = new("river_loss_per_100km", 0, 0, 0.9);

    public static IReadOnlyList<LandParameter> All { get; } =
    [
        Porosity, PoreExponent, Suction, Conductivity, ThermalConductivity, MostSaturated, Decay, Baseflow, RootDepth, LeafArea,
        StomatalResistance, Albedo, Roughness, Forest, LakeFraction, LakeDrainage, LakeResidence, LakeOnRiver, RiverSpeed,
        PrecipitationFactor, Elevation, Relief, SnowLoss, MeltFactor, EvaporationFactor, AquiferShare, AquiferResidence, IceSlowing,
        RiverLoss,
    ];
}
