using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Constrained;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Normals;
using MassFlux.Numerics;
using MassFlux.Observations.Normals;
using MassFlux.Observations.Tracks;
using MassFlux.Reduction;
using MassFlux.Simulation;
using MassFlux.Surface;

namespace MassFlux.Benchmarks;

/// <summary>The closed loops of Sabaka et al. (2010) on synthetic water, and the input files of the large benchmarks.</summary>
internal static class SabakaExperiments
{
    private const int Degree = 40;

    private static readonly Epoch[] Epochs = OrbitNormals.TenDayEpochs(84);
    private static readonly TileScheme Tiles = TileScheme.Parse("equal-area:3");

    /// <summary>As in the paper, D is about the distance between tiles.</summary>
    private static readonly Constraints Continuous = new() { Length = 300e3 };

    public static Dictionary<string, Action> All { get; } = new()
    {
        ["time-correlation"] = TimeCorrelation,
        ["forward-model"] = ForwardModelling,
        ["daily-residuals"] = DailyResiduals,
        ["hybrid-ocean"] = HybridOcean,
        ["normals-197x60"] = () => WriteNormals(197, 60),
        ["score-197x60"] = () => PrintScores(Water(), [("197x60.nc", ResultFiles.Read("197x60.nc"))]),
        ["normals-197x20"] = () => WriteNormals(197, 20),
        ["normals-1970x20"] = () => WriteNormals(1970, 20),
    };

    /// <summary>Table 1. The paper doubles λ for the variant with fewer constraints.</summary>
    private static void TimeCorrelation()
    {
        var (water, normals) = World();
        var continuous = Run(normals, Continuous);
        double damping = DampingOf(continuous);
        (string Name, MassSeries Series)[] runs =
        [
            ("truth", Like(continuous, water.On(continuous.Tiling).Heights(Epochs))),
            ("continuous", continuous),
            ("within months", Run(normals, Continuous with { WithinMonth = true, Damping = 2 * damping / Constraints.SquareCentimetre })),
            ("default prior", Run(normals, null)),
        ];
        Console.WriteLine($"λ = {damping:G2} per cm²\n| region | solution | trend, cm/yr | amplitude, cm | jump, cm | fit, cm |");
        var statistics = Array.ConvertAll(runs, run => new TileStatistics(run.Series));
        var amazon = new Basin("amazon", Regions.Land.Intersect(Footprint.Box(-78, -48, -18, 6)));
        foreach (var region in new[] { Basin.Named("land"), amazon, Basin.Named("greenland") })
        {
            foreach (var (run, (_, trend, amplitude, jump, fit)) in runs.Zip(statistics.Select(all => all.Over(region.Footprint))))
            {
                Console.WriteLine(
                    $"| {region.Name} | {run.Name} | {100 * trend:F2} | {100 * amplitude:F2} | {100 * jump:F2} | {100 * fit:F2} |");
            }
        }

        PrintScores(water, runs[1..]);
    }

    /// <summary>Figure 3: the annual wave that the ocean gets and does not have.</summary>
    private static void ForwardModelling()
    {
        var (water, normals) = World();
        var plain = Run(normals, Continuous with { Time = 20 });
        var same = Continuous with { Time = 20, Damping = DampingOf(plain) / Constraints.SquareCentimetre };
        (string Name, MassSeries Series)[] runs =
        [
            ("no model", plain),
            ("forward model", Run(normals, same, ImperfectModel(water))),
            ("default prior, no model", Run(normals, null)),
            ("default prior, forward model", Run(normals, null, ImperfectModel(water))),
        ];
        Console.WriteLine("| solution | annual amplitude of the error, cm: ocean | within 500 km of land | off the Amazon |");
        foreach (var (name, series) in runs)
        {
            var errors = water.On(series.Tiling).Heights(Epochs);
            errors.Add(series.Heights.RowRange(0, Epochs.Length), -1);
            PrintOceanAmplitudes(name, Like(series, errors));
        }

        PrintScores(water, runs);
    }

    /// <summary>Of two results from real data, which lie in the working folder.</summary>
    private static void HybridOcean()
    {
        Console.WriteLine("| result | annual amplitude, cm: ocean | within 500 km of land | off the Amazon |");
        Array.ForEach(["plain.nc", "hybrid.nc"], file => PrintOceanAmplitudes(file, ResultFiles.Read(file)));
    }

