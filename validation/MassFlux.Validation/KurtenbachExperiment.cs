using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Processes;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Normals;
using MassFlux.Formats.Results;
using MassFlux.Numerics;
using MassFlux.Observations.Tracks;
using MassFlux.Simulation;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;

namespace MassFlux.Validation;

/// <summary>
/// The closed loop of Kurtenbach et al. (2012, section 3): a year of range rates over one synthetic world, solved with a process model
/// that is learned from another. The tracks feel the water to half as high a degree again as is solved for.
/// </summary>
internal sealed class KurtenbachExperiment(int degree)
{
    private const int Days = 365, LearnedDays = 1096;

    private static readonly DateTime Start = new(2005, 1, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly Grid Cells = Grid.Global(2);
    private static readonly (int From, int To)[] Bands = [(0, 20), (20, 40), (40, 60), (60, 90), (0, 90)];
    private static readonly Basin[] Basins =
    [
        new("Amazon", Footprint.Box(-74, -50, -14, 2)), new("Congo", Footprint.Box(14, 30, -12, 6)),
        new("Ganges", Footprint.Box(76, 92, 22, 30)), new("Mississippi", Footprint.Box(-106, -84, 32, 48)),
        new("Ob", Footprint.Box(60, 88, 52, 66)), new("Mackenzie", Footprint.Box(-130, -108, 54, 68)),
    ];

    private readonly HarmonicBasis basis = new(degree, LoveNumbers.HanWahr, new(Regions.BuiltIn));
    private readonly Tiling tiling = TruthTiles.CoarseAtSea(TruthTiles.Fine());
    private readonly Epoch[] days = TrackSimulation.DaysFrom(Start, Days);

    /// <summary>A model from three years of a world that shares only its statistics with the truth.</summary>
    public ProcessModel Learn(int order = 1, bool randomWalk = false)
    {
        var (other, earlier) = (new SyntheticWater(tiling, seed: 2), TrackSimulation.DaysFrom(Start.AddYears(-3), LearnedDays));
        var heights = other.Heights(earlier);
        return new ModelLearning(basis) { Order = order, RandomWalk = randomWalk }
            .Learn([new("another world", earlier, tiling, k => heights.Row(k).ToArray())], Progress.None).Model;
    }

    /// <summary>Writes the normal equations of the first days, as GROOPS has them.</summary>
    public void WriteNormals(string folder, int count)
    {
        var simulation =
            new TrackSimulation(new SyntheticWater(tiling, seed: 1), Mission.Grace, Start, count) { MaxDegree = 3 * degree / 2 };
        var tracks = TrackSeries.Of(simulation.Samples(Observable.RangeRate), new() { Observable = Observable.RangeRate });
        var epochs = InputStage.Reduce(tracks, new(), new() { Harmonics = degree }).Satellites;
        for (int day = 0; day < count; day++)
        {
            using var scratch = new Scratch();
            OutputFile.WriteAll(
                NormalsOutput.Files(folder, days[day], epochs[day].Form(scratch), basis.Harmonics, asSinex: false));
        }
    }

    public List<double[]> Run()
    {
        var folder = Directory.CreateTempSubdirectory("massflux-");
        try
        {
            WriteNormals(folder.FullName, Days);
            return Compare(folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private List<double[]> Compare(string folder)
    {
        var normals = ObservationFiles.Read(folder);
        var truth = basis.FromHeights(tiling)(new SyntheticWater(tiling, seed: 1).Heights(days));
        var grid = new HarmonicGrid(basis.Harmonics, basis.Love, Cells);
        var quick = new Kalman { Unknowns = new() { Harmonics = degree }, Errors = ErrorOutput.None };
        List<double[]> rows = [];
        void AddErrors(Matrix estimate)
        {
            estimate.Add(truth, -1);
            rows.Add([.. ByBand(grid.Heights(estimate)).Select(rms => 1e3 * rms)]);
        }

        AddErrors(new(Days, basis.Size));
        AddErrors(Matrix.Of(Days, Days, (day, other) =>
            days[day].Start.Month == days[other].Start.Month ? 1.0 / DateTime.DaysInMonth(Start.Year, days[day].Start.Month) : 0) * truth);
        foreach (var kalman in new Func<Kalman>[]
        {
            () => quick with { Prior = Learn(), Errors = ErrorOutput.SigmasAndShares },
            () => quick with { Prior = Learn(randomWalk: true) },
            () => quick,
            () => quick with { Prior = new NoPrior() },
        })
        {
            using var store = new TemporaryStore();
            var result = kalman().Pose(normals).Solve(new(store), Progress.None);
            var seen = Seen(result);
            AddErrors(seen.Coefficients.RowRange(0, Days));
            if (result.Errors.AreKnown)
            {
                rows.AddRange(Checks(result, seen, truth));
            }
        }

        // Of the days alone, only the globe's error is claimed, in m.
        rows[^1] = [rows[^1][^1] / 1e3];
        return rows;
    }

    private static IEnumerable<double> ByBand(Matrix maps) => Bands.Select(band =>
    {
        var rows = Cells.Latitudes.Index().Where(row => Math.Abs(row.Item) > band.From && Math.Abs(row.Item) < band.To).ToList();
        double Squares(int row) => maps.ColumnRange(row * Cells.Columns, Cells.Columns) is var part ? part.Dot(part) : 0;
        return Math.Sqrt(rows.Sum(row => double.CosPi(row.Item / 180) * Squares(row.Index))
            / rows.Sum(row => double.CosPi(row.Item / 180) * Cells.Columns * maps.Rows));
    });

    /// <summary>Without the degree 1 that is inferred.</summary>
    private HarmonicSolution Seen(MassSeries result)
    {
        int[] places = basis.Harmonics.PlacesIn(result.Harmonic!.Harmonics);
        var errors = (result.Harmonic.Errors with { Detail = null }).OnTiles(places);
        return new(basis.Harmonics, result.Harmonic.Coefficients.RowRange(0, Days).ColumnsAt(places), errors, basis.Love);
    }

    private double[][] Checks(MassSeries result, HarmonicSolution seen, Matrix truth)
    {
        var real = ClosedLoop.TruthOf(result, tiling, new SyntheticWater(tiling, seed: 1).Heights(days));
        var (estimate, sigmas) = (Seen(result).Coefficients.RowRange(0, Days), seen.Errors.TileSigmas!.RowRange(0, Days));
        estimate.Add(truth, -1);
        double within = Enumerable.Range(0, Days).Average(day =>
            Enumerable.Range(0, basis.Size).Average(i => Math.Abs(estimate[day, i]) < sigmas[day, i] ? 1 : 0));
        double share = Enumerable.Range(0, Days).Average(day => result.ObservationShares!.RowRange(day, 1).Row(0).ToArray().Average());
        List<double> amplitudes = [], coverages = [];
        foreach (var (found, expected) in Basins.Select(basin => (result.MeanOver(basin), real.MeanOver(basin))))
        {
            double ratio = SeasonalFit.Of(found)!.AnnualAmplitude.Value / SeasonalFit.Of(expected)!.AnnualAmplitude.Value;
            double covered = Enumerable.Range(0, Days)
                .Average(day => Math.Abs(found.Heights[day] - expected.Heights[day]) < found.Sigmas[day] ? 1 : 0);
            amplitudes.Add(100 * ratio);
            coverages.Add(100 * covered);
        }

        return [[100 * share, 100 * within], [amplitudes.Min(), amplitudes.Max(), coverages.Min(), coverages.Max()]];
    }
}
