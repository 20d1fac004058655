using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Formats.Files;
using MassFlux.Formats.Level1B;
using MassFlux.Numerics;
using MassFlux.Observations.Level1B;
using MassFlux.Observations.Tracks;
using MassFlux.Orbits;
using MassFlux.Simulation;
using MassFlux.Surface;

namespace MassFlux.Benchmarks;

/// <summary>The closed loops of docs/level1b.md. Each goes through Level-1B files in a temporary folder.</summary>
internal static class Level1BExperiments
{
    private const double ArcSeconds = 2700;
    private const int Days = 15;

    private static readonly DateTime Start = Mission.Grace.TypicalStart;
    private static readonly SimulatedNoise Coloured = SimulatedNoise.Default with { Coloured = true };

    /// <summary>As GRACE in its last years, where the air is six times as dense.</summary>
    private static readonly Mission Low = Mission.Grace with { Pairs = [new(350e3, 89, 220e3)] };

    public static Dictionary<string, Action> All { get; } =
        new() { ["level1b-region"] = Regional, ["level1b-globe"] = Global, ["level1b-signal"] = Signal };

    private static void Regional()
    {
        var region = Footprint.Box(-90, -30, -60, 20);
        Compare(
            new(Water().Within(region), Mission.Grace, Start, Days) { Region = region.Grow(SelectedTracks.Margin), Noise = Coloured },
            new() { Tiles = TileScheme.Parse("latlon:2"), Region = new("South America", region) });
    }

    private static void Global() => Compare(
        new(Water(), Mission.Grace, Start, Days) { MaxDegree = 30, Noise = Coloured },
        new() { Harmonics = 30 });

    /// <summary>Daily maps of one water under one noise of the ranging, from directly simulated tracks and from Level-1B.</summary>
    private static void Compare(TrackSimulation simulation, Parameterisation unknowns)
    {
        Console.WriteLine("| tracks | signal on land, mm | error | within one sigma | error of basins, mm |\n|---|---|---|---|---|");
        var ways = new[] { ("direct", simulation.Samples(Observable.RangeRate)), ("from Level-1B", Tracks(simulation)) };
        foreach (var (name, tracks) in ways)
        {
            var series = TrackSeries.Of(tracks, new() { Observable = Observable.RangeRate });
            var (land, _, basins) = DailyExperiment.Run(simulation.Water, series, new() { Unknowns = unknowns }).Score;
            Console.WriteLine(
                $"| {name} | {1e3 * land.Signal:F1} | {1e3 * land.Error:F1} | {land.WithinOneSigma:0 %} | {1e3 * basins.Error:F1} |");
        }
    }

    /// <summary>
    /// How much of a day's global water stays in the residuals once each arc's three strong parameters are eliminated.
    /// The same day without water gives the rest, and is taken off first.
    /// </summary>
    private static void Signal()
    {
        var water = Water();
        var loading = new TileLoading(water.Tiling, new(120, 2), LoveNumbers.HanWahr);
        var partials = new HarmonicOperator(loading.Harmonics, Observable.RangeRate);
        Console.WriteLine("| case | signal, µm/s | share kept | rest, µm/s |\n|---|---|---|---|");
        (string Name, SimulatedNoise Noise, ForceKind[] Without, bool IsLow)[] cases =
        [
            ("no noise", SimulatedNoise.None, [], false),
            ("noise", SimulatedNoise.Default, [], false),
            ("no noise, no accelerometers", SimulatedNoise.None, [ForceKind.Accelerometer], false),
            ("no noise, low", SimulatedNoise.None, [], true),
            ("no noise, no accelerometers, low", SimulatedNoise.None, [ForceKind.Accelerometer], true),
        ];
        foreach (var (name, noise, without, isLow) in cases)
        {
            TrackSimulation Over(IWaterHistory truth) => new(truth, isLow ? Low : Mission.Grace, Start, 1) { Noise = noise };
            double[] stokes = loading.Apply(water.Heights(Over(water).Days).Transposed.Copy()).CopyColumn(0);
            var dry = Tracks(Over(WaterHistories.Dry(water.Tiling)), without)
                .ToDictionary(sample => sample.Seconds, sample => sample.Value);
            var arcs = Tracks(Over(water), without).Where(sample => dry.ContainsKey(sample.Seconds)).GroupBy(sample => sample.Arc);
            var series = Matrix.SideBySide([.. arcs.Select(group =>
            {
                List<TrackSample> samples = [.. group];
                var arc = Arc.Of(samples);
                double[][] kinds =
                [
                    partials.Values(arc, stokes),
                    [.. samples.Select(sample => sample.Value - dry[sample.Seconds])],
                    [.. samples.Select(sample => dry[sample.Seconds])],
                ];
                var rows = Matrix.Of(kinds.Length, arc.Count, (kind, i) => kinds[kind][i]);
                new ArcParameters(ArcParameters.InitialStates(arc).ColumnRange(0, 3).Copy()).EliminateFrom(rows);
                return rows;
            })]);
            var sums = series * series.Transposed;
            double Rms(int kind) => 1e6 * Math.Sqrt(sums[kind, kind] / series.Columns);
            Console.WriteLine($"| {name} | {Rms(0):F3} | {sums[0, 1] / sums[0, 0]:F3} | {Rms(2):F4} |");
        }
    }

    private static SyntheticWater Water() => new(TruthTiles.Fine(), seed: 1);

    private static IEnumerable<TrackSample> Tracks(TrackSimulation simulation, params ForceKind[] without)
    {
        int degree = simulation.MaxDegree ?? 180;
        var background = new Background(
            SyntheticBackground.Field(degree),
            degree,
            SyntheticBackground.Orientation(Epoch.Covering(simulation.Days)),
            SyntheticBackground.OceanTides(degree));
        var folder = Directory.CreateTempSubdirectory("massflux-");
        try
        {
            var files = new SimulatedFiles(simulation, simulation.Days, background).All();
            OutputFile.WriteAll(files.Select(file => (Path.Combine(folder.FullName, file.Name), file.Write)));
            var catalogue = Catalogue.Of(InputPaths.Expand([folder.FullName]), Communicator.Alone);
            var days = simulation.Days.Select(day => new DayFiles(catalogue, day.Start, Level1BLayout.Ranging.Products, without));
            foreach (var sample in days.SelectMany(day => Residuals.Of(day.Read(degree), background, ArcSeconds).Samples))
            {
                yield return sample;
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
