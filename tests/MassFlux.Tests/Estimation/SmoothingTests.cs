using MassFlux.Earth;
using MassFlux.Estimation.Filtering;
using MassFlux.Formats;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Estimation;

public class SmoothingTests : TemporaryFolder
{
    [Theory]
    [InlineData(100e3, 120)]
    [InlineData(300e3, 60)]
    [InlineData(1000e3, 30)]
    public void GaussianWeights_AreTheKernelsLegendreCoefficients(double radius, int degree)
    {
        double b = Math.Log(2) / (1 - Math.Cos(radius / Planet.Radius));
        double Moment(int n) => MathNet.Numerics.Integrate.GaussLegendre(
            psi => Math.Exp(-b * (1 - Math.Cos(psi))) * Legendre(n, Math.Cos(psi)) * Math.Sin(psi), 0, 8 * radius / Planet.Radius, 256);
        double[] weights = GaussianFilter.Weights(radius, degree);
        Assert.All([1, 2, degree / 2, degree], n => Assert.Equal(Moment(n) / Moment(0), weights[n], 1e-9));
    }

    [Fact]
    public void Destriping_RemovesWhatIsSmoothInEachParity_AndKeepsTheRestAndLowOrders()
    {
        var blocks = new Harmonics(60).Blocks;
        double[] Filtered(int order, Func<int, double> value) =>
            (new DestripingFilter().For(blocks[2 * order]) * Matrix.Of(61 - order, 1, (i, _) => value(i))).CopyColumn(0);
        static double Stripes(int i) => i % 2 == 0 ? 3 + i * i : 5 - i;
        Assert.All(Filtered(20, Stripes), rest => Assert.Equal(0, rest, 1e-8));
        Assert.Equal(Stripes(7), Filtered(4, Stripes)[7]);

        // A quadratic through five points has 17/35 of the middle one (Savitzky and Golay 1964).
        Assert.Equal(18.0 / 35, Filtered(20, i => i == 20 ? 1 : 0)[20], 1e-12);
    }

    [Fact]
    public void Filter_OfAFolder_UsesItsCorrectionsAndLeavesOutCompanionsAndLateFields()
    {
        Epoch[] months = [.. Enumerable.Range(7, 4).Select(month => Samples.Month(2016, month))];
        Array.ForEach(months, month => Save($"in/GSM-{month.Start.Month}", Samples.Level2(month, seed: month.Start.Month)));
        Save("in/GAC-7", Samples.Level2(months[0], product: "GAC"));
        Save("in/notes/b.txt", Samples.Note14());
        Save("in/notes/a.txt", Samples.Note13(months));
        Save("in/GIA.txt", Samples.Gia());

        // The invented fields and notes disagree in C₃₀ by metres of water.
        Tool.Run("filter", PathOf("in"), "-o", PathOf("a.nc")).AssertRefused("cannot be water", "--accept-doubtful");
        var run = Tool.Run("filter", PathOf("in"), "--accept-doubtful", "-o", PathOf("a.nc"));
        Assert.True(run.Code == 0, run.Errors);
        Assert.Matches("note: .*GAC-7", run.Errors);
        Assert.Matches("warning: .*newer than b.txt.*GSM-10", run.Errors);
        var result = ResultFiles.Read(PathOf("a.nc"));
        Assert.Equal(months[..3], result.Epochs);
        Assert.Equal(["a.txt", "GIA.txt"], [result.Provenance.Entries["correction_degree1"], result.Provenance.Entries["correction_gia"]]);

        string given = Save("own.txt", Samples.Note13(months));
        var summary = Tool.Json("filter", PathOf("in"), "--degree1", given, "--period", "2016-08/2016-09", "-o", PathOf("a.nc"));
        Assert.Equal((given, 2), ((string)summary["correction_degree1"]!, (int)summary["epochs"]!));

        Save("in/GSM-11", "<html>Log in</html>");
        Tool.Run("filter", PathOf("in"), "-o", PathOf("a.nc")).AssertRefused("GSM-11", "web page");
    }

    private static double Legendre(int degree, double x) => Enumerable.Range(1, degree)
        .Aggregate((Before: 0.0, Now: 1.0), (p, n) => (p.Now, ((2 * n - 1) * x * p.Now - (n - 1) * p.Before) / n)).Now;
}
