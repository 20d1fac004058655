using System.Text.Json.Nodes;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Reduction;
using MassFlux.Simulation;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Analysis;

public class TrendBudgetTests : TemporaryFolder
{
    private static readonly Tiling Tiles = Tiling.Whole(Grid.Global(90).ToMap());
    private static readonly List<Epoch> Months = Level2Simulation.Months(Samples.Day(2008), 48);

    /// <summary>The only error in time is a drift of 3 mm a year, and the water has no scatter.</summary>
    [Fact]
    public void Series_OfAStoredResult_AddsThePartsInSquares()
    {
        var drift = Matrix.Of(Months.Count, 1, (k, _) => Years(k));
        var errors = new ErrorSamples([Matrix.Of(2, Tiles.Count, (draw, _) => draw == 0 ? 0.003 : -0.003)], drift)
        {
            Modes = new(drift, [0]),
            GiaTrends = Matrix.Of(1, Tiles.Count, (_, _) => 0.004),
        };

        var (basin, warnings) = Series(errors);

        Assert.Equal(0.3, (double)basin["trend_budget_cm_per_year"]!["solution"]!, 1e-5);
        Assert.Equal(0.4, (double)basin["trend_budget_cm_per_year"]!["gia"]!, 1e-5);
        Assert.Equal(0.5, (double)basin["trend_sigma_cm_per_year"]!, 1e-5);
        Assert.Null(basin["note"]);
        Assert.Empty(warnings);
    }

    [Fact]
    public void Series_OfAResultWithoutABudget_SaysWhatItsSigmaLeavesOut()
    {
        var (basin, warnings) = Series(new([Matrix.Of(2, Tiles.Count, (_, _) => 0.01)], Matrix.Of(Months.Count, 1, (_, _) => 1)));

        Assert.Null(basin["trend_budget_cm_per_year"]!["solution"]);
        Assert.Contains("leaves out", (string)basin["note"]!);
        Assert.Contains("no full error budget", warnings);
    }

    [Theory]
    [InlineData(new double[] { -5 }, 1)]
    [InlineData(new double[] { -5, -5, -5 }, 1)]
    [InlineData(new double[] { 1, 3, 8 }, 3.611094017)]
    public void GiaError_OfOneModelOrSeveral_IsAFifthOfTheFirstAndTheirStandardDeviation(double[] rates, double expected)
    {
        var harmonics = new Harmonics(2);
        GiaRates Model(double rate) => new("model", new(harmonics, Vectors.Of(harmonics.Count, _ => rate)));
        var maps = new GiaError([.. rates.Select(Model)]).Maps(harmonics, fields => fields.Transposed);
        Assert.Equal(expected, Math.Sqrt(maps.CopyColumn(harmonics.IndexOf(2, 1)).SumOfSquares()), 1e-8);
    }

    private static double Years(int k) => (Months[k].Middle - Months[0].Middle).TotalDays / 365.25;

    private (JsonNode Basin, string Warnings) Series(ErrorSamples errors)
    {
        var heights = Matrix.Of(Months.Count, Tiles.Count, (k, _) => 0.01 * Years(k));
        ResultFiles.Write(new(Tiles, Months, heights, errors, LoveNumbers.HanWahr, Provenance.None), PathOf("a.nc"), gridStep: 90);
        var run = Tool.Run("series", PathOf("a.nc"), "--basin", "land", "--json");
        return (JsonNode.Parse(run.Output)!["basins"]![0]!, run.Errors);
    }
}
