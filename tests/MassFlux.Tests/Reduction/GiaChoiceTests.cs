using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Fields;
using MassFlux.Reduction;
using MassFlux.Simulation;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Reduction;

public class GiaChoiceTests : TemporaryFolder
{
    /// <summary>The yearly rate of S₂₁ in the supplement of Peltier et al. (2018).</summary>
    private const double S21 = 1.18534912e-11;

    [Fact]
    public void Ice6G_InTheLowDegrees_HasTheRatesOfAnotherCopy()
    {
        var other = PlainField.Rows(Outside.Data("corrections/GIA.ICE-6G_D.txt.gz"));

        Assert.All(new Harmonics(PlainField.MaxDegree, 2).Terms, term => Assert.Equal(
            other[PlainField.At(term.Degree, term.IsSine ? -term.Order : term.Order)],
            GiaRates.Ice6G.PerYear[term.Degree, term.Order, term.IsSine],
            1e-17));
    }

    [Theory]
    [InlineData(true, false, -S21)]
    [InlineData(true, true, 0)]
    [InlineData(false, false, 0)]
    public void Reduce_FieldsThatNeverChange_LoseTheBuiltInModelOnlyIfWholeAndNotToldOtherwise(bool areWhole, bool givesNone, double rate)
    {
        var reducer = new Reducer { Corrections = new(Gia: givesNone ? GiaRates.None : null) };

        var reduced = reducer.Reduce(new FieldSeries(Fields(13, 4, areWhole, reboundShare: 0))).Fields!;

        int row = reduced.Harmonics.IndexOf(2, 1, isSine: true);
        Assert.Equal(rate * 365 / 365.25, reduced.Values[row, 12] - reduced.Values[row, 0], 1e-17);
    }

    [Fact]
    public void For_YearsOfWholeFieldsWithoutTheRebound_RefusesToRemoveItAgain()
    {
        Assert.Same(GiaRates.Ice6G, GiaChoice.For(new(), Fields(72, 30, areWhole: true, reboundShare: 0.7), 30).Removed);

        var corrected = Fields(72, 30, areWhole: true, reboundShare: 0.1);
        Assert.Contains("already corrected for GIA", Assert.Throws<BadInputException>(() => GiaChoice.For(new(), corrected, 30)).Message);
        Assert.Empty(GiaChoice.For(new(Gia: GiaRates.None), corrected, 30).Provenance.Warnings);
    }

    [Fact]
    public void For_AnomaliesThatShowTheRebound_TakesAllOfItForAnError()
    {
        Assert.Equal(1, GiaChoice.For(new(), Fields(72, 30, areWhole: false, reboundShare: 1), 30).Error!.RelativeError);
        Assert.Null(GiaChoice.For(new(), Fields(72, 30, areWhole: false, reboundShare: 0), 30).Error);
    }

    [Fact]
    public void Filter_OfAnExportWithAModelGivenAgain_RemovesItOnce()
    {
        string fields = MadeFields.Save(Fields(13, 4, areWhole: true, reboundShare: 0), PathOf("fields"));
        Tool.Json("filter", fields, "--gaussian", "0", "-o", PathOf("once.nc"));
        Tool.Json("export", PathOf("once.nc"), "--stokes", PathOf("export"), "--max-degree", "4");

        var summary = Tool.Json("filter", PathOf("export"), "--gia", "ICE-6G_D", "--gaussian", "0", "-o", PathOf("again.nc"));

        var again = ResultFiles.Read(PathOf("again.nc")).ToStokes(4).Select(field => field.Coefficients[2, 1, isSine: true]).ToList();
        Assert.Equal(-S21 * 365 / 365.25, again[12] - again[0], 1e-16);
        Assert.Contains(summary["warnings"]!.AsArray(), warning => ((string)warning!).Contains("not removed as well"));
    }

    private static List<GravityModel> Fields(int months, int degree, bool areWhole, double reboundShare) =>
        Level2Simulation.Months(Samples.Day(2022), months).ConvertAll(epoch =>
        {
            var field = new StokesField(degree);
            field[2, 0] = areWhole ? Samples.C20 : 0;
            field.Values.AsSpan()
                .AddScaled(GiaRates.Ice6G.PerYear.ToDegree(degree).Values, reboundShare * (epoch.Middle - Samples.Day(2022)).Days / 365.25);
            return new GravityModel($"{epoch}", field, new(degree)) { Epoch = epoch };
        });
}
