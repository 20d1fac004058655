using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Analysis;

public class SeasonalRegressionTests
{
    /// <summary>A zigzag from day to day has no part in the slow terms, so it is all that is left.</summary>
    [Fact]
    public void Fit_TrendWaveAndZigzag_FindsEach()
    {
        var epochs = KnownWater.Days(4 * 365);
        var heights = Matrix.Of(epochs.Length, 2, (day, place) =>
            (place + 1) * (5 - 0.3 * day / 365.25 + 0.2 * Math.Sin(Math.Tau * day / 365.25 + 1) + (day % 2 == 0 ? 0.01 : -0.01)));
        var maps = new SeasonalRegression(epochs, heights);
        Assert.Equal([-0.3, -0.6], maps.Trend!.Select(value => Math.Round(value, 3)));
        Assert.Equal([0.2, 0.4], maps.AnnualAmplitude!.Select(value => Math.Round(value, 3)));
        Assert.Equal([0.01, 0.02], maps.Scatter!.Select(value => Math.Round(value, 4)));
    }

    [Fact]
    public void Fit_FewEpochs_GivesOnlyWhatTheyTell()
    {
        var three = new SeasonalRegression(KnownWater.Months(3), Matrix.Column([1, 3, 5]));
        Assert.Equal((null, null, 2), (three.Trend, three.AnnualAmplitude, Math.Round(three.Scatter![0], 12)));
        Assert.Null(new SeasonalRegression(KnownWater.Months(1), Matrix.Column([1])).Scatter);
        Assert.True(new SeasonalRegression(KnownWater.Months(12), new Matrix(12, 1)) is { Trend: null, AnnualAmplitude: [0] });
    }

    [Fact]
    public void Fit_MeansOfWholeYears_HasTheTrendAlone()
    {
        Epoch[] years = [.. Enumerable.Range(2005, 4).Select(year => new Epoch(Samples.Day(year), Samples.Day(year + 1)))];
        var fit = new SeasonalRegression(years, Matrix.Column([9, 7, 5, 3]));
        Assert.Equal(-2, fit.Trend![0], 0.002);
        Assert.Null(fit.AnnualAmplitude);
    }
}
