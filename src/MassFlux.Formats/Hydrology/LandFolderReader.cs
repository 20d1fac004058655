using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Text;
using MassFlux.Hydrology.Ensembles;

namespace MassFlux.Formats.Hydrology;

/// <summary>Reads the tables of a <see cref="LandFolder"/> back.</summary>
internal static class LandFolderReader
{
    public static bool IsFolder(string path) => File.Exists(Path.Combine(path, LandFolder.Daily));

    public static List<BasinRuns> Read(string folder)
    {
        var daily = GaugeFiles.Read(new(Path.Combine(folder, LandFolder.Daily)));
        int basin = Key(daily, "basin");
        int run = Key(daily, "run");

        // An earlier assimilation may have left its innovations beside a run of the model alone.
        string innovations = Path.Combine(folder, LandFolder.Innovations);
        var windows = daily.Labels(run).Contains(LandFolder.Assimilated) ? GaugeFiles.Read(InputPaths.Single(innovations)) : null;
        return daily.Labels(basin).ConvertAll(name =>
        {
            var rows = daily.Where(basin, name)!;
            return new BasinRuns(
                name,
                rows.Labels(run).ConvertAll(label => Run(label, rows.Where(run, label)!)),
                windows?.Where(Key(windows, "basin"), name) is { } own ? Windows(own) : null);
        });
    }

    private static RunSeries Run(string label, SeriesTable rows)
    {
        Uncertain WithSpread(string name, string unit) =>
            new(Values(rows, $"{name}_{unit}"), Values(rows, $"{name}_spread_{unit}") is var spread && spread.Max() > 0 ? spread : null);
        return new(
            label.Replace('_', ' '), Spans(rows), WithSpread("storage", "mm"), WithSpread("swe", "mm"), WithSpread("discharge", "m3s"));
    }

    private static BasinWindows Windows(SeriesTable rows) => new(
        Spans(rows),
        new(Values(rows, "observed_mm"), Values(rows, "sigma_mm")),
        Values(rows, "open_loop_mm"),
        Values(rows, "assimilated_mm"),
        Values(rows, "normalized_innovation"),
        [.. LandColumn.All.Where(column => column.IsIncrement)
            .Select(column => (column.Name.Split('_')[^1], Values(rows, column.Heading)))]);

    private static Epoch[] Spans(SeriesTable rows) => [.. rows.Rows.Select(rows.SpanOfRow())];

    private static double[] Values(SeriesTable table, string name)
    {
        int at = Place(table, table.Columns.Select(column => column.Name), name);
        return table.Columns[at].Fault is { } fault ? throw fault : [.. table.Rows.Select(row => row.Values[at])];
    }

    private static int Key(SeriesTable table, string name) => Place(table, table.Keys.Select(key => key.Name), name);

    private static int Place(SeriesTable table, IEnumerable<string> names, string name) =>
        names.Select(TableLayout.Key).ToList().IndexOf(TableLayout.Key(name)) is >= 0 and var place
            ? place
            : throw new BadInputException(table.Source, $"the column {name} is missing", "Give the folder as massflux wrote it");
}
