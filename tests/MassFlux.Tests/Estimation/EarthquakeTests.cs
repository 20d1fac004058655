using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Simulation;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Estimation;

/// <summary>A made-up earthquake off Angola raises the sea floor and lowers the coast, while the land gains 2 cm of water a year.</summary>
[Trait("Speed", "Slow")]
public class EarthquakeTests : TemporaryFolder
{
    private static readonly Earthquake Angola = new("Angola", Samples.Day(2010, 7, 16), 12, -12, 9);
    private static readonly Basin Coast = new("coast", Footprint.Box(13, 19, -16, -8).Intersect(Regions.Land));
    private static readonly List<Epoch> Months = Level2Simulation.Months(Samples.Day(2008), 60);

    [Fact]
    public void Estimate_WithTheEarthquake_LeavesTheWaterWithinItsSigma()
    {
        var tiling = Tiling.Whole(TileScheme.EqualArea(2).Cells());
        double Bump(int tile, double longitude) =>
            Math.Exp(-Math.Pow((tiling.Tiles[tile].Centre - Ellipsoid.Position(longitude, -12)).Length / 200e3, 2));
        bool[] isOcean = tiling.MostlyOcean();
        double Height(int k, int tile)
        {
            double since = (Months[k].Middle - Angola.Time).TotalDays;
            double quake = since < 0 ? 0 : 1 + 0.1 * Math.Log(1 + since / 100);
            return (isOcean[tile] ? -0.008 : 0.02) * k / 12 + quake * 1.5 * (Bump(tile, 10) - Bump(tile, 14.5));
        }

        var data = Level2Simulation.Observe(tiling, Months, Matrix.Of(Months.Count, tiling.Count, Height), maxDegree: 36, seed: 3);
        (double Error, double Sigma, Provenance Provenance) Solve(params Earthquake[] earthquakes)
        {
            var mascons = new Mascons { Tiles = TileScheme.EqualArea(5), Corrections = data.Corrections, Earthquakes = earthquakes };
            var result = mascons.Estimate(data.Fields);
            var fit = SeasonalFit.Of(result.MeanOver(Coast))!;
            return (Math.Abs(fit.Trend!.Value.Value - 0.02), fit.TrendBudget!.Solution!.Value, result.Provenance);
        }

        var (error, sigma, provenance) = Solve(Angola);
        double errorIfKept = Solve().Error;
        TestContext.Current.TestOutputHelper!.WriteLine($"{error} ± {sigma}, or {errorIfKept} if kept");
        Assert.InRange(error, 0, 2 * sigma);
        Assert.InRange(error, 0, errorIfKept / 5);
        Assert.Equal("Angola 2010-07-16 Mw 9.0", provenance.Entries["earthquakes_removed"]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Estimate_WithAStepInTheLastMonthButOne_LeavesTheSeaWithinItsSigma(bool isConstrained)
    {
        var months = Months[..32];
        var tiling = Tiling.Whole(TileScheme.EqualArea(2).Cells());
        double Step(int tile) => -1.5 * Math.Exp(-Math.Pow((tiling.Tiles[tile].Centre - Ellipsoid.Position(9, -12)).Length / 250e3, 2));
        double After(int k) => Math.Clamp((months[k].End - Angola.Time).TotalDays / months[k].Days, 0, 1);
        var data = Level2Simulation.Observe(
            tiling, months, Matrix.Of(months.Count, tiling.Count, (k, tile) => After(k) * Step(tile)), 24, seed: 3);
        BasinSeries Sea(params Earthquake[] earthquakes) => new Mascons
        {
            Tiles = TileScheme.EqualArea(7),
            Corrections = data.Corrections,
            Earthquakes = earthquakes,
            Constraints = isConstrained ? new() { Length = 700e3, Damping = 100 } : null,
        }.Estimate(data.Fields).MeanOver(new("sea", Footprint.Box(5, 11, -15, -9)));

        var (removed, kept) = (Sea(Angola), Sea());

        Assert.InRange(-kept.Heights[^1], 0.1, 1.5);
        Assert.Equal(0, removed.Heights[^1], Math.Min(3 * removed.Sigmas[^1], -kept.Heights[^1] / 10));
    }

    [Fact]
    public void Choice_OfFiveYears_HasThoseInsideAndTheGreatOnesThatStillRelax() => Assert.Equal(
        ["Sumatra-Andaman", "Nias", "Kuril", "Bengkulu", "Samoa", "Maule", "Tohoku", "Wharton Basin"],
        Earthquake.Great.During(Months, zero: []).Select(earthquake => earthquake.Name));

    [Theory]
    [InlineData("2010-07-16,12,-12")]
    [InlineData("2010,12,-12,9")]
    [InlineData("2010-07-16,12,-12,19")]
    public void Flag_ThatIsNoEarthquake_IsRefused(string text) =>
        Assert.Contains("--earthquake", Tool.Run("mascons", "fields", "--earthquake", text, "-o", PathOf("a.nc")).Errors);
}
