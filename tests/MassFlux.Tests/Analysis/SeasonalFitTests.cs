using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Simulation;
using MassFlux.Surface;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Analysis;

public class SeasonalFitTests
{
    [Fact]
    public void Of_MonthlyMeansOfAKnownCurve_GivesItsTerms()
    {
        static double Curve(double days) => 0.3 - 0.02 * days / 365.25 + 0.15 * Math.Cos(Math.Tau * (days - 110) / 365.25);
        var fit = SeasonalFit.Of(Series(60, epoch =>
            Enumerable.Range(0, 500).Average(i => Curve((epoch.Start - Samples.Day(2002)).TotalDays + (i + 0.5) * epoch.Days / 500))))!;
        Assert.Equal(-0.02, fit.Trend!.Value.Value, 1e-7);
        Assert.Equal(0.15, fit.AnnualAmplitude.Value, 1e-7);
        Assert.Equal(110, fit.AnnualPeakDay.Value, 1e-4);
    }

    [Fact]
    public void Of_PersistentNoise_HasATrendSigmaLikeTheScatterOfTrends()
    {
        var random = new RandomStream(4);
        double noise = 0;
        var trends = Enumerable.Range(0, 300)
            .Select(_ => SeasonalFit.Of(Series(200, _ => noise = 0.7 * noise + random.Normal()))!.Trend!.Value)
            .ToList();
        Plain.AssertClose(Math.Sqrt(trends.Average(trend => trend.Value * trend.Value)), trends.Average(trend => trend.Sigma), 0.2);
    }

    [Fact]
    public void Of_ShortSeries_LeavesOutWhatItCannotTell()
    {
        Assert.Null(SeasonalFit.Of(Series(5, _ => 1)));
        Assert.Null(SeasonalFit.Of(Series(12, _ => 1))!.Trend);
    }

    [Fact]
    public void Of_AFewMonthsOverManyYears_TakesNoTrendForAWave()
    {
        Epoch[] months = [.. KnownWater.Months(156).Where((_, k) => k % 13 == 0)];
        var fit = SeasonalFit.Of(months, [.. months.Select(month => -0.12 * (month.Middle - months[0].Middle).TotalDays / 365.25)])!;
        Assert.Equal(0, fit.AnnualAmplitude.Value, 1e-9);
        Assert.Equal(-0.12, fit.Trend!.Value.Value, 1e-9);
    }

    private static BasinSeries Series(int months, Func<Epoch, double> height)
    {
        var epochs = Level2Simulation.Months(Samples.Day(2002), months);
        return new("basin", 1e12, epochs, [.. epochs.Select(height)], new double[months]);
    }
}
