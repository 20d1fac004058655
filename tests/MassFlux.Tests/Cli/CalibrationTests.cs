using MassFlux.Numerics;
using MassFlux.Tests.Support;
using static System.FormattableString;

namespace MassFlux.Tests.Cli;

/// <summary>A savanna whose gauge is the model's own flow under other parameters than the defaults.</summary>
[Trait("Speed", "Slow")]
public class CalibrationTests : TemporaryFolder
{
    private readonly List<(string Day, double Flow)> flows;

    public CalibrationTests()
    {
        var random = new RandomStream(3);
        Save("weather.csv", string.Join('\n', Enumerable.Range(0, 6 * 365).Select(day =>
        {
            double season = Math.Max(0, Math.Cos(Math.Tau * day / 365.25)) * (1 + 0.3 * Math.Sin(day / 170.0));
            return Invariant($"{Samples.Day(2001).AddDays(day):yyyy-MM-dd},{-9 * season * Math.Log(random.Uniform()):F2},22,4");
        }).Prepend("date,precipitation_mm,temperature_c,potential_evaporation_mm")));
        Save("true.csv", "parameter,value\nroot_depth_m,0.8\naquifer_share,0.8\nmax_saturated_fraction,0.4\nprecipitation_factor,1.2");
        Assert.Equal(0, Run("truth", "--parameters", PathOf("true.csv")).Code);
        var truth = new Table(PathOf("truth/daily.csv"));
        flows = [.. truth.Text("time").Zip(truth["discharge_m3s"])];
    }

    [Fact]
    public void Calibrate_OnThreeYears_FitsTheOtherThree_AndItsTableGivesTheSameRun()
    {
        Assert.Equal(0, Run("plain").Code);
        Assert.Equal(0, Calibrate("fitted", flows).Code);
        Assert.InRange(LaterEfficiency("plain"), -100, 0.7);
        Assert.InRange(LaterEfficiency("fitted"), 0.95, 1);

        Assert.Equal(0, Run("again", "--parameters", PathOf("fitted/parameters.csv")).Code);
        Assert.Equal(File.ReadAllText(PathOf("fitted/daily.csv")), File.ReadAllText(PathOf("again/daily.csv")));

        Calibrate("blind", flows.Select(day => (day.Day, IsLater(day.Day) ? 0.1 * day.Flow : day.Flow)));
        Assert.Equal(File.ReadAllText(PathOf("fitted/parameters.csv")), File.ReadAllText(PathOf("blind/parameters.csv")));
    }

    [Fact]
    public void Calibrate_ToAGaugeThatIsReadWeeklyInSomeYears_UsesThoseYears()
    {
        Assert.Equal(0, Calibrate("fitted", flows.Where((day, k) => IsLater(day.Day) || k % 7 == 0)).Code);
        Assert.InRange(LaterEfficiency("fitted"), 0.9, 1);
    }

    [Fact]
    public void Calibrate_ToAGaugeOfNoUse_IsRefusedWithTheCause()
    {
        Calibrate("out", flows.Where(day => IsLater(day.Day))).AssertRefused("gauge.csv", "0 months of the period");
        Calibrate("out", flows.Select(day => (day.Day, 1000 * day.Flow))).AssertRefused("gauge.csv", "cannot supply");
        Assert.False(Directory.Exists(PathOf("out")));
    }

    /// <summary>The forcing's 4 mm a day, with no limit of water in the wet season.</summary>
    [Fact]
    public void Evaporation_KeepsToTheForcingsPotential()
    {
        double[] evaporation = new Table(PathOf("truth/daily.csv"))["evaporation_mm"];
        Assert.InRange(evaporation.Max(), 3, 4.2);
    }

    private static bool IsLater(string day) => string.CompareOrdinal(day, "2004") > 0;

    private double LaterEfficiency(string run)
    {
        var pairs = flows.Zip(new Table(PathOf($"{run}/daily.csv"))["discharge_m3s"])
            .Where(pair => IsLater(pair.First.Day))
            .Select(pair => (Seen: pair.First.Flow, Model: pair.Second))
            .ToList();
        double mean = pairs.Average(pair => pair.Seen);
        return 1 - pairs.Sum(pair => Math.Pow(pair.Model - pair.Seen, 2)) / pairs.Sum(pair => Math.Pow(pair.Seen - mean, 2));
    }

    private Tool Calibrate(string output, IEnumerable<(string Day, double Flow)> gauge)
    {
        Save("gauge.csv", string.Join('\n', gauge.Select(day => Invariant($"{day.Day},{day.Flow}")).Prepend("date,discharge_m3s")));
        return Run(output, "--gauge", PathOf("gauge.csv"), "--calibrate", "2001/2003");
    }

    private Tool Run(string output, params string[] flags) =>
        Tool.Run(["land-model", "--forcing", PathOf("weather.csv"), "--basin", "24,26,-15,-14", .. flags, "-o", PathOf(output)]);
}