    /// <summary>Figure 1, on every fifth day of a year. Each day's mean is removed, as an arc's bias would be.</summary>
    private static void DailyResiduals()
    {
        var water = Water();
        var model = ImperfectModel(water);
        double[] Rms(IWaterHistory history)
        {
            var simulation = new TrackSimulation(history, Mission.Grace, Epochs[0].Start, 365) { Step = 30, MaxDegree = Degree };
            return [.. simulation.Days.Where((_, day) => day % 5 == 0).Select(day =>
            {
                double[] values = [.. simulation.Samples(Observable.PotentialDifference, day).Select(sample => sample.Value)];
                return Math.Sqrt(values.SumOfSquares() / values.Length - Math.Pow(values.Average(), 2));
            })];
        }

        double[] without = Rms(water), with = Rms(new Residual(water, model));
        Console.WriteLine($"daily RMS in m²/s²: {without.Average():F5} without the model, {with.Average():F5} with it");
        Console.WriteLine($"lower on {with.Zip(without).Count(day => day.First < day.Second)} of {with.Length} days");
    }

    /// <summary>Into a folder of the experiment's name.</summary>
    private static void WriteNormals(int count, int degree)
    {
        using var memory = Scratch.KeepIdle();
        var normals = new OrbitNormals(Water(), OrbitNormals.TenDayEpochs(count), degree, OrbitNormals.RealNoise).Stokes;
        Workers.For(count, k =>
        {
            using var scratch = new Scratch();
            OutputFile.WriteAll(NormalsOutput.Files(
                $"normals-{count}x{degree}", normals.Epochs[k].Epoch, normals.Epochs[k].Form(scratch), normals.Harmonics, asSinex: false));
        });
    }

    private static SyntheticWater Water(ulong seed = 7) => new(TruthTiles.Fine(), seed);

    /// <summary>More than the real noise, so that it takes over at the same share of the highest degree.</summary>
    private static (IWaterHistory Water, StokesNormals Normals) World()
    {
        var water = Water();
        return (water, new OrbitNormals(water, Epochs, Degree, 3 * OrbitNormals.RealNoise).Stokes);
    }

    /// <summary>Like a real model it has too little of the true signal, and some that is not there.</summary>
    private static LandForwardModel ImperfectModel(IWaterHistory truth)
    {
        var other = Water(seed: 8);
        return new("model", Epoch.Covering(Epochs), WaterHistories.Of(truth.Tiling, epochs =>
        {
            var heights = truth.Heights(epochs);
            heights.Scale(0.6);
            heights.Add(other.Heights(epochs), 0.25);
            return heights;
        }));
    }

    private static MassSeries Run(StokesNormals normals, Constraints? constraints, IForwardModel? model = null) =>
        new Mascons { Tiles = Tiles, Constraints = constraints, Reducer = new() { ForwardModel = model } }.Estimate(normals);

    private static double DampingOf(MassSeries series) => (double)series.Provenance.Entries["damping"];

    private static MassSeries Like(MassSeries series, Matrix heights) =>
        new(series.Tiling, series.Epochs, heights, series.Errors, series.Love, series.Provenance);

    private static void PrintOceanAmplitudes(string name, MassSeries series)
    {
        Footprint ocean = Basin.Named("ocean").Footprint, coast = ocean.Intersect(Regions.Land.Grow(500e3));
        Footprint[] seas = [ocean, coast, coast.Intersect(Footprint.Box(-62, -40, -4, 14))];
        var statistics = new TileStatistics(series);
        Console.WriteLine($"| {name} | {string.Join(" | ", seas.Select(sea => $"{100 * statistics.Over(sea).Amplitude:F2}"))} |");
    }

    private static void PrintScores(IWaterHistory water, IEnumerable<(string Name, MassSeries Series)> runs)
    {
        Console.WriteLine("\n| solution | iterations | error on land, cm | ocean | basins | within one sigma: land | ocean | basins |");
        foreach (var (name, series) in runs)
        {
            var (land, ocean, basins) = ClosedLoop.Score(series, water.Tiling, water.Heights(series.Epochs));
            Console.WriteLine($"| {name} | {series.Provenance.Entries["iterations"]} "
                + $"| {100 * land.Error:F2} | {100 * ocean.Error:F2} | {100 * basins.Error:F2} "
                + $"| {land.WithinOneSigma:0 %} | {ocean.WithinOneSigma:0 %} | {basins.WithinOneSigma:0 %} |");
        }
    }

    /// <summary>What a model leaves of the water.</summary>
    private sealed class Residual(IWaterHistory water, IForwardModel model) : IWaterHistory
    {
        public Tiling Tiling => water.Tiling;

        public Matrix Heights(IReadOnlyList<Epoch> epochs)
        {
            var heights = water.Heights(epochs);
            var modelled = model.On(new TileBasis(Domain.Of(Tiling), LoveNumbers.HanWahr), epochs);
            heights.Add(Matrix.SideBySide([.. epochs.Select(modelled).Select(Matrix.Column)]).Transposed.Copy(), -1);
            return heights;
        }
    }
}
