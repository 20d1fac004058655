using MassFlux.Earth;
using MassFlux.Estimation.Processes;
using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Formats.Normals;
using MassFlux.Formats.Results;
using MassFlux.Observations.Normals;
using MassFlux.Surface.Atlas;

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

    /// <summary>One for each of the <see cref="WaterSources"/> among the grids, and of the <see cref="InputGroups"/> of fields.</summary>
    public List<ModelSource> ReadSources(IEnumerable<string> paths, IReadOnlyList<string> variables)
    {
        var areGrids = WaterSources.Expand(paths).ToLookup(input => IsGrid(input.Files[0]));
        return
        [
            .. WaterSources.Of([.. areGrids[true]], new(variables), joinsFolders: false).Select(Open),
            .. InputGroups.Of(areGrids[false].Select(input => input.Path), KindAndEpochs)
                .Select(group => ModelSource.Of(group.Name, GravityFiles.ReadFields(group.Files))),
        ];
    }

    public void Dispose() => open.ForEach(grids => grids.Dispose());

    private static bool IsGrid(InputFile file)
    {
        FileFormat[] grids = [FileFormat.NetCdf, FileFormat.NetCdf4];
        return grids.Contains(
            FileFormat.Require(file, "a grid in NetCDF or a gravity field", [.. grids, FileFormat.Level2, FileFormat.Icgem]));
    }

    private static (string? Kind, List<Epoch> Epochs) KindAndEpochs(InputFile file)
    {
        var field = GravityFiles.ReadField(file);
        return (field.Product, field.Epoch is { } epoch ? [epoch] : []);
    }

    private ModelSource Open(WaterSource source)
    {
        open.Add(new(source));
        return ModelSource.Of(source.Name, open[^1].Maps);
    }
}
