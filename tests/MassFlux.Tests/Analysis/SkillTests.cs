using MassFlux.Analysis;
using MassFlux.Earth;
using static MassFlux.Tests.Support.KnownWater;
using static MassFlux.Tests.Support.Samples;

namespace MassFlux.Tests.Analysis;

public class SkillTests
{
    /// <summary>The differences are 1, 2, 2, 0, 0; the sums of squares about the means 6 and 10, and of products 6.</summary>
    [Fact]
    public void Scores_OfFivePairs_AreThoseWorkedByHand()
    {
        double[] estimate = [2, 4, 5, 4, 5], reference = [1, 2, 3, 4, 5];
        Assert.Equal(1, Skill.MeanDifference(estimate, reference), 1e-12);
        Assert.Equal(Math.Sqrt(9 / 5.0), Skill.Rmsd(estimate, reference), 1e-12);
        Assert.Equal(Math.Sqrt(4 / 5.0), Skill.CentredRmsd(estimate, reference), 1e-12);
        Assert.Equal(1 - Math.Sqrt(4 / 10.0), Skill.RmsReduction(estimate, reference)!.Value, 1e-12);
        Assert.Equal(1 - 9 / 10.0, Skill.NashSutcliffe(estimate, reference)!.Value, 1e-12);
        Assert.Equal(6 / Math.Sqrt(60), Skill.Correlation(estimate, reference)!.Value, 1e-12);
        Assert.Null(Skill.Correlation(estimate, [0.3, 0.1 + 0.2, 0.3, 0.3, 0.3]));
        Assert.Null(Skill.NashSutcliffe(estimate, [1, 1, 1, 1, 1]));
    }

    [Fact]
    public void FirstDifferences_AcrossAGap_AreNotTaken() =>
        Assert.Equal([1, -3], Skill.FirstDifferences([Month(2005, 1), Month(2005, 2), Month(2005, 4), Month(2005, 5)], [1, 2, 9, 6]));

    [Fact]
    public void GapsBefore_MissingEpochs_AreGapsButShortMonthsAreNot()
    {
        Epoch[] months = [.. Months(8).Where((_, k) => k != 5)];
        months[1] = new(months[1].Start, months[1].Start.AddDays(13));
        Assert.Equal([5], Sampling.GapsBefore(months));
        Assert.Equal([1], Sampling.GapsBefore([months[0], months[^1]]));
        Assert.Equal([3], Sampling.GapsBefore([.. Days(9).Where((_, k) => k != 3)]));
        Assert.Empty(Sampling.GapsBefore([.. Days(90).Where((_, k) => k % 10 == 0)]));
    }

    [Fact]
    public void FirstDifferences_OfWeeklyVisits_AreTakenBetweenThem() =>
        Assert.Equal([1, 2, 4], Skill.FirstDifferences([.. Days(29).Where((_, k) => k is 0 or 7 or 14 or 21)], [1, 2, 4, 8]));

    [Fact]
    public void Detrended_AStraightLine_LeavesNothingToCorrelate() =>
        Assert.Equal(new double[50], Skill.Detrended(Days(50), [.. Enumerable.Range(0, 50).Select(k => 0.7 + 0.1 * k)]));

    [Fact]
    public void Anomalies_OfMonths_LoseTheMeanOfTheirCalendarMonth()
    {
        Epoch[] months = [Month(2005, 1), Month(2005, 7), Month(2006, 1), Month(2006, 3), Month(2006, 7)];
        Assert.Equal([-1, 5, 1, -5], Skill.Anomalies(months, [1, 30, 3, 99, 20]));
        Assert.Empty(Skill.Anomalies(Months(12), [.. Enumerable.Range(0, 12).Select(k => (double)k * k)]));
    }

    /// <summary>A mean over 31 days keeps sin(x)/x of an annual wave, with x = 31π/365.</summary>
    [Fact]
    public void Anomalies_OfDays_LoseTheMeanWithinFifteenDays()
    {
        double[] values = [.. Enumerable.Range(0, 730).Select(k => double.CosPi(2 * k / 365.0) + (k < 365 ? 1 : -1))];
        Assert.Equal(2 - Math.Sin(31 * Math.PI / 365) / (31 * Math.PI / 365), Skill.Anomalies(Days(730), values)[0], 1e-4);
    }

    /// <summary>|R| = 0.62, so t = −0.1 √(102 · 1.1 / (2 · 1.02 · 0.62 + 0.45² · 0.9³)). The p-value is SciPy's.</summary>
    [Fact]
    public void HotellingWilliams_OfThreeCorrelations_IsThatWorkedByHand()
    {
        var test = HotellingWilliams.Of(0.4, 0.5, 0.1, 103)!;
        Assert.Equal((-0.8913, 100, 0.3749), (Math.Round(test.T, 4), test.DegreesOfFreedom, Math.Round(test.P, 4)));
        Assert.Null(HotellingWilliams.Of(0.4, 0.4, 1, 103));
    }

    [Fact]
    public void Over_CoarserSpans_AveragesByOverlapWhereHalfIsFilled()
    {
        var days = new DatedSeries("days", Unit.Unknown, Days(45).Select((day, k) => (day, k + 1.0)));
        Epoch part = new(Day(2005).AddHours(12), Day(2005, 1, 3));
        Assert.Equal([16, double.NaN, 2.5 / 1.5], days.Over([Month(2005, 1), new(Day(2005, 2, 2), Day(2005, 3, 2)), part], 30));
    }

