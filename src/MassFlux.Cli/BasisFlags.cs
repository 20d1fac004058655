using System.CommandLine;
using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Formats;
using MassFlux.Surface;

namespace MassFlux.Cli;

/// <summary>The flags that choose the unknowns of a daily run or of a process model: tiles, or harmonics.</summary>
internal sealed class BasisFlags(string harmonicsHelp)
{
    public Option<int?> Harmonics { get; } = Flags.Harmonics(harmonicsHelp);

    public Option<TileScheme?> Tiles { get; } = Flags.Tiles();

    public Option<string> Region { get; } = Flags.Region();

    public Option<double?> Margin { get; } =
        Quantities.Length("--coast-margin", "Tiles only for the land and this much sea, such as 200km", allowZero: true);

    public Option<string> Regions { get; } = Flags.Regions();

    public Option<string> Love { get; } = Flags.Love();

    /// <summary>For the command to declare.</summary>
    public IEnumerable<Option> All => [Region, Tiles, Margin, Harmonics, Regions, Love];

    /// <summary>Whether any flag asks for tiles.</summary>
    public bool WantsTiles(ParseResult parsed) =>
        parsed.GetValue(Tiles) is not null || parsed.GetValue(Region) is not null || parsed.GetValue(Margin) is not null;

    public Kalman Read(ParseResult parsed) => new()
    {
        Harmonics = parsed.GetValue(Harmonics),
        Tiles = parsed.GetValue(Tiles) ?? TileScheme.Default,
        Region = parsed.GetValue(Region) is { } region ? RegionArgument.Parse(region) : null,
        CoastMargin = parsed.GetValue(Margin),
        OwnRegions = parsed.GetValue(Regions) is { } outlines ? OutlineFiles.ReadBasins(outlines) : [],
        Love = parsed.GetValue(Love) is { } table ? GravityFiles.ReadLoveNumbers(table) : LoveNumbers.HanWahr,
    };
}
