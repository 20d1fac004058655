using System.Globalization;
using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Estimation.Bases;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Normals;
using MassFlux.Numerics;
using MassFlux.Observations.Normals;
using MassFlux.Observations.Tracks;
using MassFlux.Reduction;
using MassFlux.Simulation;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Products;

namespace MassFlux.Validation;

/// <summary>The closed loops of Sabaka et al. (2010) on synthetic water, and the input files of the large benchmarks.</summary>
internal static class SabakaExperiments
{
    private const int Degree = 40;
    private const string Scores = "{max} | {max} | {max} | {within} % | {within} % | {within} % |";

    private static readonly Epoch[] Epochs = OrbitNormals.TenDayEpochs(84);
    private static readonly TileScheme Tiles = TileScheme.Parse("equal-area:3");

    /// <summary>As in the paper, D is about the distance between tiles.</summary>
    private static readonly Constraints Continuous = new() { Length = 300e3 };

    public static IReadOnlyList<Experiment> All { get; } =
    [
        new(
            "time-correlation",
            TimeCorrelation,
            [
                "λ is estimated as {same}·10⁻⁴",
                .. from region in (string[])["land", "Amazon", "Greenland"]
                   from solution in (string[])["truth", "continuous", "within months"]
                   select $"| {region} | {solution} | " + "{same} | {same} | {same} | {same} |",
                "| continuous | {max} | " + Scores,
                "| within months | {max} | " + Scores,
                "| the default prior | {max} | " + Scores,
            ]),
        new(
            "forward-model",
            ForwardModelling,
            "| constraints | {max} | {max} | {max} |",
            "| constraints and forward model | {max} | {max} | {max} |",
            "| default prior | {max} | {max} | {max} |",
            "| default prior and forward model | {max} | {max} | {max} |"),
        new("daily-residuals", DailyResiduals, "on {min} of {same} days, from {same} to {max} m²/s² on average"),
        new(
            "full-size",
            FullSize,
            "The RMS error is {max} cm on land, {max} cm on the ocean and {max} cm in basins, with {within}, {within} and {within} %")
        {
            Lacks = () => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes < 16e9 ? "16 GB of memory"
                : new DriveInfo(Path.GetTempPath()).AvailableFreeSpace < 12e9 ? "12 GB in the temporary folder"
                : null,
        },
        new("hybrid-ocean", HybridOcean, "| plain | {same} | {same} | {same} |", "| hybrid | {same} | {same} | {same} |")
        {
            Lacks = Outside.LacksData,
        },
    ];

    /// <summary>Table 1. The paper doubles λ for the variant with fewer constraints.</summary>
    private static IEnumerable<double[]> TimeCorrelation()
    {
        var (water, normals) = World();
        var continuous = Run(normals, Continuous);
        double damping = DampingOf(continuous);
        MassSeries[] runs =
        [
            Like(continuous, water.On(continuous.Tiling).Heights(Epochs)),
            continuous,
            Run(normals, Continuous with { WithinMonth = true, Damping = 2 * damping / Constraints.SquareCentimetre }),
            Run(normals, null),
        ];
        yield return [1e4 * damping];
        var statistics = Array.ConvertAll(runs[..3], run => new TileStatistics(run));
        var amazon = new Basin("amazon", Regions.Land.Intersect(Footprint.Box(-78, -48, -18, 6)));
        foreach (var region in new[] { Basin.Named("land"), amazon, Basin.Named("greenland") })
        {
            foreach (var (_, trend, amplitude, jump, fit) in statistics.Select(all => all.Over(region.Footprint)))
            {
                yield return Array.ConvertAll([trend, amplitude, jump, fit], metres => 100 * metres ?? double.NaN);
            }
        }

        foreach (var run in runs[1..])
        {
            yield return [Convert.ToDouble(run.Provenance.Entries["iterations"], CultureInfo.InvariantCulture), .. Score(water, run)];
        }
    }

