using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Hydrology;

namespace MassFlux.Formats.Hydrology;

/// <summary>Reads forcing of any kind onto the cells of a domain.</summary>
internal static class ForcingFiles
{
    /// <param name="paths">Files, folders, archives or patterns: all NetCDF, or all of stations.</param>
    /// <param name="wanted">What lies outside is not kept. Null keeps all.</param>
    public static Forcing Read(
        IReadOnlyList<string> paths, LandDomain domain, LandParameters parameters, Epoch? wanted, int stepsPerDay, Provenance record)
    {
        string source = string.Join(", ", paths.Count > 3 ? [paths[0], "...", paths[^1]] : paths);
        var files = InputPaths.Expand(paths).ToLookup(file =>
            FileFormat.Require(file, "forcing in NetCDF or CSV", FileFormat.NetCdf, FileFormat.NetCdf4, FileFormat.Unknown) != FileFormat.Unknown);
        if (files.Count > 1)
        {
            throw new BadInputException(
                files[false].First().Name, "the file is not NetCDF, as the rest of the forcing is", "Give either grids or stations");
        }

        if (files.Contains(true))
        {
            return new(source, new GriddedForcing(domain, wanted, stepsPerDay, record).Read([.. files[true]]), record);
        }

        var rows = new StationRows();
        foreach (var file in files[false])
        {
            if (ColDePorteFormat.Matches(file))
            {
                ColDePorteFormat.Read(file, rows);
            }
            else
            {
                StationCsv.Read(file, rows);
            }
        }

        return new WeatherStations(rows.ToStations(source), domain, source).ToForcing(parameters, wanted, stepsPerDay, record);
    }
}
