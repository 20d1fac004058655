using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Products;

namespace MassFlux.Simulation;

/// <summary>
/// An invented but plausible history of water, the same for a seed on any tiling and any epochs. It is a sum of round patches of many
/// sizes, each with its own seasons, trend and weather, and it is deliberately not a draw from the estimators' priors.
/// The tropics have the strongest seasons, Greenland loses mass, and the ocean takes up what the land loses.
/// </summary>
internal sealed class SyntheticWater : IWaterHistory
{
    private const int LandTrials = 24_000, OceanTrials = 6000, WeatherWaves = 16;

    private readonly Patch[] patches;
    private readonly int[] ocean, southToNorth;
    private readonly double[] heightsOverEquator;

    public SyntheticWater(Tiling tiling, ulong seed)
    {
        Tiling = tiling;
        var random = new RandomStream(seed);
        ocean = [.. Enumerable.Range(0, tiling.Count).Where(IsOcean)];
        heightsOverEquator = [.. tiling.Tiles.Select(tile => tile.Centre.Z)];
        southToNorth = [.. Enumerable.Range(0, tiling.Count)];
        Array.Sort(heightsOverEquator, southToNorth);
        patches = [.. Workers.Map(LandTrials + OceanTrials, i => NewPatch(random.Branch(i), atSea: i >= LandTrials)).OfType<Patch>()];
    }

    public Tiling Tiling { get; }

    /// <summary>The mean height in metres over each epoch; a row for each.</summary>
    public Matrix Heights(IReadOnlyList<Epoch> epochs)
    {
        var heights = new Matrix(epochs.Count, Tiling.Count);
        double[] areas = [.. Tiling.Tiles.Select(tile => tile.Area)];
        double oceanArea = ocean.Sum(tile => areas[tile]);
        Workers.For(epochs.Count, k =>
        {
            var map = heights.Row(k);
            foreach (var patch in patches)
            {
                double height = patch.MeanOver(epochs[k]);
                foreach (var (tile, share) in patch.Shape)
                {
                    map[tile] += height * share;
                }
            }

            double surplus = map.Dot(areas) / oceanArea;
            foreach (int tile in ocean)
            {
                map[tile] -= surplus;
            }
        });
        return heights;
    }

    private bool IsOcean(int tile) => Tiling.IsOcean(Tiling.Tiles[tile].Region);

    private int FirstNorthOf(double z)
    {
        int place = Array.BinarySearch(heightsOverEquator, z);
        return place < 0 ? ~place : place;
    }

    /// <summary>A patch at a random place, or null if that is not of the kind asked for.</summary>
    private Patch? NewPatch(RandomStream random, bool atSea)
    {
        double longitude = 360 * random.Uniform() - 180;
        double latitude = 180 * double.AsinPi(2 * random.Uniform() - 1);
        string region = Regions.BuiltIn.NameAt(longitude, latitude);
        if ((region == Regions.Ocean) != atSea)
        {
            return null;
        }

        // Each doubling of the radius has a quarter of the patches, and so about the same share of the variance.
        double radius = Math.Min((atSea ? 120e3 : 60e3) / Math.Sqrt(random.Uniform()), atSea ? 2500e3 : 1000e3);
        bool ice = region is "greenland" or "antarctica";
        double wetness = atSea ? 0.15
            : ice ? 0.5
            : 0.5 + 1.5 * Math.Exp(-Math.Pow(latitude / 15, 2)) + 0.5 * Math.Exp(-Math.Pow((latitude - 58) / 12, 2));
        double size = wetness * Math.Exp(0.4 * random.Normal()) * (1 + radius / 500e3);
        double trend = region == "greenland" ? -0.04 * random.Uniform() : 0.004 * size * random.Normal();
        double wettest = (latitude is > 0 and < 30 or < -40 ? 0.7 : 0.22) + 0.08 * random.Normal();

        // Periods from three days to twelve years, with more power in the long ones.
        List<Oscillation> waves = [new(1, 0.010 * size, wettest), new(2, 0.005 * size, random.Uniform())];
        for (int i = 0; i < WeatherWaves; i++)
        {
            double cycles = Math.Pow(1440, (i + random.Uniform()) / WeatherWaves) / 12;
            waves.Add(new(cycles, 0.007 * size * random.Normal() / Math.Pow(1 + cycles, atSea ? 0.1 : 0.4), random.Uniform() / cycles));
        }

        var centre = Ellipsoid.Position(longitude, latitude).Direction * Planet.Radius;
        var shape = new List<(int, double)>();
        int south = FirstNorthOf(centre.Z - 4 * radius);
        int north = FirstNorthOf(centre.Z + 4 * radius);
        foreach (int tile in southToNorth.AsSpan(south..north))
        {
            var offset = Tiling.Tiles[tile].Centre - centre;
            double squared = offset.Dot(offset) / (radius * radius);
            if (squared < 16 && IsOcean(tile) == atSea)
            {
                shape.Add((tile, Math.Exp(-squared / 2)));
            }
        }

        return new([.. shape], trend, [.. waves]);
    }

    /// <param name="Crest">The time of one crest, in years from the origin.</param>
    private readonly record struct Oscillation(double CyclesPerYear, double Amplitude, double Crest);

    /// <param name="Trend">Metres a year, counted from 2008.</param>
    private sealed record Patch((int Tile, double Share)[] Shape, double Trend, Oscillation[] Waves)
    {
        public double MeanOver(Epoch epoch)
        {
            double years = Epoch.YearsSinceOrigin(epoch.Middle);
            return Trend * (years - 6) + Waves.Sum(wave =>
                wave.Amplitude * epoch.DampingOf(wave.CyclesPerYear) * double.CosPi(2 * wave.CyclesPerYear * (years - wave.Crest)));
        }
    }
}
