using System.Text.RegularExpressions;

namespace MassFlux.Formats.Grids;

/// <summary>The land models whose files are known, each with the variables of its stores. The first that fits a file counts.</summary>
internal static partial class LandProducts
{
    /// <summary>What the model of MassFlux writes. Its variable soil is only the root zone.</summary>
    public static LandProduct Own { get; } = new("the land model of MassFlux")
    {
        Total = "storage",
        Groundwater = "groundwater",
        Snow = ["swe"],
        SurfaceWater = ["lake", "river"],
    };

    /// <summary>All but <see cref="Own"/>, whose names are too common to tell it by.</summary>
    public static IReadOnlyList<LandProduct> Published { get; } =
    [
        new("GLDAS Noah")
        {
            Soil = ["SoilMoi0_10cm_*", "SoilMoi10_40cm_*", "SoilMoi40_100cm_*", "SoilMoi100_200cm_*"],
            Snow = ["SWE_*"],
            Canopy = ["CanopInt_*"],
            InsideSoil = ["RootMoist_*"],
            PilesUpSnow = true,
        },
        new("GLDAS VIC")
        {
            Soil = ["SoilMoi0_30cm_*", "SoilMoi_depth2_*", "SoilMoi_depth3_*"],
            Snow = ["SWE_*"],
            Canopy = ["CanopInt_*"],
            InsideSoil = ["RootMoist_*"],
            PilesUpSnow = true,
        },

        // The surface lies inside the root zone, and that inside the profile. Only the daily files have the groundwater.
        new("GLDAS Catchment")
        {
            Soil = ["SoilMoist_RZ_*"],
            Snow = ["SWE_*"],
            Canopy = ["CanopInt_*"],
            InsideSoil = ["SoilMoist_S_*"],
            Groundwater = "GWS_*",
            Profile = "SoilMoist_P_*",
            Total = "TWS_*",
            PilesUpSnow = true,
        },
        new("FLDAS")
        {
            Soil = ["SoilMoi00_10cm_tavg", "SoilMoi10_40cm_tavg", "SoilMoi40_100cm_tavg", "SoilMoi100_200cm_tavg"],
            Thicknesses = [0.1, 0.3, 0.6, 1],
            Snow = ["SWE_*"],
            PilesUpSnow = true,
        },
        new("ERA5 or ERA5-Land")
        {
            Soil = ["swvl1", "swvl2", "swvl3", "swvl4"],
            Thicknesses = [0.07, 0.21, 0.72, 1.89],
            Snow = ["sd"],
            Canopy = ["src"],
            PilesUpSnow = true,
        },
        new("a model without groundwater") { Total = "tws", Origin = WithoutGroundwater(), PilesUpSnow = true },
        new("WaterGAP")
        {
            Soil = ["soilmoist"],
            Snow = ["swe"],
            Canopy = ["canopystor"],
            SurfaceWater = ["riverstor", "loclakestor", "glolakestor", "locwetlandstor", "glowetlandstor", "reservoirstor"],
            Groundwater = "groundwstor",
            Total = "tws",
        },
    ];

    /// <summary>Names that any other model may use too.</summary>
    public static IReadOnlyList<string> CommonNames { get; } = ["soilmoist", "swe", "tws", "sd", "src"];

    /// <summary>The fluxes and the depths of snow that these products also give as heights.</summary>
    public static IReadOnlyList<string> NoStores { get; } =
    [
        "Qs_acc", "Qsb_acc", "Qsm_acc", "SnowDepth_*",
        "tp", "sf", "smlt", "ro", "sro", "ssro", "e", "es", "pev", "evabs", "evaow", "evatc", "evavt", "sde",
    ];

    /// <summary>Metres, for a layer whose water is given as a share of its volume; null for any other variable.</summary>
    public static double? ThicknessOf(string variable) => Published
        .SelectMany(product => product.Soil.Zip(product.Thicknesses))
        .Where(layer => LandProduct.Matches(layer.First, variable))
        .Select(layer => (double?)layer.Second)
        .FirstOrDefault();

    [GeneratedRegex(@"^(?!.*(Catchment|CLSM|WaterGAP|Noah.?MP)).*(Noah|\bVIC\b|FLDAS|ERA5)", RegexOptions.IgnoreCase)]
    private static partial Regex WithoutGroundwater();
}
