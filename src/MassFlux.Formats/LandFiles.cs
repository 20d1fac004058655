using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Hydrology;
using MassFlux.Hydrology;
using MassFlux.Hydrology.Land;
using MassFlux.Surface;

namespace MassFlux.Formats;

/// <summary>Reads the land model's inputs and writes its results. Throws <see cref="BadInputException"/> for what it cannot use.</summary>
public static class LandFiles
{
    /// <summary>The model with the built-in parameters, and with rivers that run toward the sea.</summary>
    /// <param name="forcing">Files, folders or patterns: NetCDF of ERA5, MERRA-2 or GLDAS, or stations as CSV.</param>
    /// <param name="basins">They may nest.</param>
    /// <param name="period">From midnight to midnight.</param>
    /// <param name="gridStep">The size of the cells in degrees: a multiple of 0.125 that divides 180.</param>
    public static CatchmentModel ReadModel(IReadOnlyList<string> forcing, IReadOnlyList<Basin> basins, Epoch period, double gridStep = 1)
    {
        if (period.Start.TimeOfDay != TimeSpan.Zero || period.End.TimeOfDay != TimeSpan.Zero)
        {
            throw new BadInputException(null, "The period is not whole days", "Let it start and end at midnight");
        }

        return new LandInputs(forcing) { Start = period.Start, End = period.End }.Read(LandDomain.Of(basins, gridStep));
    }

    /// <summary>Writes the daily series as CSV and the maps as NetCDF.</summary>
    /// <remarks>A folder in which files of an earlier run would remain is refused.</remarks>
    public static void Write(LandResult result, string folder)
    {
        RequireNoLeftovers(folder, result.OpenLoopRecord.Domain, assimilates: result.Assimilation is not null);
        if (result.Assimilation is { } runs)
        {
            LandFolder.Write(folder, runs, result.Provenance);
        }
        else
        {
            LandFolder.Write(folder, result.OpenLoopRecord, result.Provenance);
        }
    }

    /// <summary>The model alone writes fewer files than an assimilation, and at a site it writes no maps.</summary>
    internal static void RequireNoLeftovers(string folder, LandDomain domain, bool assimilates)
    {
        string[] own = assimilates ? [.. LandFolder.Files]
            : domain.IsSite ? [LandFolder.Daily]
            : [LandFolder.Daily, $"{LandFolder.OpenLoop}.nc"];
        OutputFolder.Refuse([.. LandFolder.Files.Except(own).Select(name => Path.Combine(folder, name)).Where(File.Exists)]);
    }
}
