namespace MassFlux.Hydrology.Land;

/// <summary>The vegetation of a climate, for cells whose own is not given.</summary>
/// <param name="StomatalResistance">s/m: that of its trees in ECMWF's TESSEL. Its successor has 250 for needleleaf.</param>
internal sealed record Biome(double LeafArea, double StomatalResistance)
{
    private static readonly Biome Needleleaf = new(2, 500), Deciduous = new(2, 175), Rainforest = new(5, 240);

    /// <param name="meanTemperature">°C over the year.</param>
    public static Biome Of(double meanTemperature) => meanTemperature switch { < 5 => Needleleaf, < 20 => Deciduous, _ => Rainforest };
}
