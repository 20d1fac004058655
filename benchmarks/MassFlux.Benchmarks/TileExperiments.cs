using MassFlux.Estimation;
using MassFlux.Estimation.Processes;
using MassFlux.Numerics;
using MassFlux.Observations.Tracks;
using MassFlux.Simulation;
using MassFlux.Surface;

namespace MassFlux.Benchmarks;

/// <summary>The closed loops of daily maps on tiles. Those of Ramillien et al. (2015, 2020) get synthetic water for their models.</summary>
internal static class TileExperiments
{
    private static readonly Footprint SouthAmerica = Footprint.Box(-90, -30, -60, 20);
    private static readonly TileScheme TwoDegrees = TileScheme.Parse("latlon:2");
    private static readonly DateTime March = new(2005, 3, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly Parameterisation Regional = new() { Tiles = TwoDegrees, Region = new("South America", SouthAmerica) };

    public static IReadOnlyDictionary<string, Action> All { get; } = new Dictionary<string, Action>
    {
        ["fixed-map"] = FixedMap,
        ["sweeps"] = Sweeps,
        ["event"] = ShortEvent,
        ["global"] = Global,
        ["continents"] = Continents,
        ["global-defaults"] = DefaultsOnTheGlobe,
    };

    /// <summary>2015, section 4.1.1 and figure 2.</summary>
    private static void FixedMap()
    {
        var simulation = Simulation(Water().Within(SouthAmerica, TwoDegrees).FixedAt(new(March, March.AddDays(30))), 30, noise: 0);
        TrackSample[] tracks = [.. simulation.Samples(Observable.PotentialDifference)];
        Console.WriteLine("| σm, mm | RMS error after 1 day, mm | 5 days | 10 days | 30 days |\n|---|---|---|---|---|");
        foreach (double first in new[] { 0.001, 0.01, 0.1, 0.5 })
        {
            var run = Papers(simulation.Water, tracks, Regional, (1e-9, first, 0));
            Console.WriteLine(
                $"| {1e3 * first} | {Error(run, 0, 1):G2} | {Error(run, 4, 1):G2} | {Error(run, 9, 1):G2} | {Error(run, 29, 1):G2} |");
        }
    }

    /// <summary>2015, section 4.1.2 and figures 5 and 6: each sigma in turn, about the paper's choice.</summary>
    private static void Sweeps()
    {
        var simulation = Simulation(Water().Within(SouthAmerica, TwoDegrees), 50, noise: 1e-3);
        TrackSample[] tracks = [.. simulation.Samples(Observable.PotentialDifference)];
        (double Observation, double First, double Change)[] settings =
        [
            (1e-4, 0.2, 0.01), (1e-3, 0.2, 0.01), (0.01, 0.2, 0.01), (0.1, 0.2, 0.01),
            (0.01, 0.01, 0.01), (0.01, 0.8, 0.01), (0.01, 0.2, 0), (0.01, 0.2, 0.05), (0.01, 0.2, 0.2),
        ];
        Console.WriteLine("| σd, m²/s² | σm, mm | σp, mm | RMS error from day 21, mm |\n|---|---|---|---|");
        foreach (var sigmas in settings)
        {
            double error = Error(Papers(simulation.Water, tracks, Regional, sigmas), 20, 30);
            Console.WriteLine($"| {sigmas.Observation} | {1e3 * sigmas.First} | {1e3 * sigmas.Change} | {error:F1} |");
        }

        var tuned = DailyExperiment.Run(simulation.Water, TrackSeries.Of(tracks, new()), new() { Unknowns = Regional });
        Console.WriteLine($"| the defaults | | | {Error(tuned, 20, 30):F1} |");
    }

    /// <summary>2015, section 6: a Gaussian event of 200 mm and 300 km that peaks on day 15, seen without noise.</summary>
    private static void ShortEvent()
    {
        var (region, centre) = (Footprint.Box(-80, -40, -26, 14), new Basin("centre", Footprint.Box(-62, -60, -6, -4)));
        Console.WriteLine("| duration, days | pairs | estimator | peak found, % | lag, days | RMS error, mm |\n|---|---|---|---|---|---|");
        foreach (var (duration, mission) in new[] { (1, Mission.Grace), (1, Mission.TwoPair), (3, Mission.Grace), (3, Mission.TwoPair) })
        {
            var flood = new Flood(-61, -5, 300e3, 0.2, March.AddDays(14.5), duration);
            var water = WaterHistories.Dry(Tiling.Whole(TwoDegrees.Cells(), region, 0.5)).With(flood);
            var simulation = new TrackSimulation(water, mission, March, 30) { Region = region, Noise = new(0, false) };
            foreach (bool filterOnly in new[] { true, false })
            {
                var tracks = simulation.Samples(Observable.PotentialDifference);
                var unknowns = Regional with { Region = new("flood", region) };
                var run = Papers(simulation.Water, tracks, unknowns, (1e-3, 0.01, 0.05), filterOnly);
                var (day, peak) = run.Result.MeanOver(centre).Heights.Index().MaxBy(item => item.Item);
                double real = run.Truth.Row(14).Dot(run.TruthTiling.AreasInside(centre.Footprint)) / centre.Area;
                string estimator = filterOnly ? "filter" : "smoother";
                Console.WriteLine(
                    $"| {duration} | {mission.Pairs.Count} | {estimator} | {100 * peak / real:F0} | {day - 14} | {Error(run, 0, 30):F1} |");
            }
        }
    }

    /// <summary>2020, section 3.1.</summary>
    private static void Global()
    {
        var triangles = TileScheme.Parse("icosahedron:4");
        var water = Water().On(Tiling.Whole(triangles.Cells())).FixedAt(new(March, March.AddDays(30)));
        var simulation = new TrackSimulation(water, Mission.Grace, March, 10) { Noise = new(0, false) };
        var run = Papers(water, simulation.Samples(Observable.PotentialDifference), new() { Tiles = triangles }, (1e-7, 0.05, 0));
        double signal = 1e3 * Math.Sqrt(run.Truth.Row(0).SumOfSquares() / run.Truth.Columns);
        Console.WriteLine($"signal {signal:F1} mm; " + string.Join(
            "; ", Enumerable.Range(0, 10).Select(day => $"day {day + 1}: {Error(run, day, 1):G3} mm")));
    }

    /// <summary>
    /// The defaults elsewhere, on harder data. The water goes on outside each region, and is finer than the tiles. All tiles of a run
    /// share one offset, so the sigmas can be judged only over several worlds and seasons.
    /// </summary>
    private static void Continents()
    {
        var tiling = TruthTiles.CoarseAtSea(TruthTiles.Fine());
        var worlds = Enumerable.Range(0, 4)
            .Select(k => (Water: new SyntheticWater(tiling, seed: (ulong)k + 1), Start: March.AddMonths(15 * k)))
            .ToList();
        Console.WriteLine("| region | data | land signal, mm | error, mm | within one sigma: land | ocean | basins |");
        foreach (var (name, region, observable, step, coloured) in new[]
        {
            ("Africa", Footprint.Box(0, 44, -30, 16), Observable.PotentialDifference, 5, false),
            ("North America", Footprint.Box(-130, -80, 30, 70), Observable.PotentialDifference, 5, true),
            ("South Asia", Footprint.Box(66, 110, 4, 40), Observable.LosGravity, 2, true),
        })
        {
            var kalman = new Kalman { Unknowns = Regional with { Region = new(name, region) } };
            PrintScores($"{name} | {observable}, {step} s, {(coloured ? "coloured" : "white")}", worlds.ConvertAll(world =>
            {
                var tracks = new TrackSimulation(world.Water, Mission.GraceFollowOn, world.Start, 20)
                {
                    Region = region,
                    Step = step,
                    Noise = new(1e-3, coloured),
                };
                var series = TrackSeries.Of(tracks.Samples(observable), new() { Observable = observable });
                return DailyExperiment.Run(tracks.Water, series, kalman).Score;
            }));
        }
    }

    private static void DefaultsOnTheGlobe()
    {
        var simulation = new TrackSimulation(Water(), Mission.Grace, March, 10) { MaxDegree = 90 };
        var kalman = new Kalman { Unknowns = new() { Tiles = TileScheme.Parse("equal-area:4") } };
        PrintScores("the globe | potential", [DailyExperiment.Run(simulation, kalman).Score]);
    }

    /// <summary>The filter of Ramillien et al. (2015), with its σd, σm and σp.</summary>
    private static DailyExperiment Papers(
        IWaterHistory water,
        IEnumerable<TrackSample> tracks,
        Parameterisation unknowns,
        (double Observation, double First, double Change) sigmas,
        bool filterOnly = true)
    {
        var prior = new SelfTunedPrior(sigmas.First, sigmas.Change, Uncorrelated: true);
        var kalman = new Kalman { Unknowns = unknowns, Prior = prior, FilterOnly = filterOnly };
        return DailyExperiment.Run(water, TrackSeries.Of(tracks, new() { NoiseSigma = sigmas.Observation }), kalman);
    }

    private static void PrintScores(string name, List<ClosedLoop> runs)
    {
        string Millimetres(Func<ErrorScore, double> size) => $"{1e3 * Math.Sqrt(runs.Average(run => Math.Pow(size(run.Land), 2))):F1}";
        string Within(Func<ClosedLoop, ErrorScore> part) => $"{runs.Average(run => part(run).WithinOneSigma):0 %}";
        Console.WriteLine($"| {name} | {Millimetres(land => land.Signal)} | {Millimetres(land => land.Error)} "
            + $"| {Within(run => run.Land)} | {Within(run => run.Ocean)} | {Within(run => run.Basins)} |");
    }

    private static SyntheticWater Water() => new(TruthTiles.Fine(), seed: 1);

    private static TrackSimulation Simulation(IWaterHistory water, int days, double noise) =>
        new(water, Mission.Grace, March, days) { Region = SouthAmerica, Noise = new(noise, false) };

    /// <summary>The root mean square in millimetres over the truth's tiles and some days.</summary>
    private static double Error(DailyExperiment run, int firstDay, int days)
    {
        var misses = new Regridding(run.Result.Tiling.Map, run.TruthTiling.Map, run.TruthTiling.Count)
            .Apply(run.Result.Heights.RowRange(firstDay, days));
        misses.Add(run.Truth.RowRange(firstDay, days), -1);
        return 1e3 * Math.Sqrt(misses.Dot(misses) / (misses.Rows * misses.Columns));
    }
}
