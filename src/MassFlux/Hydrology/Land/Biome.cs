using MassFlux.Earth;
using MassFlux.Hydrology.Meteorology;

namespace MassFlux.Hydrology.Land;

/// <summary>The vegetation and the ground of a climate, for cells whose own are not given.</summary>
/// <param name="StomatalResistance">s/m: that of its plants in ECMWF's HTESSEL.</param>
/// <param name="RootDepth">Metres. Roots go deepest where a long dry season follows ample rain (Schenk and Jackson 2002).</param>
/// <param name="MostSaturated">The share of the ground that a water table at the surface floods. Drylands have few such places.</param>
internal sealed record Biome(double LeafArea, double StomatalResistance, double RootDepth, double MostSaturated)
{
    private static readonly Biome Needleleaf = new(2, 250, 1, 0.38) { SnowLoss = 0.3 };
    private static readonly Biome Deciduous = new(2, 175, 1, 0.38), Rainforest = new(5, 240, 2, 0.38);
    private static readonly Biome Savanna = new(2, 100, 3, 0.1), Steppe = new(1, 110, 1.5, 0.1), Desert = new(0.5, 150, 1.5, 0.1);

    /// <summary>The share of snowfall that sublimates from needles or while it drifts (Pomeroy and Gray 1995).</summary>
    public double SnowLoss { get; private init; } = 0.15;

    /// <param name="temperature">°C over the year.</param>
    /// <param name="precipitation">mm a year.</param>
    public static Biome Of(double temperature, double precipitation)
    {
        // Köppen's limits of dryness, for rain in any season: a steppe has less than 20 T + 140 mm, and a desert half of that.
        double dry = 20 * temperature + 140;
        return temperature switch
        {
            _ when precipitation < dry / 2 => Desert,
            _ when precipitation < dry => Steppe,
            < 5 => Needleleaf,
            < 18 => Deciduous,
            _ => precipitation < 1500 ? Savanna : Rainforest,
        };
    }

    /// <summary>Fills in what is not given, from the whole years of a span.</summary>
    public static LandParameters Fill(LandParameters parameters, Forcing forcing, Epoch span)
    {
        Biome[] biomes = [.. forcing.MeanTemperatures(span).Zip(forcing.YearlyPrecipitation(span), Of)];
        return parameters
            .Else(LandParameter.LeafArea, cell => biomes[cell].LeafArea)
            .Else(LandParameter.StomatalResistance, cell => biomes[cell].StomatalResistance)
            .Else(LandParameter.SnowLoss, cell => biomes[cell].SnowLoss)
            .Else(LandParameter.RootDepth, cell => biomes[cell].RootDepth)
            .Else(LandParameter.MostSaturated, cell => biomes[cell].MostSaturated);
    }
}
