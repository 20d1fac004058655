using MassFlux.Formats.Files;
using MassFlux.Formats.NetCdf;
using MassFlux.Formats.Results;
using MassFlux.Surface;

namespace MassFlux.Formats;

/// <summary>
/// Reads and writes MassFlux's own results. Throws <see cref="BadInputException"/> where a file cannot be used or written.
/// </summary>
public static class ResultFiles
{
    /// <summary>Opens a result of this or any earlier version.</summary>
    public static MassSeries Read(string path)
    {
        var file = InputPaths.Single(path);
        FileFormat.Require(file, "a result as massflux wrote it", FileFormat.NetCdf);
        using var reader = new ClassicReader(file);
        return new ResultReader(file, reader.Dataset).ToSeries();
    }

    /// <summary>Writes CF NetCDF with maps on a grid, and the native solution.</summary>
    /// <param name="gridStep">Degrees: a multiple of 0.125 that divides 180.</param>
    public static void Write(MassSeries series, string path, double gridStep = 1) =>
        OutputFile.Write(path, stream =>
            ClassicWriter.Write(stream, new ResultWriter(series, Grid.Showing(series.Tiling.Map, gridStep)).ToDataset()));

    /// <summary>Writes basin series as CSV.</summary>
    public static void WriteSeries(IEnumerable<BasinSeries> basins, string path) =>
        OutputFile.WriteText(path, writer => SeriesCsv.Write(writer, basins));
}
