using MassFlux.Analysis;
using MassFlux.Formats;

namespace MassFlux.Jobs;

/// <summary>What takes one series out of an input that holds many, and how that is read.</summary>
public sealed record SeriesPicks
{
    /// <summary>The names that <see cref="SnowClass"/> may have.</summary>
    public static IReadOnlyList<string> SnowClasses { get; } = [.. Analysis.SnowClass.All.Select(one => one.Name)];

    /// <summary>For maps, any text that names basins. For a table, a basin's label.</summary>
    public IReadOnlyList<string> Basins { get; init; } = [];

    /// <summary>The station, in a table of several.</summary>
    public IReadOnlyList<string> Stations { get; init; } = [];

    /// <summary>The run of an assimilation: open_loop or assimilated.</summary>
    public IReadOnlyList<string> Runs { get; init; } = [];

    /// <summary>The rows with a label in any other column, as COLUMN=LABEL.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>The column of values. By default the one that measures what the other series does.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>The unit of a file that states none. It is one of <see cref="Units.Symbols"/>.</summary>
    public string? Unit { get; init; }

    /// <summary>Turns snow depth into water, with the density of Sturm et al. (2010) for this class.</summary>
    public string? SnowClass { get; init; }

    /// <summary>Files of GAD to add to maps, for bottom pressure.</summary>
    public IReadOnlyList<string> Gad { get; init; } = [];

    /// <summary>The variables of the grids to add up. By default their total water storage.</summary>
    public IReadOnlyList<string> Variables { get; init; } = [];

    /// <summary>How a table writes its dates and numbers.</summary>
    public Spelling Spelling { get; init; }

    internal static SnowClass? ClassOf(string? name) => name is null ? null
        : Analysis.SnowClass.All.FirstOrDefault(one => one.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new BadInputException(
                null, $"'{name}' is not a known snow class", $"Give one of {string.Join(", ", SnowClasses)} as {Setting.SnowClass}");
}

/// <summary>One input of a comparison. A path converts to it.</summary>
/// <param name="Path">A series, maps, a gauge's record, a folder of stations, the folder of a land model, or snow surveys.</param>
public sealed record CompareInput(string Path)
{
    /// <summary>For this input alone. Each goes before the like one for all.</summary>
    public SeriesPicks Picks { get; init; } = new();

    /// <summary>An input with no picks of its own.</summary>
    public static implicit operator CompareInput(string path) => new(path);
}
