using MassFlux.Surface.Geometry;

namespace MassFlux.Surface.Atlas;

/// <summary>Natural Earth's glaciated areas and large lakes. The project MassFlux.IceAndLakes derives the resource.</summary>
internal static class IceAndLakes
{
    /// <summary>Begins the name of each lake's region.</summary>
    public const string LakePrefix = "lake:";

    /// <summary>A region with more ice than this is an ice sheet or one of its basins, and its outline is better than ours.</summary>
    private const double WhollyIce = 0.9;

    private static readonly (Footprint Ice, Basin[] Lakes) Outlines = Load();

    /// <summary>All of at least 5000 km², but for the Caspian Sea, which is a built-in region.</summary>
    public static IReadOnlyList<Basin> Lakes => Outlines.Lakes;

    /// <summary>The ice sheets and the glaciers.</summary>
    public static Footprint Ice => Outlines.Ice;

    public static bool IsLake(string region) => region == Regions.Caspian || region.StartsWith(LakePrefix, StringComparison.Ordinal);

    /// <summary>The grounded ice, with the whole of any region that is nearly all ice.</summary>
    public static Footprint IceIn(Regions regions)
    {
        double[] areas = regions.Map.Areas(regions.Names.Count);
        double[] ice = Outlines.Ice.Clip(regions.Map).Areas(regions.Names.Count);
        return Outlines.Ice.Union(Footprint.OfZones(regions.Map, region => ice[region] > WhollyIce * areas[region]));
    }

    private static (Footprint, Basin[]) Load()
    {
        using var outlines = new EmbeddedOutlines("ice-and-lakes.gz");
        var ice = Footprint.Of(outlines.Layer()).Intersect(Regions.Land);
        return (ice, outlines.List(() => new Basin(RegionName(outlines.Name()), Footprint.Of(outlines.Layer()))));
    }

    private static string RegionName(string lake) =>
        LakePrefix + string.Join('-', lake.ToLowerInvariant().Split(' ').Except(["lake", "lago", "represa", "de", "reservoir"]));
}
