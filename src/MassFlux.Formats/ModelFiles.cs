using MassFlux.Earth;
using MassFlux.Estimation.Processes;
using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Formats.Normals;
using MassFlux.Formats.Results;
using MassFlux.Surface;

namespace MassFlux.Formats;

/// <summary>Reads process models, and the series that they are learned from. The grids stay open until this is disposed.</summary>
internal sealed class ModelFiles : IDisposable
{
    private readonly List<WaterGrids> open = [];

    /// <summary>A model of MassFlux or of GROOPS.</summary>
    public static ProcessModel ReadModel(string path, LoveNumbers love, Lazy<Regions> regions)
    {
        var file = InputPaths.Single(path);
        if (GroopsMatrix.IsOne(file.Head(16)))
        {
            return GroopsModel.Read(file, love, regions);
        }

        FileFormat.Require(file, "a process model of MassFlux, or a binary one of GROOPS,", FileFormat.NetCdf);
        return ModelFormat.Read(file, love, regions);
    }

    /// <summary>
    /// Each folder or pattern is a source. Files that are named one by one, as a shell does with a pattern, are one source if they have
    /// the same variables and follow each other in time.
    /// </summary>
    public List<ModelSource> ReadSources(IEnumerable<string> paths, IReadOnlyList<string> variables)
    {
        var groups = new List<(string Name, string? Kind, List<InputFile> Files, List<Epoch> Epochs)>();
        foreach (string path in paths.DistinctBy(Path.GetFullPath))
        {
            var files = InputPaths.Expand([path]);
            var (kind, epochs) = files is [var only] && only.Name == path ? KindAndEpochs(only, variables) : (null, []);
            int group = groups.FindIndex(other =>
                kind is not null && other.Kind == kind && !other.Epochs.Exists(epoch => epochs.Exists(own => epoch.Contains(own.Middle))));
            if (group < 0)
            {
                groups.Add((path, kind, files, epochs));
                continue;
            }

            groups[group].Files.AddRange(files);
            groups[group].Epochs.AddRange(epochs);
        }

        return groups.ConvertAll(group =>
            Source(
                group.Kind is not null && group.Files.Count > 1 ? $"{group.Name} and {group.Files.Count - 1} more" : group.Name,
                group.Files,
                variables));
    }

    public void Dispose() => open.ForEach(grids => grids.Dispose());

    private static bool IsGrid(InputFile file)
    {
        FileFormat[] grids = [FileFormat.NetCdf, FileFormat.NetCdf4];
        return grids.Contains(
            FileFormat.Require(file, "a grid in NetCDF or a gravity field", [.. grids, FileFormat.Level2, FileFormat.Icgem]));
    }

    private static (string? Kind, List<Epoch> Epochs) KindAndEpochs(InputFile file, IReadOnlyList<string> variables)
    {
        if (!IsGrid(file))
        {
            var field = GravityFiles.ReadField(file);
            return (field.Product, field.Epoch is { } epoch ? [epoch] : []);
        }

        using var grids = new WaterGrids([file], variables);
        return ($"{string.Join(' ', grids.Variables)} {grids.Maps.Cells.Columns} {grids.Maps.Cells.Rows}", [.. grids.Maps.Epochs]);
    }

    private ModelSource Source(string name, List<InputFile> files, IReadOnlyList<string> variables)
    {
        if (!IsGrid(files[0]))
        {
            return ModelSource.Of(name, GravityFiles.ReadFields(files));
        }

        open.Add(new(files, variables));
        return ModelSource.Of(name, open[^1].Maps);
    }
}
