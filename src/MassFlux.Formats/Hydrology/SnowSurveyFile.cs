using MassFlux.Analysis;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Grids;
using MassFlux.Formats.NetCdf;
using MassFlux.Numerics;

namespace MassFlux.Formats.Hydrology;

/// <summary>A dated table with lon, lat and snow water, held against the maps in a land model's folder.</summary>
internal static class SnowSurveyFile
{
    public static SnowSurveys Read(SeriesTable table, string folder)
    {
        int Place(ValueColumn? column) => column is null
            ? throw new BadInputException(table.Source, "this is not a table of snow surveys", "Give the columns date, lon, lat and swe_mm")
            : column.Fault is { } fault ? throw fault
            : table.Columns.ToList().IndexOf(column);
        int longitude = Place(table.Find("longitude") ?? table.Find("lon"));
        int latitude = Place(table.Find("latitude") ?? table.Find("lat"));
        int snow = Place(table.Candidates.Find(column => column.Unit is { Measure: Measure.SnowWater, IsStated: true }));
        double toMillimetres = table.Columns[snow].Unit.FactorTo(Unit.SnowWaterMillimetres)!.Value;
        var rows = table.Rows.Where(row => double.IsFinite(row.Values[snow] + row.Values[longitude] + row.Values[latitude])).ToList();

        double[] Sampled(string run)
        {
            var file = InputPaths.Single(Path.Combine(folder, $"{run.Replace(' ', '_')}.nc"));
            using var reader = INetCdfReader.Open(file);
            var maps = new GridVariable(file, reader.Dataset, reader.Dataset.Find("swe")
                ?? throw new BadInputException(file.Name, "there is no variable swe", "Give the folder as massflux wrote it"));
            var (east, north) = (maps.Longitudes.Edges, maps.Latitudes.Edges);
            return [.. rows.Select(row =>
            {
                int day = (row.Stamp.Time.Date - maps.Times![0].Time.Date).Days;
                int column = (int)(((row.Values[longitude] - east[0]) % 360 + 360) % 360 / (east[1] - east[0]));
                int line = (int)Math.Floor((row.Values[latitude] - north[0]) / (north[1] - north[0]));
                bool isInside = day >= 0 && day < maps.Times.Length && column < maps.Longitudes.Length && line >= 0
                    && line < maps.Latitudes.Length;
                return isInside ? maps.Map(day)[line * maps.Longitudes.Length + column] : double.NaN;
            })];
        }

        List<(string Name, double[] Values)> runs = [.. LandFolderReader.Read(folder)[0].Runs.Select(run => (run.Name, Sampled(run.Name)))];
        int[] kept = [.. Enumerable.Range(0, rows.Count).Where(i => double.IsFinite(runs[0].Values[i]))];
        double[] measured = [.. kept.Select(i => toMillimetres * rows[i].Values[snow])];
        return kept.Length >= Comparison.FewestSpans
            ? new(measured, runs.ConvertAll(run => (run.Name, run.Values.At(kept))), rows.Count - kept.Length)
            : throw new BadInputException(
                table.Source, $"only {kept.Length} surveys lie in the run's cells and days", "Check lon, lat and the dates");
    }
}
