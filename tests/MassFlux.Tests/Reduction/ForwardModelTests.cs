using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Estimation.Bases;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Reduction;
using MassFlux.Simulation;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Reduction;

[Trait("Speed", "Slow")]
public class ForwardModelTests
{
    private const int Degree = 5;

    private static readonly TileScheme Scheme = TileScheme.Parse("equal-area:20");
    private static readonly Tiling Tiling = Tiling.Split(Scheme.Cells(), Regions.BuiltIn);
    private static readonly TileBasis Basis = new(Domain.Of(Tiling), LoveNumbers.HanWahr);
    private static readonly Epoch Years = new(Samples.Day(2000), Samples.Day(2020));

    [Fact]
    public void On_AMetreEverywhere_KeepsTheIceFreeLandAndTakesItsMassFromTheOcean()
    {
        var grid = Tiling.Whole(Grid.Global(10).ToMap());
        var model = new LandForwardModel(
            "model", Years, WaterHistories.Of(grid, epochs => Matrix.Of(epochs.Count, grid.Count, (_, _) => 1)));
        double[] heights = model.On(Basis, [Samples.Month(2010, 1)])(Samples.Month(2010, 1));
        double At(double longitude, double latitude) => heights[Tiling.Map.ZoneAt(longitude, latitude)];

        Assert.Equal(1, At(20, 10), 0.02);
        Assert.All(new[] { At(-40, 72), At(0, -85), At(-19, 64.7), At(-142, 61) }, height => Assert.Equal(0, height, 0.05));
        Assert.Equal(At(-150, 0), At(-30, 40));

        // 133 million km² of ice-free land, less the glaciated areas, over 362 of ocean.
        Assert.Equal(-0.355, At(-150, 0), 0.01);
        Assert.Equal(0, heights.Dot([.. Tiling.Tiles.Select(tile => tile.Area)]) / Footprint.Globe.Area, 1e-14);
    }

    /// <summary>The tiles far outnumber the coefficients, so no prior could find this water without the model.</summary>
    [Theory]
    [InlineData("constraints")]
    [InlineData("mascons")]
    [InlineData("kalman")]
    public void Estimate_APerfectModelAndNoNoise_GivesTheModelBack(string estimator)
    {
        var data = new RandomNormals(Degree, 3);
        Matrix Map(Epoch epoch) => new RandomStream((ulong)epoch.Start.DayOfYear).Normal(Tiling.Count, 1);
        var water = WaterHistories.Of(Tiling, epochs => Matrix.SideBySide([.. epochs.Select(Map)]).Transposed.Copy());
        var reducer = new Reducer { ForwardModel = new LandForwardModel("model", Years, water) };
        var basis = estimator == "mascons" ? new(Domain.Of(IceTiling.Of(Scheme, [])), LoveNumbers.HanWahr) : Basis;
        var truth = Matrix.SideBySide([.. data.Epochs.Select(reducer.ForwardModel.On(basis, data.Epochs)).Select(Matrix.Column)]);
        data.Observe(basis.LoadingTo(data.Harmonics).Apply(truth));

        var constraints = estimator == "constraints" ? new Constraints { Damping = 1, Length = 2e6 } : null;
        var kalman = new Kalman { Unknowns = new() { Tiles = Scheme }, Reducer = reducer, Prior = new SelfTunedPrior(0.1, 0.01) };
        var result = estimator == "kalman"
            ? kalman.Estimate(data.Stokes)
            : new Mascons { Tiles = Scheme, Reducer = reducer, Constraints = constraints }.Estimate(data.Stokes);
        Plain.AssertClose(truth.Transposed.Copy(), result.Heights.RowRange(0, 3), 1e-8);
    }

    /// <summary>On a sphere, a step from −1 to 1 at the equator has the coefficients (Pₙ₋₁(0) − Pₙ₊₁(0)) / √(2n + 1).</summary>
    [Fact]
    public void ToStokes_AStepAtTheEquator_HasTheClosedFormUpToDegree120()
    {
        var tiling = Tiling.Split(TileScheme.Parse("latlon:30").Cells(), new([Regions.Ocean], Footprint.Globe.Map));
        var heights = Matrix.Of(1, tiling.Count, (_, tile) => tiling.Tiles[tile].Centre.Z > 0 ? 1 : -1);
        var series = new MassSeries(tiling, [Years], heights, new([heights], Matrix.Identity(1)), LoveNumbers.HanWahr, Provenance.None);
        var field = series.ToStokes(120).Single().Coefficients;
        static double AtEquator(int n) => Plain.Legendre(n, 0, 0) / Math.Sqrt(2 * n + 1);
        Plain.AssertClose(
            LoveNumbers.HanWahr.StokesPerMetre(119) * (AtEquator(118) - AtEquator(120)) / Math.Sqrt(239), field[119, 0], 0.02);
        Assert.Equal(0, field[120, 0], 1e-6 * Math.Abs(field[119, 0]));
    }

    [Fact]
    public void Estimate_NotesAndGiaWithNormalEquations_PutTheirValuesInTheField()
    {
        const double Rate = 2e-9, Precise = 1e-13;
        var data = new RandomNormals(Degree, 3);
        var rates = new StokesField(Degree) { [4, 2] = Rate };
        double[] years = [.. data.Epochs.Select(epoch => Epoch.YearsSinceOrigin(epoch.Middle))];

        // The satellites see the rebound, and a C₂₀ that is wrong.
        var seen = new Matrix(data.Size, 3);
        seen.Row(data.Harmonics.IndexOf(4, 2)).AddScaled([.. years.Select(time => time - years.Average())], Rate);
        seen.Row(data.Harmonics.IndexOf(2, 0)).AddScaled([1, -3, 2], 1e-9);
        data.Observe(seen);
        TechnicalNote Note(string name, double mean, params (int Degree, int Order, bool IsSine)[] terms) =>
            new(name, name, [.. terms.SelectMany(term =>
                data.Epochs.Select((epoch, k) => new NoteValue(epoch, term.Degree, term.Order, term.IsSine, mean + 1e-10 * k, Precise)))]);
        var mascons = new Mascons
        {
            Tiles = Scheme,
            Corrections = new(
                Note("TN-13", 0, (1, 0, false), (1, 1, false), (1, 1, true)), Note("TN-14", Samples.C20, (2, 0, false)), new("gia", rates)),
            Constraints = new() { Damping = 1e-2, Length = 2e6 },
            Stopping = new(1e-8, 500),
        };

        Assert.All(mascons.Estimate(data.Stokes).ToStokes(Degree).Index(), field =>
        {
            Assert.Equal(1e-10 * (field.Index - 1), field.Item.Coefficients[2, 0], 2e-12);
            Assert.Equal(1e-10 * (field.Index - 1), field.Item.Coefficients[1, 1], 2e-12);
            Assert.Equal(0, field.Item.Coefficients[4, 2], 2e-12);
        });
    }
}
