using MassFlux.Formats.Files;
using MassFlux.Formats.NetCdf;
using MassFlux.Formats.Results;
using MassFlux.Surface.Geometry;

namespace MassFlux.Formats.Grids;

/// <summary>One map with the words that go with it, as GeoTIFF, NetCDF or CSV.</summary>
/// <param name="Name">Of its variable, band or column.</param>
/// <param name="Unit">cm, cm/yr, or 1.</param>
/// <param name="Values">From the south-west, row by row, with NaN where there is none.</param>
internal sealed record SingleMap(string Name, string Description, string Unit, Grid Grid, double[] Values)
{
    public static IReadOnlyList<string> Extensions { get; } = [".tif", ".tiff", ".nc", ".csv"];

    /// <summary>In the format that the path's extension names.</summary>
    public void Write(string path, string history) => OutputFile.Write(path, Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".csv" => OutputFile.Text(WriteTable),
        ".nc" => stream => ClassicWriter.Write(stream, ToDataset(LocalFolders.Hide(history))),
        _ => stream => GeoTiffFormat.Write(stream, this),
    });

    private void WriteTable(TextWriter writer)
    {
        string unit = Unit == "1" ? "" : $"_{Unit.Replace("/yr", "_per_year", StringComparison.Ordinal)}";
        writer.WriteLine($"lon,lat,{Name}{unit}");
        double[] longitudes = Grid.Longitudes;
        double[] latitudes = Grid.Latitudes;
        foreach (var (cell, value) in Values.Index().Where(cell => !double.IsNaN(cell.Item)))
        {
            double[] row = [Math.IEEERemainder(longitudes[cell % Grid.Columns], 360), latitudes[cell / Grid.Columns], value];
            writer.WriteLine(string.Join(',', row.Select(SeriesCsv.Cell)));
        }
    }

    private NetCdfDataset ToDataset(string history)
    {
        var axes = new CfAxes([], Grid);
        var map = NetCdfVariable.Of(Name, NetCdfType.Float, axes.OneMap, Values)
            .Meaning(Description, Unit.Replace("/yr", " year-1", StringComparison.Ordinal))
            .With(("_FillValue", float.NaN), CfAxes.GridMapping);
        return new(new() { ["Conventions"] = "CF-1.8", ["title"] = Description, ["history"] = history }, [.. axes.OfPlace, map]);
    }
}