    [Fact]
    public void Over_SpansOfTheSameResolution_BlendsNoNeighbours()
    {
        var months = new DatedSeries("months", Unit.Unknown, Months(3).Zip([1.0, 10, 100]));
        Assert.Equal([10], months.Over([new(Day(2005, 2, 10), Day(2005, 3, 12))], 30));
    }

    [Fact]
    public void Comparison_OfVisitsOnceAMonth_KeepsThem()
    {
        var visits = new DatedSeries(
            "well", Unit.Unknown, Months(6).Select((month, k) => (new Epoch(month.Start, month.Start.AddDays(1)), 2.0 * k)));
        Assert.Equal(
            [0, 2, 4, 6, 8, 10],
            new Comparison([new("maps", Unit.Unknown, Months(6).Select(month => (month, 1.0))), visits], new()).Values[1]);
    }

    [Fact]
    public void Comparison_Prepared_DropsZerosAndThenTrends()
    {
        DatedSeries Of(params double[] values) => new("days", Unit.Unknown, Days(values.Length).Zip(values));
        DatedSeries[] pair = [Of(0, 0, 3, 0, 0), Of(0, 1, 2, 3, 0)];
        Assert.Equal([[0, 3, 0], [1, 2, 3]], new Comparison(pair, new(DropsZeros: true)).Values);
        Assert.Equal([[-1, 2, -1], [0, 0, 0]], new Comparison(pair, new(DropsZeros: true, Detrends: true)).Values);
        Assert.Equal(
            [1.5, 3.5, 5.5], new Comparison([Of(1, 2, 3, 4, 5, 6), Of(1, 1, 1, 1, 1, 1)], new(Interval: Interval.OfDays(2))).Values[0]);
    }

    [Fact]
    public void BestLag_OfDaysAgainstMonths_ResolvesTheDelayInDays()
    {
        static double Water(DateTime time) => Math.Sin(Epoch.DaysSinceOrigin(time) / 58) + Math.Sin(Epoch.DaysSinceOrigin(time) / 23);
        var days = Days(1461);
        var storage = new DatedSeries("storage", Unit.Unknown, Months(48).Select(month =>
            (month, days.Where(day => month.Contains(day.Middle)).Average(day => Water(day.Middle)))));
        var river = new DatedSeries("river", Unit.Unknown, days.Select(day => (day, Water(day.Middle.AddDays(-11)))));
        var comparison = new Comparison([storage, river], new());
        Assert.Equal((11, -11), (comparison.BestLag(0, 1)!.Value.Days, comparison.BestLag(1, 0)!.Value.Days));
    }

    [Fact]
    public void BestLag_OfHoursAgainstDays_FindsADelayOfWeeksToTheHour()
    {
        static double Water(DateTime time) => Math.Sin(Epoch.DaysSinceOrigin(time) / 17) + Math.Sin(Epoch.DaysSinceOrigin(time) / 5);
        var hours = Enumerable.Range(0, 24 * 120).Select(k => new Epoch(Day(2005).AddHours(k), Day(2005).AddHours(k + 1)));
        var maps = new DatedSeries("maps", Unit.Unknown, Days(120).Select(day => (day, Water(day.Middle))));
        var gauge = new DatedSeries("gauge", Unit.Unknown, hours.Select(hour => (hour, Water(hour.Middle.AddHours(-485)))));
        Assert.Equal(485, 24 * new Comparison([maps, gauge], new()).BestLag(0, 1)!.Value.Days, 1e-6);
    }

    /// <summary>Readings 30 days apart cannot tell a wave beyond 365.25/60 cycles a year from a slower one.</summary>
    [Fact]
    public void Frequencies_OfSpotReadings_EndAtTheirNyquistFrequency() =>
        Assert.InRange(Spectrum.Frequencies([.. Days(3000).Where((_, k) => k % 30 == 0)])[^1], 5.9, 365.25 / 60);

    [Fact]
    public void Amplitudes_OfAWaveWithGaps_PeakAtItsSize()
    {
        Epoch[] months = [.. Months(120).Where((_, k) => k / 12 != 4)];
        double[] values = [.. months.Select(month => 7 + 3 * Math.Sin(2 * Math.Tau * Epoch.YearsSinceOrigin(month.Middle) + 1))];
        double[] frequencies = Spectrum.Frequencies(months);
        var (frequency, amplitude) = frequencies.Zip(Spectrum.Amplitudes(months, values, frequencies)).MaxBy(line => line.Second);
        Assert.Equal(2, frequency, 0.02);
        Assert.Equal(3, amplitude, 0.03);
    }

    /// <summary>Sturm's equation on a calculator, for the days 32, −92 and −1.</summary>
    [Theory]
    [InlineData("alpine", 1.0, 2, 1, 0.303929)]
    [InlineData("tundra", 0.1, 10, 1, 0.0179273)]
    [InlineData("taiga", 0.5, 12, 31, 0.1085)]
    [InlineData("prairie", 0.2, 8, 1, double.NaN)]
    [InlineData("maritime", 0, 8, 1, 0)]
    public void WaterIn_ADepthOfSnow_FollowsSturm(string name, double depth, int month, int day, double water) =>
        Assert.Equal(water, SnowClass.All.Single(one => one.Name == name).WaterIn(depth, Day(2005, month, day)), 1e-6);
}
