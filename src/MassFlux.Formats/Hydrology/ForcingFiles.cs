using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Text;
using MassFlux.Hydrology.Meteorology;

namespace MassFlux.Formats.Hydrology;

/// <summary>Reads forcing of any kind onto the cells of a domain.</summary>
internal static class ForcingFiles
{
    /// <param name="paths">Files, folders, archives or patterns: all NetCDF, or all of stations.</param>
    public static Forcing Read(IReadOnlyList<string> paths, ForcingRequest request, Spelling spelling)
    {
        string source = string.Join(", ", paths.Count > 3 ? [paths[0], "...", paths[^1]] : paths);
        var files = InputPaths.Expand(paths, spelling).ToLookup(FormatDetection.IsNetCdf);
        if (files.Count > 1)
        {
            throw new BadInputException(
                files[false].First().Name, "the file is not NetCDF, as the rest of the forcing is", "Give either grids or stations");
        }

        if (files.Contains(true))
        {
            return new GriddedForcing(request).Read(source, [.. files[true]]);
        }

        var rows = new StationRows();
        List<string> unused = [.. files[false].SelectMany(file => ReadStations(file, rows)).Distinct()];
        var provenance = new Provenance([], rows.Warnings).WithWarningIf(
            unused.Count > 0, $"These columns of the forcing are not used: {Quoting.Listed(unused)}.");
        return new WeatherStations(rows.ToStations(source), request, source).ToForcing(provenance);
    }

    /// <summary>A table with a header may have twelve columns of numbers too, so names go before places.</summary>
    /// <returns>The names of the columns that are not used.</returns>
    public static List<string> ReadStations(InputFile file, StationRows rows)
    {
        if (!StationCsv.Matches(file) && FormatDetection.Detect(file) == GhcnFormat.Gauge.Format)
        {
            var table = GaugeFiles.Read(file);
            StationCsv.Add(table, rows);
            rows.Warnings.Add(table.Columns[0].Warning!);
            return [];
        }

        if (!ColDePorteForcing.Matches(file) || StationCsv.Matches(file))
        {
            return StationCsv.Read(file, rows);
        }

        ColDePorteForcing.Read(file, rows);
        return [];
    }
}
