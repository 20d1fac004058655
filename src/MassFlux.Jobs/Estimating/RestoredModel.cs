using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Reduction;

namespace MassFlux.Jobs;

/// <summary>Known water that is removed from the observations before the estimation, and restored to the maps after it.</summary>
public sealed class RestoredModel
{
    private RestoredModel(IReadOnlyList<string> grids, IReadOnlyList<string> variables, string? result) =>
        (Grids, Variables, Result) = (grids, variables, result);

    internal IReadOnlyList<string> Grids { get; }

    internal IReadOnlyList<string> Variables { get; }

    internal string? Result { get; }

    internal IEnumerable<string> Files => Result is null ? InputPaths.Expand(Grids).Select(file => file.Path) : [Result];

    /// <summary>Grids of the land's water, such as GLDAS.</summary>
    /// <param name="paths">Files, folders or patterns.</param>
    /// <param name="variables">Those to add up; by default their water.</param>
    public static RestoredModel OfGrids(IReadOnlyList<string> paths, params IReadOnlyList<string> variables) => new(paths, variables, null);

    /// <summary>Another result, which supplies the long wavelengths and the seasons.</summary>
    public static RestoredModel OfResult(string path) => new([], [], path);

    /// <summary>The grids, which must stay open while the model is used; null for a result.</summary>
    internal WaterGrids? Open() => Result is null ? new(InputPaths.Expand(Grids), Variables) : null;

    internal IForwardModel Read(WaterGrids? grids) =>
        grids is null ? new EarlierResult(Result!, ResultFiles.Read(Result!)) : LandForwardModel.Of(grids.Maps);
}
