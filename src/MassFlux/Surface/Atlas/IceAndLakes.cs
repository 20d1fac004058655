using MassFlux.Surface.Geometry;

namespace MassFlux.Surface.Atlas;

/// <summary>Natural Earth's glaciated areas and large lakes. The project MassFlux.IceAndLakes derives the resource.</summary>
internal static class IceAndLakes
{
    /// <summary>Begins the name of each lake's region.</summary>
    public const string LakePrefix = "lake:";

    /// <summary>A region with more ice than this is an ice sheet or one of its basins, and its outline is better than ours.</summary>
    private const double WhollyIce = 0.9;

    /// <summary>Drawing the outlines takes far longer than reading them, and a search for a name needs none.</summary>
    private static readonly (Lazy<Footprint> Ice, (string Name, Lazy<Footprint> Footprint)[] Lakes) Outlines = Load();

    /// <summary>All of at least 5000 km², but for the Caspian Sea, which is a built-in region.</summary>
    public static IReadOnlyList<Basin> Lakes => field ??= [.. Outlines.Lakes.Select(lake => new Basin(lake.Name, lake.Footprint.Value))];

    /// <summary>The same, before their outlines are drawn.</summary>
    public static IEnumerable<(string Name, Lazy<Footprint> Footprint)> NamedLakes => Outlines.Lakes;

    /// <summary>The ice sheets and the glaciers.</summary>
    public static Footprint Ice => Outlines.Ice.Value;

    public static bool IsLake(string region) => region == Regions.Caspian || region.StartsWith(LakePrefix, StringComparison.Ordinal);

    /// <summary>The grounded ice, with the whole of any region that is nearly all ice.</summary>
    public static Footprint IceIn(Regions regions)
    {
        double[] areas = regions.Map.Areas(regions.Names.Count);
        double[] ice = Ice.Clip(regions.Map).Areas(regions.Names.Count);
        return Ice.Union(Footprint.OfZones(regions.Map, region => ice[region] > WhollyIce * areas[region]));
    }

    private static (Lazy<Footprint>, (string, Lazy<Footprint>)[]) Load()
    {
        using var outlines = new EmbeddedOutlines("ice-and-lakes.gz");
        static Lazy<Footprint> Drawn(Polygon[] polygons) => new(() => Footprint.Of(polygons));
        var ice = outlines.Layer();
        return (
            new(() => Footprint.Of(ice).Intersect(Regions.Land)),
            outlines.List(() => (RegionName(outlines.Name()), Drawn(outlines.Layer()))));
    }

    private static string RegionName(string lake) =>
        LakePrefix + string.Join('-', lake.ToLowerInvariant().Split(' ').Except(["lake", "lago", "represa", "de", "reservoir"]));
}
