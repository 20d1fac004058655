using MassFlux.Surface.Geometry;

namespace MassFlux.Surface.Atlas;

/// <summary>
/// The regions of the Randolph Glacier Inventory that lie apart from the ice sheets. Each is the land near its glaciers, since the
/// satellites cannot tell a glacier's loss from the ground beside it.
/// </summary>
internal static class GlacierRegions
{
    /// <summary>Metres.</summary>
    private const double Surroundings = 100e3;

    private static readonly Lazy<Footprint> Land = new(() => Regions.Land.Except(Regions.BuiltIn.FootprintOf("greenland")));

    public static IReadOnlyList<AtlasEntry> All { get; } =
    [
        In(["alaska"], (-170, -128, 55, 71)),
        In(["western canada and us", "western north america"], (-130, -105, 36, 55), (-128, -115, 55, 66)),
        In(["arctic canada north"], (-125, -60, 74, 84)),
        In(["arctic canada south", "baffin"], (-92, -60, 61, 74)),
        In(["iceland"], (-26, -12, 63, 67)),
        In(["svalbard"], (8, 35, 76, 81)),
        In(["scandinavia"], (4, 26, 59, 71)),
        In(["russian arctic"], (35, 70, 72, 83), (75, 110, 77.875, 83)),
        In(["north asia"], (82, 105, 46, 55), (135, 170, 50, 70)),
        In(["central europe", "alps"], (4, 16, 43, 48.5)),
        In(["caucasus"], (39, 49, 41, 45)),
        In(["high mountain asia", "himalaya"], (66, 105, 26, 46)),
        In(["low latitudes", "tropical andes"], (-81, -65, -25, 12)),
        In(["southern andes", "patagonia"], (-77, -66, -56, -25)),
        In(["new zealand"], (166, 174, -47, -41)),
    ];

    private static AtlasEntry In(string[] names, params (double West, double East, double South, double North)[] boxes) =>
        new(BasinKind.Glaciers, names, () =>
        {
            var window = boxes.Select(box => Footprint.Box(box.West, box.East, box.South, box.North)).Aggregate((a, b) => a.Union(b));
            var land = Land.Value.Intersect(window);
            return IceAndLakes.Ice.Intersect(land).Grow(Surroundings).Intersect(land);
        });
}
