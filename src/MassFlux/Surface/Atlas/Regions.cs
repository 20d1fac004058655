using MassFlux.Surface.Geometry;

namespace MassFlux.Surface.Atlas;

/// <summary>A division of the whole globe. Water is correlated inside a region, and not across its borders.</summary>
internal sealed record Regions(IReadOnlyList<string> Names, ZoneMap Map)
{
    public const string Ocean = "ocean", Caspian = "caspian";

    private static readonly Footprint AroundCaspian = Footprint.Box(46, 55.5, 36, 47.5);

    /// <summary>Coarse windows through which the land is divided. A later window covers an earlier one.</summary>
    private static readonly (string Name, Polygon[] Window)[] Windows =
    [
        ("africa", [Polygon.Of(
            -26, 36, -6, 35.95, -2, 36.3, 9, 38, 11.7, 37.5, 12, 35, 25, 33.5, 32.4, 31.5, 32.6, 29.9, 34, 27.4, 43.4, 12.6,
            45, 12, 52, 13, 65, -10, 75, -60, -26, -60)]),
        ("oceania", [Polygon.Of(110, -12, 130, -10, 130, 2, 140, 20, 195, 15, 265, 0, 265, -60, 110, -60)]),
        ("north-america", [Polygon.Of(
            -169, 85, -169, 64.5, -188, 54, -188, 50, -165, 15, -95, 5, -78.5, 6.5, -77, 9, -72, 14, -59, 12, -40, 40, -40, 85)]),
        ("south-america", [Polygon.Of(-95, 5, -78.5, 6.5, -77, 9, -72, 14, -59, 12, -26, 0, -26, -60, -95, -60)]),
        ("antarctica", [Polygon.Of(-180, -60, 180, -60, 180, -90, -180, -90)]),
        ("gulf-of-alaska", [Polygon.Of(-154, 59, -153, 63, -146, 63.8, -139, 61.8, -129.5, 57.5, -130, 55, -135, 55.5)]),
        ("arctic-canada-north", [Polygon.Of(-97, 74.3, -78, 74.3, -73, 79, -58, 83, -75, 84, -97, 82)]),
        ("baffin", [Polygon.Of(-90, 74, -75, 74, -60, 67, -63, 61, -72, 62.9, -79, 64.3, -74, 67, -79, 69.6, -84, 69.95, -90, 70.5)]),
        ("iceland", [Polygon.Of(-25, 63, -13, 63, -13, 67, -25, 67)]),
        ("svalbard", [Polygon.Of(9, 76, 34, 76, 34, 81, 9, 81)]),
        ("russian-arctic", [
            Polygon.Of(51, 70.5, 58, 70.5, 70, 76, 66, 82.5, 44, 82), Polygon.Of(89, 78.2, 99, 77.85, 107, 78, 107, 82, 89, 82)]),
        ("high-mountain-asia", [Polygon.Of(
            69, 36, 69, 40, 74, 43, 81, 43.5, 87, 43.7, 87, 42, 80, 41, 76, 39.5, 78, 37, 90, 37, 98, 33, 98, 28, 88, 27.3,
            79, 30, 73, 34.5)]),
        ("patagonia", [Polygon.Of(-76, -46, -72, -46, -72, -52, -68, -54.3, -68, -55.7, -76, -54)]),
    ];

    private static readonly Footprint DryLand = Footprint.Of(Coastlines.Land);

    private static readonly Lazy<Regions> Drawn = new(Draw);

    /// <summary>All that is not ocean, so with the lakes and the Caspian Sea.</summary>
    public static Footprint Land { get; } = DryLand.Union(AroundCaspian);

    /// <summary>The ocean, the continents, the ice sheets, the large glaciated areas and the Caspian Sea.</summary>
    public static Regions BuiltIn => Drawn.Value;

    /// <summary>These regions with others drawn over them in turn. One that has the name of an earlier region joins it.</summary>
    public Regions With(IEnumerable<Basin> basins)
    {
        var names = Names.ToList();
        var map = Map;
        foreach (var basin in basins)
        {
            if (!names.Contains(basin.Name))
            {
                names.Add(basin.Name);
            }

            int zone = names.IndexOf(basin.Name);
            map = map.Overlay(basin.Footprint.Map, (under, over) => over == ZoneMap.None ? under : zone);
        }

        return new(names, map);
    }

    public string NameAt(double longitude, double latitude) => Names[Map.ZoneAt(longitude, latitude)];

    public Footprint FootprintOf(string name) => Footprint.OfZones(Map, zone => Names[zone] == name);

    private static Regions Draw() => new Regions([Ocean], Footprint.Globe.Map).With(
    [
        new("eurasia", Land),
        new(Caspian, AroundCaspian.Except(DryLand)),
        .. Windows.Select(region => new Basin(region.Name, Footprint.Of(region.Window).Intersect(DryLand))),
        new("greenland", Footprint.Of(Coastlines.Greenland)),
    ]);
}
