using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Processes;
using MassFlux.Numerics;
using MassFlux.Simulation;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;

namespace MassFlux.Validation;

/// <summary>
/// Whether the sigmas of ten global days hold. The water is a real month from the classic filter, degree 1 included, and weather with a
/// week's memory; none of it is drawn from the prior.
/// </summary>
/// <param name="months">A result of massflux filter.</param>
internal sealed class DailySigmas(MassSeries months)
{
    private const int Days = 10, LearnedDays = 730, WeatherDegree = 50;

    private static readonly Basin[] Rivers =
        [.. BasinAtlas.Find("rivers").Select(BasinAtlas.ToBasin).Where(basin => basin.Area > 300_000e6)];

    private static readonly Basin[] OceanBoxes = [..
        from west in Enumerable.Range(0, 18).Select(i => 20 * i - 180)
        from south in Enumerable.Range(0, 8).Select(i => 15 * i - 60)
        let box = Footprint.Box(west, west + 20, south, south + 15)
        where box.Intersect(Regions.Land).Area < 0.002 * box.Area
        select new Basin("box", box)];

    /// <param name="setting">A scheme of tiles or a degree of harmonics, and then perhaps "+learned".</param>
    /// <returns>The errors in mm of land cells, rivers and ocean boxes, and then their percentages within one sigma.</returns>
    public double[] Run(string setting, IEnumerable<DateTime> starts)
    {
        string basis = setting.Split('+')[0];
        var unknowns = int.TryParse(basis, out int degree)
            ? new Parameterisation { Harmonics = degree }
            : new() { Tiles = TileScheme.Parse(basis) };
        var kalman = new Kalman { Unknowns = unknowns };
        kalman = setting.EndsWith("+learned", StringComparison.Ordinal) ? kalman with { Prior = Learn(unknowns.ToBasis()) } : kalman;
        var all = new List<ErrorScore[]>();
        foreach (var start in starts)
        {
            var heights = Weather(Days, seed: (ulong)start.Year);
            var month = months.During(new(start, start.AddDays(Days))).Heights.RowRange(0, 1);
            heights.AddProduct(Matrix.Of(Days, 1, (_, _) => 1), month);
            var water = WaterHistories.Of(months.Tiling, epochs => heights.RowsAt([.. epochs.Select(day => (day.Start - start).Days)]));
            var run = DailyExperiment.Run(new(water, Mission.Grace, start, Days) { MaxDegree = 60 }, kalman);
            all.Add([OnMap(run), Score(run, Rivers), Score(run, OceanBoxes)]);
        }

        return Pooled(all);
    }

    private static double[] Pooled(List<ErrorScore[]> runs)
    {
        var kinds = runs.SelectMany(run => run.Index()).GroupBy(score => score.Index, score => score.Item).ToList();
        var errors = kinds.Select(kind => 1e3 * Math.Sqrt(kind.Average(score => score.Error * score.Error)));
        return [.. errors, .. kinds.Select(kind => 100 * kind.Average(score => score.WithinOneSigma))];
    }

    /// <summary>The land's cells in the maps as they are written.</summary>
    private static ErrorScore OnMap(DailyExperiment run)
    {
        var maps = run.Result.OnGrid();
        var cells = Tiling.Whole(maps.Grid.ToMap());
        var truth = new Regridding(run.TruthTiling.Map, cells.Map, cells.Count).Apply(run.Truth);
        bool[] isOcean = cells.MostlyOcean();
        return ErrorScore.Of(Enumerable.Range(0, Days).SelectMany(day => maps.Heights(day).Cast<double>()
            .Zip(maps.Sigmas(day).Cast<double>())
            .Select((value, cell) => (cells.Tiles[cell].Area, truth[day, cell], value.First, value.Second))
            .Where((_, cell) => !isOcean[cell])));
    }

    private static ErrorScore Score(DailyExperiment run, Basin[] basins) => ErrorScore.Of(
        BasinMeans.Of(run.Result, basins).Zip(BasinMeans.Of(run.TrueSeries, basins)).SelectMany(pair =>
            Enumerable.Range(0, Days).Select(day => (1.0, pair.Second.Heights[day], pair.First.Heights[day], pair.First.Sigmas[day]))));

    private ProcessModel Learn(Basis basis)
    {
        var other = Weather(LearnedDays, seed: 1);
        var days = TrackSimulation.DaysFrom(Mission.Grace.TypicalStart, LearnedDays);
        return new ModelLearning(basis)
            .Learn([new("other weather", days, months.Tiling, k => other.Row(k).ToArray())], Progress.None).Model;
    }

    /// <summary>2 cm on land and 6 mm at sea, with equal variance in each octave of degrees. Its mass is zero.</summary>
    private Matrix Weather(int days, ulong seed)
    {
        var harmonics = new Harmonics(WeatherDegree, 1);
        double total = harmonics.Terms.Sum(term => Math.Pow(term.Degree + 3, -2));
        var coefficients = new RandomStream(seed).Normal(days, harmonics.Count);
        double kept = Math.Exp(-1 / 7.0);
        for (int day = 1; day < days; day++)
        {
            coefficients.RowRange(day, 1).Scale(Math.Sqrt(1 - kept * kept));
            coefficients.Row(day).AddScaled(coefficients.Row(day - 1), kept);
        }

        coefficients.ScaleColumns(
            [.. harmonics.Terms.Select(term => months.Love.StokesPerMetre(term.Degree) / (term.Degree + 3) / Math.Sqrt(total))]);
        var heights = new HarmonicGrid(harmonics, months.Love, months.Harmonic!.Cells).Heights(coefficients);
        heights.ScaleColumns([.. months.Tiling.MostlyOcean().Select(isOcean => isOcean ? 0.006 : 0.02)]);
        heights.AddProduct(heights * Matrix.Column(months.Tiling.AreaShares), Matrix.Of(1, heights.Columns, (_, _) => 1), -1);
        return heights;
    }
}
