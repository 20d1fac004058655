using System.Numerics;
using MassFlux.Earth.Time;
using MassFlux.Numerics;

namespace MassFlux.Earth.Tides;

/// <summary>One tide's change of the field: Cosine · cos θ + Sine · sin θ, with θ its Doodson argument.</summary>
internal sealed record TideWave(int Doodson, string Name, StokesField Cosine, StokesField Sine);

/// <summary>
/// The field of the ocean tides. A model gives only the main waves; the lesser ones, a tenth of the whole, follow from an admittance
/// that is linear in frequency between pivots (IERS Conventions 2010, eq. 6.16).
/// </summary>
internal sealed class OceanTideModel
{
    /// <summary>By species and rising speed. S2 is no pivot, since the atmosphere drives part of it.</summary>
    private static readonly int[][] Pivots = [[57555, 65455, 75555, 85455], [135655, 145555, 165555], [245655, 255555, 275555]];

    /// <summary>For each main wave, the tides that it carries, itself included, and the share of each.</summary>
    private readonly List<(int Doodson, double Share)>[] carried;

    /// <param name="waves">All of one degree.</param>
    public OceanTideModel(string source, IReadOnlyList<TideWave> waves)
    {
        Source = source;
        Waves = waves;
        List<int> given = [.. waves.Select(wave => wave.Doodson)];
        carried = [.. given.Select(doodson => new List<(int, double)> { (doodson, 1) })];
        foreach (var (doodson, height) in TidePotential.Heights.Where(tide => !given.Contains(tide.Key)))
        {
            int[] pivots = Pivots[TidalArguments.Species(doodson)];
            double[] speeds = Array.ConvertAll(pivots, TidalArguments.Speed);
            double[] weights = new double[2];
            int first = Lagrange.WindowAround(speeds, TidalArguments.Speed(doodson), 2);
            if (given.Contains(pivots[first]) && given.Contains(pivots[first + 1]))
            {
                Lagrange.Weights(speeds.AsSpan(first, 2), TidalArguments.Speed(doodson), weights);
                foreach (var (pivot, weight) in pivots.Skip(first).Zip(weights))
                {
                    carried[given.IndexOf(pivot)].Add((doodson, weight * height / TidePotential.Heights[pivot]));
                }

                InferredWaves++;
            }
        }
    }

    /// <summary>The file that it came from.</summary>
    public string Source { get; }

    public IReadOnlyList<TideWave> Waves { get; }

    public int InferredWaves { get; }

    public int MaxDegree => Waves[0].Cosine.MaxDegree;

    public StokesField At(TidalArguments arguments)
    {
        var field = new StokesField(MaxDegree);
        foreach (var (wave, tides) in Waves.Zip(carried))
        {
            var phasor = tides.Aggregate(
                Complex.Zero, (sum, tide) => sum + Complex.FromPolarCoordinates(tide.Share, arguments.Phase(tide.Doodson)));
            field.Values.AsSpan().AddScaled(wave.Cosine.Values, phasor.Real);
            field.Values.AsSpan().AddScaled(wave.Sine.Values, phasor.Imaginary);
        }

        return field;
    }
}
