using MassFlux.Earth;
using MassFlux.Estimation.Processes;
using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Formats.Normals;
using MassFlux.Formats.Results;
using MassFlux.Observations.Normals;
using MassFlux.Surface;

namespace MassFlux.Formats;

/// <summary>Reads process models, and the series that they are learned from. The grids stay open until this is disposed.</summary>
internal sealed class ModelFiles : IDisposable
{
    private readonly List<WaterGrids> open = [];

    /// <summary>A model of MassFlux or of GROOPS.</summary>
    /// <param name="numbering">That of the normal equations, which a model of GROOPS without names of its own has too.</param>
    public static ProcessModel ReadModel(string path, LoveNumbers love, Lazy<Regions> regions, Coefficient?[]? numbering = null)
    {
        var file = InputPaths.Single(path);
        if (GroopsMatrix.IsOne(file))
        {
            return GroopsModel.Read(file, love, regions, numbering);
        }

        FileFormat.Require(file, "a process model of MassFlux, or one of GROOPS,", FileFormat.NetCdf, FileFormat.NetCdf4);
        return ModelFormat.Read(file, love, regions);
    }

    /// <summary>One for each of the <see cref="InputGroups"/>.</summary>
    public List<ModelSource> ReadSources(IEnumerable<string> paths, IReadOnlyList<string> variables) =>
        InputGroups.Of(paths, file => KindAndEpochs(file, variables)).ConvertAll(group => Source(group.Name, group.Files, variables));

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

        return WaterGrids.KindAndEpochs(file, variables);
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
