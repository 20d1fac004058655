using MassFlux.Analysis.Months;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Analysis;

public class MonthlySeriesTests : TemporaryFolder
{
    private static readonly Epoch[] Months = KnownWater.Months(120);

    /// <summary>The truth is a trend, a season and an autoregression with a memory of five months, which the prior does not have.</summary>
    [Fact]
    public void Of_WithAYearMissing_KeepsTheRestAndFillsItWithSigmasThatHold()
    {
        var random = new RandomStream(1);
        double[][] truths = [.. Enumerable.Range(0, 200).Select(_ =>
        {
            double state = 0;
            return Vectors.Of(120, k => 0.001 * k + 0.1 * Math.Cos(Math.Tau * k / 12) + (state = 0.8 * state + 0.01 * random.Normal()));
        })];
        int[] seen = [.. Enumerable.Range(0, 120).Where(k => k is < 50 or > 60)];
        var filled = MonthlySeries.Of([.. truths.Select(truth => new BasinSeries("", 1, Months, truth, new double[120]).Only(seen))]);

        Assert.Equal(Months, filled[0].Water.Epochs);
        Assert.Equal(Enumerable.Range(0, 120).Select(k => !seen.Contains(k)), filled[0].IsFilled);
        Assert.All(seen, k => Assert.Equal(truths[0][k], filled[0].Water.Heights[k], 1e-7));
        Assert.True(filled[0].Water.Sigmas[55] > 1.1 * filled[0].Water.Sigmas[50]);
        double Share(Func<MonthlySeries, double[], int, bool> holds) =>
            filled.Zip(truths).Average(pair => Enumerable.Range(50, 11).Average(k => holds(pair.First, pair.Second, k) ? 1.0 : 0));
        Assert.InRange(Share((one, truth, k) => Math.Abs(one.Water.Heights[k] - truth[k]) < one.Water.Sigmas[k]), 0.6, 0.8);
        Assert.InRange(
            Share((one, truth, k) => Math.Abs(one.Changes[k] - (truth[k + 1] - truth[k - 1]) / 2) < one.ChangeSigmas[k]), 0.6, 0.8);
    }

    [Fact]
    public void Of_EpochsThatAreNoCalendarMonths_MovesThemAlongTheTrend()
    {
        Epoch[] late = [.. Months.Select(month => new Epoch(month.Start.AddDays(10), month.End.AddDays(10)))];
        static double Rising(Epoch epoch) => Epoch.YearsSinceOrigin(epoch.Middle);
        var monthly = MonthlySeries.Of([new("", 1, late, [.. late.Select(Rising)], [.. late.Select(_ => 0.02)])])[0];
        Assert.All(Months.Zip(monthly.Water.Heights), month => Assert.Equal(Rising(month.First), month.Second, 1e-3));
        Assert.Equal(1.0 / 12, monthly.Changes[66], 2e-3);
        Assert.Equal(0.02 / Math.Sqrt(2), monthly.ChangeSigmas[66], 3e-3);
    }

    [Fact]
    public void Of_Days_AveragesThemByMonth()
    {
        var days = KnownWater.Days(65);
        var monthly = MonthlySeries.Of([new("", 1, days, Vectors.Of(65, day => day), new double[65])])[0];
        Assert.Equal([15, 44.5], monthly.Water.Heights.Select(height => Math.Round(height, 5)));
    }

    /// <summary>Each calendar month is 0, 1 and 2 cm above its own level in the three years, so its standard deviation is 1.</summary>
    [Fact]
    public void SeriesAndExport_OfDrought_CountStandardDeviationsFromTheWholeRecordsMeans()
    {
        ResultFiles.Write(KnownWater.On(new(2, 20, 0, 2, 2), Months[..36], (k, _, _) => 10 * (k % 12) + k / 12), PathOf("a.nc"), 2);
        Tool.Json("series", PathOf("a.nc"), "--basin", "20,24,0,4", "--drought", "--period", "2005", "-o", PathOf("a.csv"));
        var table = new Table(PathOf("a.csv"));
        Assert.Equal(Enumerable.Range(0, 12).Select(month => 10.0 * month + 1), table["climatology_cm"].Select(cm => Math.Round(cm, 4)));
        Assert.All(table["drought_index"], index => Assert.Equal(-1, index, 1e-4));

        Tool.Json("export", PathOf("a.nc"), "--show", "drought", "-o", PathOf("map.csv"));
        Assert.All(new Table(PathOf("map.csv"))["drought_index"], index => Assert.Equal(1, index, 1e-4));
    }

    [Fact]
    public void Series_InAPeriod_HasThatPeriodsTrend()
    {
        ResultFiles.Write(KnownWater.On(new(2, 20, 0, 2, 2), Months, (k, _, _) => Math.Abs(k - 60)), PathOf("a.nc"), 2);
        double Trend(string period) =>
            (double)Tool.Json("series", PathOf("a.nc"), "--point", "21,1", "--period", period)["basins"]![0]!["trend_cm_per_year"]!;
        Assert.Equal(-12, Trend("2005/2009"), 0.02);
        Assert.Equal(12, Trend("2010-01/2014"), 0.02);
    }
}
