using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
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

    /// <summary>
    /// Opens a result, or another centre's gridded product in one file or many. Where that states no uncertainty,
    /// <see cref="ErrorSamples.AreKnown"/> is false and every sigma is NaN. The provenance has warnings for the user.
    /// </summary>
    /// <param name="paths">Files, folders, archives or patterns.</param>
    /// <param name="variables">Those of a product to add up; none to let the files decide.</param>
    internal static MassSeries ReadAny(IEnumerable<string> paths, IReadOnlyList<string>? variables = null) =>
        ReadAny(InputPaths.Expand(paths), variables, needsDates: true);

    /// <param name="needsDates">Whether to refuse a lone map that has no date.</param>
    internal static MassSeries ReadAny(List<InputFile> files, IReadOnlyList<string>? variables, bool needsDates)
    {
        var format = FileFormat.Require(files[0], "a result or a gridded product in NetCDF", FileFormat.NetCdf, FileFormat.NetCdf4);
        if (format == FileFormat.NetCdf && variables is null or [])
        {
            using var reader = new ClassicReader(files[0]);
            if (new ResultReader(files[0], reader.Dataset) is { IsResult: true } result)
            {
                return files.Count == 1
                    ? result.ToSeries()
                    : throw new BadInputException(files[0].Name, "a result of MassFlux cannot be joined with other files", "Give it alone");
            }
        }

        using var grids = new WaterGrids(files, variables ?? []);
        return grids.IsDated || !needsDates
            ? GriddedProduct.ToSeries(grids.Maps, grids.Sigmas, grids.MasconNumbers).With(grids.Describe())
            : throw new BadInputException(grids.Maps.Source, "the map has no date", "Give it a time axis");
    }

    /// <summary>Writes CF NetCDF with maps on a grid, and the native solution.</summary>
    /// <param name="gridStep">Degrees: a multiple of 0.125 that divides 180.</param>
    public static void Write(MassSeries series, string path, double gridStep = 1) =>
        OutputFile.Write(path, stream =>
            ClassicWriter.Write(stream, new ResultWriter(series, series.OnGrid(gridStep)).ToDataset()));

    /// <summary>Writes basin series as CSV.</summary>
    public static void WriteSeries(IEnumerable<BasinSeries> basins, string path) =>
        OutputFile.WriteText(path, writer => SeriesCsv.Write(writer, basins));
}
