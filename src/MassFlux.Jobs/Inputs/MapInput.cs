using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Outlines;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;

namespace MassFlux.Jobs;

/// <summary>
/// Maps for a job: a result or another centre's grids in files, or a series in memory. A path and a series convert to it.
/// </summary>
public sealed class MapInput
{
    private readonly MassSeries? inMemory;

    /// <param name="paths">Files, folders, archives or patterns.</param>
    public MapInput(params IReadOnlyList<string> paths) => Paths = paths;

    private MapInput(MassSeries maps) => inMemory = maps;

    /// <summary>Empty for maps in memory.</summary>
    public IReadOnlyList<string> Paths { get; } = [];

    /// <summary>The variables of the grids to add up. By default their total water storage.</summary>
    public IReadOnlyList<string> Variables { get; init; } = [];

    /// <summary>What titles and messages call it.</summary>
    internal string Name => Paths is [var first, ..]
        ? Path.GetFileName(Path.TrimEndingDirectorySeparator(first)) + (Paths.Count > 1 ? $" and {Paths.Count - 1} more" : "")
        : "Water mass";

    /// <summary>The maps in a file, a folder or a pattern.</summary>
    public static implicit operator MapInput(string path) => new(path);

    /// <summary>Maps in memory.</summary>
    public static implicit operator MapInput(MassSeries maps) => new(maps);

    /// <summary>Whether a text names files of maps, and no basin.</summary>
    public static bool NamesMaps(string text) => !OutlineFiles.IsBuiltIn(text)
        && (Path.Exists(text) || (text.AsSpan().ContainsAny('*', '?') && text.LastIndexOf(':') < 2))
        && InputPaths.Expand([text])[0] is var file && FormatDetection.IsNetCdf(file) && !MaskFormat.IsOne(file);

    /// <summary>The remarks on a product concern its reading. Those on a result were shown when it was made.</summary>
    internal MassSeries Read(JobRun run, bool withSigmas = true) => ReadBeside(() => Regions.Land, run, withSigmas).Maps;

    /// <summary>Reading keeps one core busy, so another does some other work meanwhile. The faults of that come first.</summary>
    internal (MassSeries Maps, T Other) ReadBeside<T>(Func<T> other, JobRun run, bool withSigmas = true)
    {
        if (inMemory is null && Paths.Count == 0)
        {
            throw new BadInputException(null, "No result is given", "Name the result before any other input");
        }

        var reading = Task.Run(() => inMemory ?? ResultFiles.ReadAny(Paths, Variables, withSigmas));
        var result = other();
        var maps = reading.GetAwaiter().GetResult();
        foreach (var remark in maps.Processing.IsProduct ? maps.Provenance.Remarks : [])
        {
            run.Warn(remark);
        }

        return (maps, result);
    }
}
