using System.Text.RegularExpressions;
using MassFlux.Formats.Grids;
using MassFlux.Formats.NetCdf;
using MassFlux.Hydrology;
using MassFlux.Hydrology.Meteorology;
using static MassFlux.Hydrology.Meteorology.ForcingVariable;

namespace MassFlux.Formats.Hydrology;

/// <summary>How stored numbers become values: times the factor plus the offset, and over the seconds if they are accumulated.</summary>
internal readonly record struct Conversion(double Factor, double Offset = 0, bool IsAccumulated = false);

/// <summary>The names, units and stamps of ERA5, MERRA-2, GLDAS and CMIP.</summary>
internal static partial class ForcingNames
{
    /// <summary>Of land and snow. MERRA-2's LWGAB is the share of the downward longwave that they absorb.</summary>
    private const double Emissivity = 0.98;

    /// <summary>For each variable its names, with the preferred first.</summary>
    public static readonly (ForcingVariable Variable, string[] Names)[] All =
    [
        (Temperature, ["t2m", "T2MMEAN", "TLML", "Tair_f_inst", "Tair_f_tavg", "Tair", "tas", "temperature"]),
        (MinimumTemperature, ["T2MMIN", "tasmin", "tmin"]),
        (MaximumTemperature, ["T2MMAX", "tasmax", "tmax"]),
        (Precipitation, ["tp", "avg_tprate", "mtpr", "PRECTOTCORR", "PRECTOT", "PRECTOTLAND", "Rainf_f_tavg", "pr", "precipitation"]),
        (Rainfall, ["Rainf_tavg", "Rainf"]),
        (Snowfall, ["sf", "avg_tsrwe", "msr", "PRECSNOCORR", "PRECSNO", "PRECSNOLAND", "Snowf_tavg", "Snowf", "prsn"]),
        (PotentialEvaporation, ["pet", "evspsblpot", "potential_evaporation"]),
        (Shortwave, ["ssrd", "avg_sdswrf", "msdwswrf", "SWGDN", "SWdown_f_tavg", "SWdown", "rsds"]),
        (Longwave, ["strd", "avg_sdlwrf", "msdwlwrf", "LWGAB", "LWdown_f_tavg", "LWdown", "rlds"]),
        (SpecificHumidity, ["QV2M", "QLML", "Qair_f_inst", "Qair_f_tavg", "Qair", "huss"]),
        (DewPoint, ["d2m", "T2MDEW"]),
        (RelativeHumidity, ["hurs"]),
        (Wind, ["si10", "SPEEDLML", "Wind_f_inst", "Wind_f_tavg", "Wind", "sfcWind"]),
        (EastWind, ["u10", "U10M", "uas"]),
        (NorthWind, ["v10", "V10M", "vas"]),
        (Pressure, ["sp", "PS", "Psurf_f_inst", "Psurf_f_tavg", "Psurf"]),
    ];

    private static readonly (string Target, string[] Spellings, Conversion? Conversion)[] Units =
    [
        (Temperature.Unit, ["k", "kelvin"], new(1, -Physics.ZeroCelsius)),
        (Temperature.Unit, ["c", "celsius"], new(1)),
        (Precipitation.Unit, ["kgm-2s-1", "kg/m2/s", "kg/m2s", "mm/s", "mms-1"], new(1)),
        (Precipitation.Unit, ["mm/h", "mm/hr", "mmh-1"], new(1.0 / 3600)),
        (Precipitation.Unit, ["mm/day", "mm/d", "mmday-1", "mmd-1"], new(1 / Physics.SecondsPerDay)),
        (Shortwave.Unit, ["wm-2", "w/m2"], new(1)),
        (Shortwave.Unit, ["jm-2", "j/m2"], new(1, IsAccumulated: true)),
        (SpecificHumidity.Unit, ["kgkg-1", "kg/kg", "1"], new(1)),
        (RelativeHumidity.Unit, ["%", "percent"], new(1)),
        (RelativeHumidity.Unit, ["1"], new(100)),
        (Wind.Unit, ["ms-1", "m/s"], new(1)),
        (Pressure.Unit, ["pa"], new(1)),
        (Pressure.Unit, ["hpa", "mbar"], new(100)),
    ];

    /// <summary>ERA5's sums, each over one hour however far apart the chosen hours lie.</summary>
    public static bool IsHourlySum(string name) => name is "tp" or "sf" or "ssrd" or "strd";

    /// <summary>ERA5 and GLDAS stamp a flux at the end of its step. The others stamp the middle.</summary>
    public static bool IsStampedAtEnd(string name) =>
        IsHourlySum(name) || name is "mtpr" or "msr" or "msdwswrf" or "msdwlwrf"
        || name.StartsWith("avg_", StringComparison.Ordinal) || name.EndsWith("_tavg", StringComparison.Ordinal);

    /// <summary>GLDAS's bounds are those of its fluxes.</summary>
    public static bool IsInstant(string name) => name.EndsWith("_inst", StringComparison.Ordinal);

    /// <summary>Null if the unit does not fit the variable.</summary>
    public static Conversion? ConversionOf(NetCdfVariable stored, ForcingVariable variable)
    {
        string units = Ornaments().Replace(stored.Units().ToLowerInvariant(), "");
        var conversion = variable.IsAmount && stored.MetresOfWater() is { } metres
            ? new(1000 * metres, IsAccumulated: true)
            : Array.Find(Units, known => known.Target == variable.Unit && known.Spellings.Contains(units)).Conversion;
        bool isAbsorbed = stored.Name.Equals("LWGAB", StringComparison.OrdinalIgnoreCase);
        return isAbsorbed && conversion is { } own ? own with { Factor = own.Factor / Emissivity } : conversion;
    }

    [GeneratedRegex(@"degrees?|deg|[\s*^._°]")]
    private static partial Regex Ornaments();
}
