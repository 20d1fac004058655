using System.CommandLine;
using MassFlux.Jobs;
using MassFlux.Surface;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that choose the unknowns of a daily run or of a process model: tiles, or harmonics.</summary>
internal sealed class BasisFlags(string harmonicsHelp, string defaultRegion)
{
    public Option<int?> Harmonics { get; } = SharedFlags.Harmonics(harmonicsHelp);

    public Option<TileScheme?> Tiles { get; } = SharedFlags.Tiles();

    public Option<string> Region { get; } = SharedFlags.Region(defaultRegion);

    public Option<double?> Margin { get; } =
        Flags.Length("--coast-margin", "Solve only for the land and the sea within this distance of it, such as 200km", allowZero: true);

    public Option<string> Regions { get; } = SharedFlags.Regions();

    public Option<string> Love { get; } = SharedFlags.Love();

    /// <summary>For the command to declare.</summary>
    public IEnumerable<Option> All => [Region, Tiles, Margin, Harmonics, Regions, Love];

    public BasisOptions Read(ParseResult parsed) => new()
    {
        Harmonics = parsed.GetValue(Harmonics),
        Tiles = parsed.GetValue(Tiles),
        Region = parsed.Basin(Region),
        CoastMargin = parsed.GetValue(Margin),
        OwnRegions = parsed.Basins(Regions),
        Love = parsed.GetValue(Love),
    };
}
