using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Formats.Files;
using MassFlux.Formats.Level1B;
using MassFlux.Observations.Level1B;
using MassFlux.Observations.Tracks;
using MassFlux.Orbits;
using MassFlux.Simulation;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;
using MassFlux.Surface.Products;

namespace MassFlux.Validation;

/// <summary>The closed loops of docs/level1b.md. Each goes through Level-1B files in a temporary folder.</summary>
internal static class Level1BExperiments
{
    private const double ArcSeconds = 2700;
    private const int Days = 15;

    private static readonly DateTime Start = Mission.Grace.TypicalStart;
    private static readonly SimulatedNoise Coloured = SimulatedNoise.Default with { Coloured = true };

    /// <summary>As GRACE in its last years, where the air is six times as dense.</summary>
    private static readonly Mission Low = Mission.Grace with { Pairs = [new(350e3, 89, 220e3)] };

    private static readonly string[] DampedDays =
        ["a usual day", "the same with no accelerometers", "a low day in dense air", "that day with no accelerometers"];

    public static IReadOnlyList<Experiment> All { get; } =
    [
        new("level1b-dry", Dry, "**No water and no noise** leave {max} µm/s RMS."),
        new("level1b-region", Regional, "South America, 2° tiles | {same} | {max} | {max} | {max} | {max} |"),
        new("level1b-globe", Global, "harmonics to degree 30 | {same} | {max} | {max} | {max} | {max} |"),
        new(
            "level1b-signal",
            Signal,
            "| no noise | {same} | {same} | {max} |",
            "and that of the other instruments | {same} | {same} | {max} |",
            "| no noise, no accelerometers | {same} | {same} | {max} |",
            "in six times the air | {same} | {same} | {max} |",
            "| the same without accelerometers | {same} | {same} | {max} |"),
        new("level1b-damping", Damping, [.. from day in DampedDays select $"| {day} | {{min}} | {{same}} | {{within}} % |"]),
    ];

    private static IEnumerable<double[]> Dry()
    {
        Command.Run("simulate", "--level1b", "--days", "1", "--no-water", "--noise", "0", "-o", "dry");
        yield return [(double)Command.Run("residuals", "dry/level1b", "-o", "dry/tracks")["days"]![0]!["range_rate_rms_um_s"]!];
    }

    private static IEnumerable<double[]> Regional()
    {
        var region = Footprint.Box(-90, -30, -60, 20);
        return Compare(
            new(Water().Within(region), Mission.Grace, Start, Days) { Region = region.Grow(SelectedTracks.Margin), Noise = Coloured },
            new() { Tiles = TileScheme.Parse("latlon:2"), Region = new("South America", region) });
    }

    private static IEnumerable<double[]> Global() => Compare(
        new(Water(), Mission.Grace, Start, Days) { MaxDegree = 30, Noise = Coloured },
        new() { Harmonics = 30 });

    /// <summary>Daily maps of one water under one noise of the ranging, from directly simulated tracks and from Level-1B.</summary>
    private static IEnumerable<double[]> Compare(TrackSimulation simulation, Parameterisation unknowns)
    {
        ClosedLoop Score(IEnumerable<TrackSample> tracks)
        {
            var series = TrackSeries.Of(tracks, new() { Observable = Observable.RangeRate });
            return DailyExperiment.Run(simulation.Water, series, new() { Unknowns = unknowns }).Score;
        }

        ClosedLoop direct = Score(simulation.Samples(Observable.RangeRate)), flown = Score(Tracks(simulation));
        double[] metres = [direct.Land.Signal, direct.Land.Error, flown.Land.Error, direct.Basins.Error, flown.Basins.Error];
        yield return Array.ConvertAll(metres, size => 1e3 * size);
    }

    /// <summary>
    /// How much of a day's global water stays in the residuals once each arc's three strong parameters are eliminated.
    /// The same day without water gives the rest, and is taken off first.
    /// </summary>
    private static IEnumerable<double[]> Signal()
    {
        var water = Water();
        var loading = new TileLoading(water.Tiling, new(120, 2), LoveNumbers.HanWahr);
        var partials = new HarmonicOperator(loading.Harmonics, Observable.RangeRate);
        (SimulatedNoise Noise, ForceKind[] Without, bool IsLow)[] cases =
        [
            (SimulatedNoise.None, [], false),
            (SimulatedNoise.Default, [], false),
            (SimulatedNoise.None, [ForceKind.Accelerometer], false),
            (SimulatedNoise.None, [], true),
            (SimulatedNoise.None, [ForceKind.Accelerometer], true),
        ];
        foreach (var (noise, without, isLow) in cases)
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
            yield return [Rms(0), sums[0, 1] / sums[0, 0], Rms(2)];
        }
    }

    /// <summary>One day's map to degree 40 against its truth, both from degree 5 and smoothed, as the real day is scored.</summary>
    private static IEnumerable<double[]> Damping()
    {
        static double Weight(int n) => n < 5 ? 0 : (2 * n + 1) * Math.Exp(-Math.Pow(n / 20.0, 2));
        var water = Water();
        foreach (var (mission, isMeasured) in new[] { (Mission.Grace, true), (Mission.Grace, false), (Low, true), (Low, false) })
        {
            var samples = Tracks(new(water, mission, Start, 1) { Noise = Coloured }, isMeasured ? [] : [ForceKind.Accelerometer]);
            var tracks = TrackSeries.Of(samples, new() { Observable = Observable.RangeRate });
            var run = DailyExperiment.Run(water, tracks, new() { Unknowns = new() { Harmonics = 40 } });
            var harmonics = run.Result.Harmonic!.Harmonics;
            var both = Matrix.SideBySide([
                run.Result.Harmonic.Coefficients.RowRange(0, 1).Transposed,
                new TileLoading(water.Tiling, harmonics, LoveNumbers.HanWahr).Apply(run.Truth.Transposed.Copy())]);
            both.ScaleRows([.. harmonics.Terms.Select(term => Weight(term.Degree))]);
            var sums = both.Transposed * both;
            yield return [sums[0, 1] / Math.Sqrt(sums[0, 0] * sums[1, 1]), sums[0, 1] / sums[1, 1], 100 * run.Score.Basins.WithinOneSigma];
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
