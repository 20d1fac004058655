using System.CommandLine;
using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Formats;
using MassFlux.Surface;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that choose the unknowns of a daily run or of a process model: tiles, or harmonics.</summary>
internal sealed class BasisFlags(string harmonicsHelp, string usualRegion)
{
    public Option<int?> Harmonics { get; } = SharedFlags.Harmonics(harmonicsHelp);

    public Option<TileScheme?> Tiles { get; } = SharedFlags.Tiles();

    public Option<string> Region { get; } = SharedFlags.Region(usualRegion);

    public Option<double?> Margin { get; } =
        Flags.Length("--coast-margin", "Tiles only for the land and this much sea, such as 200km", allowZero: true);

    public Option<string> Regions { get; } = SharedFlags.Regions();

    public Option<string> Love { get; } = SharedFlags.Love();

    /// <summary>For the command to declare.</summary>
    public IEnumerable<Option> All => [Region, Tiles, Margin, Harmonics, Regions, Love];

    /// <summary>The files that the flags name; null for one that is absent.</summary>
    public string?[] Files(ParseResult parsed) =>
        [
            parsed.GetValue(Love),
            parsed.Read(Regions, OutlineFiles.FileOf),
            parsed.Read(Region, OutlineFiles.FileOf),
        ];

    public Parameterisation Read(ParseResult parsed) => new()
    {
        Harmonics = parsed.GetValue(Harmonics),
        Tiles = parsed.GetValue(Tiles),
        Region = parsed.Read(Region, text => new Basin(text, RegionArgument.Parse(text))),
        CoastMargin = parsed.GetValue(Margin),
        OwnRegions = parsed.Read(Regions, outlines => OutlineFiles.ReadBasins(outlines)) ?? [],
        Love = parsed.Read(Love, GravityFiles.ReadLoveNumbers) ?? LoveNumbers.HanWahr,
    };
}