    /// <summary>Figure 3: the annual wave that the ocean gets and does not have.</summary>
    private static IEnumerable<double[]> ForwardModelling()
    {
        var (water, normals) = World();
        var plain = Run(normals, Continuous with { Time = 20 });
        var same = Continuous with { Time = 20, Damping = DampingOf(plain) / Constraints.SquareCentimetre };
        MassSeries[] runs =
            [plain, Run(normals, same, ImperfectModel(water)), Run(normals, null), Run(normals, null, ImperfectModel(water))];
        foreach (var series in runs)
        {
            var errors = water.On(series.Tiling).Heights(Epochs);
            errors.Add(series.Heights.RowRange(0, Epochs.Length), -1);
            yield return OceanAmplitudes(Like(series, errors));
        }
    }

    /// <summary>On the real months that GLDAS covers. The second run has the λ that the page gives for the first.</summary>
    private static IEnumerable<double[]> HybridOcean()
    {
        string[] months = ["mascons", .. Outside.CsrMonths, "--period", "2012/2022"];
        string[] hybrid = ["--damping", "8.6e-4", "--time", "10d,20d", "--hybrid", "--forward-model", Outside.Gldas];
        yield return OceanAmplitudes(ResultFiles.Read(Command.Make("plain.nc", [.. months, "--time", "20d"])));
        yield return OceanAmplitudes(ResultFiles.Read(Command.Make("hybrid.nc", [.. months, .. hybrid])));
    }

    /// <summary>The paper's 197 epochs of degree 60, through files and the command.</summary>
    private static IEnumerable<double[]> FullSize()
    {
        string normals = Command.PathOf("normals-197x60");
        WriteNormals(normals, 197, 60);
        string result = Command.Make("197x60.nc", "mascons", normals, "--damping", "1e-4", "--length", "200km", "--time", "20d");
        Directory.Delete(normals, recursive: true);
        yield return Score(Water(), ResultFiles.Read(result));
    }

    /// <summary>Figure 1, on every fifth day of a year. Each day's mean is removed, as an arc's bias would be.</summary>
    private static IEnumerable<double[]> DailyResiduals()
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
        yield return [with.Zip(without).Count(day => day.First < day.Second), with.Length, without.Average(), with.Average()];
    }

    /// <summary>Ten-day epochs, each with a dense matrix of its own, as GROOPS has them.</summary>
    public static void WriteNormals(string folder, int count, int degree)
    {
        using var memory = Scratch.KeepIdle();
        var normals = new OrbitNormals(Water(), OrbitNormals.TenDayEpochs(count), degree, OrbitNormals.RealNoise).Stokes;
        Workers.For(count, k =>
        {
            using var scratch = new Scratch();
            OutputFile.WriteAll(NormalsOutput.Files(
                folder, normals.Epochs[k].Epoch, normals.Epochs[k].Form(scratch), normals.Harmonics, asSinex: false));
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
        new Mascons { Tiles = Tiles, Constraints = constraints, Earthquakes = [], Reducer = new() { ForwardModel = model } }
            .Estimate(normals);

    private static double DampingOf(MassSeries series) => (double)series.Provenance.Entries["damping"];

    private static MassSeries Like(MassSeries series, Matrix heights) =>
        new(series.Tiling, series.Epochs, heights, series.Errors, series.Love, series.Provenance);

    private static double[] OceanAmplitudes(MassSeries series)
    {
        Footprint ocean = Basin.Named("ocean").Footprint, coast = ocean.Intersect(Regions.Land.Grow(500e3));
        Footprint[] seas = [ocean, coast, coast.Intersect(Footprint.Box(-62, -40, -4, 14))];
        var statistics = new TileStatistics(series);
        return Array.ConvertAll(seas, sea => 100 * statistics.Over(sea).Amplitude ?? double.NaN);
    }

    private static double[] Score(IWaterHistory water, MassSeries series)
    {
        var (land, ocean, basins) = ClosedLoop.Score(series, water.Tiling, water.Heights(series.Epochs));
        ErrorScore[] parts = [land, ocean, basins];
        return [.. parts.Select(part => 100 * part.Error), .. parts.Select(part => 100 * part.WithinOneSigma)];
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
