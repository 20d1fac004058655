namespace MassFlux.Surface;

/// <summary>A named part of the globe: a river basin, an ice sheet, a sea.</summary>
public sealed class Basin
{
    /// <summary>Smaller islands hold too little water to disturb the sea around them.</summary>
    private const double SmallIsland = 1000e6;

    private static readonly Dictionary<string, Func<Footprint>> BuiltIn = new(StringComparer.OrdinalIgnoreCase)
    {
        ["greenland"] = () => Regions.BuiltIn.FootprintOf("greenland"),
        ["antarctica"] = () => Regions.BuiltIn.FootprintOf("antarctica"),
        ["land"] = () => Regions.Land,
        ["ocean"] = () => Footprint.Globe.Except(Regions.Land),
        ["interior-ocean"] = () => Footprint.Box(-180, 180, -66, 66).Except(Regions.Land.Intersect(LargeLand()).Grow(500e3)),
    };

    internal Basin(string name, Footprint footprint)
    {
        Name = name;
        Footprint = footprint;
    }

    /// <summary>The names that <see cref="Named"/> knows.</summary>
    public static IReadOnlyCollection<string> BuiltInNames => BuiltIn.Keys;

    /// <summary>The label of its series.</summary>
    public string Name { get; }

    /// <summary>In square metres, on the ellipsoid.</summary>
    public double Area => Footprint.Area;

    internal Footprint Footprint { get; }

    /// <summary>A built-in basin. The interior ocean lies 500 km offshore and within 66° of the equator (Sabaka et al. 2010).</summary>
    /// <exception cref="KeyNotFoundException">The name is not among <see cref="BuiltInNames"/>.</exception>
    public static Basin Named(string name) => new(name.ToLowerInvariant(), BuiltIn[name]());

    private static Footprint LargeLand() => Footprint.Of(Coastlines.Land.Where(polygon =>
        polygon.Runs().Sum(item => Raster.Area(item.Row, item.Run.West, item.Run.East)) > SmallIsland));
}
