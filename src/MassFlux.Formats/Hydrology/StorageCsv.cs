using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Text;
using MassFlux.Hydrology;
using MassFlux.Hydrology.Ensembles;
using MassFlux.Surface;

namespace MassFlux.Formats.Hydrology;

/// <summary>Anomalies of storage from a dated table. It has no correlations, and may have no sigmas.</summary>
internal static class StorageCsv
{
    /// <summary>One for each span that all the basins have.</summary>
    public static StorageSeries Read(InputFile file, IReadOnlyList<Basin> basins)
    {
        var table = GaugeFiles.Read(file);
        var column = table.Likeliest([Measure.Water]) is { Unit: { Measure: Measure.Water or Measure.Length, IsStated: true } } found
            ? found
            : throw new BadInputException(
                file.Name, "it is not clear which column is the height of water, or what its unit is", "Call it lwe_cm or storage_mm");
        var sigma = table.Find("sigma_cm") ?? table.Find("sigma_mm");
        var parts = basins.Select(basin => RowsOf(table, basin, basins.Count)).ToList();
        parts.ForEach(part => part.RequireOneSeries(_ => "Keep one series for each basin, or name the basins in a column basin"));
        var heights = parts.ConvertAll(part => BySpan(part.Series(column)));
        var sigmas = parts.ConvertAll(part => sigma is not null && HasValues(part, sigma) ? BySpan(part.Series(sigma)) : []);
        List<Epoch> common = [.. heights[0].Keys.Where(span => heights.TrueForAll(basin => basin.ContainsKey(span)))];
        int partial = heights.SelectMany(basin => basin.Keys).Distinct().Count() - common.Count;
        var provenance = new Provenance([], column.Warning is { } warning ? [warning] : [])
            .WithWarningIf(partial > 0, $"{partial} epochs of {file.Name} lack one of the basins, and are left out.");
        StorageObservation Observation(Epoch span) => StorageObservation.Of(
            span, heights.ConvertAll(basin => basin[span]), [.. sigmas.Select(basin => basin.GetValueOrDefault(span))]);
        return new(file.Name, common.ConvertAll(Observation), provenance);
    }

    public static bool HasValues(SeriesTable table, ValueColumn column) =>
        table.Columns.ToList().IndexOf(column) is var at && table.Rows.Any(row => double.IsFinite(row.Values[at]));

    private static Dictionary<Epoch, double> BySpan(DatedSeries series) =>
        series.Spans.Zip(series.Values).DistinctBy(item => item.First)
            .ToDictionary(item => item.First, item => item.Second * series.Unit.Size * Planet.WaterDensity);

    /// <summary>Whether a column names several basins.</summary>
    private static bool HasBasins(SeriesTable table) =>
        table.Identities.Any(key => TableLayout.Key(table.Keys[key].Name) == "basin" && table.Labels(key).Count > 1);

    /// <summary>The rows with the basin's name. A table of one basin serves a lone basin, whatever either is called.</summary>
    public static SeriesTable RowsOf(SeriesTable table, Basin basin, int basins)
    {
        List<string> labels = [.. table.Identities.SelectMany(table.Labels)];
        return table.Identities.Select(key => table.Where(key, basin.Name)).FirstOrDefault(rows => rows is not null)
            ?? (basins == 1 && !HasBasins(table) ? table : throw new BadInputException(
                table.Source,
                $"there is no series for the basin '{basin.Name}'{(labels.Count > 0 ? $", only for {Quoting.Listed(labels)}" : "")}",
                "Name each basin in a column called basin, as massflux series does"));
    }
}
