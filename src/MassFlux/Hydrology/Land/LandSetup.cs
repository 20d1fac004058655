using MassFlux.Earth;
using MassFlux.Hydrology.Columns;
using MassFlux.Hydrology.Meteorology;
using MassFlux.Hydrology.Rivers;
using static MassFlux.Hydrology.LaneMath;

namespace MassFlux.Hydrology.Land;

/// <summary>What all members of a land model share.</summary>
internal sealed class LandSetup
{
    public const int DefaultStepsPerDay = 8;

    /// <param name="period">Whole days.</param>
    /// <exception cref="BadInputException">The forcing does not cover the period.</exception>
    public LandSetup(LandDomain domain, LandParameters parameters, RiverNetwork network, Forcing forcing, Epoch period, int stepsPerDay)
    {
        Domain = domain;
        Network = network;
        Period = period;
        Seconds = Physics.SecondsPerDay / stepsPerDay;
        Weather = new(forcing, domain, parameters, period, stepsPerDay);
        Routing = new(domain, network, parameters, Seconds);
        var biomes = Array.ConvertAll(forcing.MeanTemperatures(Weather.Known), Biome.Of);
        parameters = parameters
            .Else(LandParameter.LeafArea, cell => biomes[cell].LeafArea)
            .Else(LandParameter.StomatalResistance, cell => biomes[cell].StomatalResistance);
        var packed =
            LandParameter.All.ToDictionary(parameter => parameter, parameter => Packed(Cells, cell => parameters[parameter, cell]));
        Terrains = [.. Enumerable.Range(0, PacksFor(Cells)).Select(pack => new Terrain(parameter => packed[parameter][pack], Seconds))];
        Provenance = forcing.Describe(period).With("step_hours", 24.0 / stepsPerDay).With(network.Describe());
    }

    public Provenance Provenance { get; }

    public LandDomain Domain { get; }

    public int Cells => Domain.Cells.Count;

    public RiverNetwork Network { get; }

    public Epoch Period { get; }

    /// <summary>Of one step.</summary>
    public double Seconds { get; }

    public Weather Weather { get; }

    public Routing Routing { get; }

    /// <summary>By pack.</summary>
    public Terrain[] Terrains { get; }
}
