using MassFlux.Formats;
using MassFlux.Surface;

namespace MassFlux.Cli.Arguments;

/// <summary>The value of --region: anything that --basin takes, with its basins joined.</summary>
internal static class RegionArgument
{
    public static Footprint Parse(string text) =>
        OutlineFiles.ReadBasins(text).Select(basin => basin.Footprint).Aggregate((all, next) => all.Union(next));
}
