using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Observations;
using MassFlux.Observations.Fields;
using MassFlux.Reduction;
using MassFlux.Simulation;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Reduction;

public class FieldReductionTests : TemporaryFolder
{
    private static readonly Epoch[] Summer = [Samples.Month(2016, 7), Samples.Month(2016, 8), Samples.Month(2016, 9)];

    [Fact]
    public void Reduce_AllCorrectionsAgainstAStaticField_GivesTheAnomaliesWorkedByHand()
    {
        var corrections = new Corrections(
            GravityFiles.ReadTechnicalNote(Save("13", Samples.Note13(Summer))),
            GravityFiles.ReadTechnicalNote(Save("14", Samples.Note14())),
            GravityFiles.ReadGiaRates(Save("gia", Samples.Gia())));
        var baseline = Baseline.Of(GravityFiles.ReadField(Save("static", Samples.Icgem("STATIC"))), Summer[1].Middle.AddDays(-3652.5));
        var reduced = new Reducer { Corrections = corrections, Baseline = baseline, MaxDegree = 6 }.Reduce(Series(Summer));
        var observations = reduced.Fields!;

        double August(int n, int m) => observations.Values[observations.Harmonics.IndexOf(n, m), 1];
        Assert.Equal(0, August(0, 0));
        Assert.Equal(8e-11, August(1, 0), 1e-20);
        Assert.Equal(-4.8416962e-4 - Samples.C20 - 1e-11, August(2, 0), 1e-18);
        Assert.Equal(9.5716e-7 - 3e-7 - 1e-11, August(3, 0), 1e-18);
        Assert.Equal(-1e-11, August(5, 4), 1e-18);
        Assert.Equal(-1e-11, observations.Values[observations.Harmonics.IndexOf(3, 0), 0], 1e-13);
        double[] c30 = observations.CoefficientNoises.Single(noise => noise.Degree == 3).Variances;
        Assert.Equal([0, 0.31, 0.32], c30.Select(variance => Math.Round(1e10 * Math.Sqrt(variance), 6)));
        Assert.Empty(reduced.Provenance.Warnings);
    }

    [Theory]
    [InlineData(2003, 100, 72)]
    [InlineData(2005, 100, 100)]
    public void Baseline_ByDefault_Are2004To2009OnlyWhereCovered(int firstYear, int months, int counted) =>
        Assert.Equal(counted, new SettledBaseline(Baseline.Default, Level2Simulation.Months(Samples.Day(firstYear), months)).Epochs.Count);

    [Fact]
    public void For_FieldAcrossTwoRows_TakesTheGreaterOverlap()
    {
        var note = GravityFiles.ReadTechnicalNote(Save("13", Samples.Note13(Summer)));
        Assert.Equal(8e-11, note.For(new(Samples.Day(2016, 7, 20), Samples.Day(2016, 8, 20)), 1, 0).Value);
    }

    [Fact]
    public void Constructor_TwoOverlappingSpansInOneMonth_KeepsBoth() =>
        Assert.Equal(2, Series([Samples.Month(2015, 4), new(Samples.Day(2015, 4, 12), Samples.Day(2015, 5, 12))]).ByEpoch(6).Fields.Count);

    [Fact]
    public void For_FieldHalfPastTheLastRow_IsRefused()
    {
        var note = GravityFiles.ReadTechnicalNote(Save("13", Samples.Note13(Summer)));
        Assert.Equal(9e-11, note.For(new(Samples.Day(2016, 9, 3), Samples.Day(2016, 10, 4)), 1, 0).Value);
        Epoch late = new(Samples.Day(2016, 9, 16), Samples.Day(2016, 10, 16));
        Assert.Contains("ends before", Assert.Throws<BadInputException>(() => note.For(late, 1, 0)).Message);
    }

    [Fact]
    public void For_NoteCutAfterItsFirstRow_IsRefused()
    {
        var note = GravityFiles.ReadTechnicalNote(Save("13", string.Join('\n', Samples.Note13(Summer).Split('\n')[..3])));
        Assert.Contains("cut off", Assert.Throws<BadInputException>(() => note.For(Summer[0], 1, 1)).Message);
    }

    [Fact]
    public void Reduce_AnomaliesOfWhichOnlySomeGetAWholeC30_IsRefused()
    {
        var series = new FieldSeries(Summer.Select(epoch =>
            GravityFiles.ReadField(Save("gsm", Samples.Level2(epoch).Replace("-4.84169500000E-04", "1.00000000000E-10")))));
        var corrections = new Corrections(C20: GravityFiles.ReadTechnicalNote(Save("14", Samples.Note14())));
        var error = Assert.Throws<BadInputException>(() => new Reducer { Corrections = corrections, MaxDegree = 6 }.Reduce(series));
        Assert.Contains("Leave out the technical note for C20", error.Message);
    }

    [Fact]
    public void Reduce_FieldsWithTheirOwnDegree1_SaysOnlyThatItIsUsed()
    {
        var series = new FieldSeries(Summer.Select(epoch => GravityFiles.ReadField(
            Save("gsm", Samples.Level2(epoch).Replace("1    0 0.00000000000E+00", "1    0 1.00000000000E-10")))));
        var provenance = new Reducer { MaxDegree = 6 }.Reduce(series).Provenance;
        Assert.Contains("themselves is used", Assert.Single(provenance.Warnings, warning => warning.Contains("degree 1")));
    }

    [Fact]
    public void Baseline_PeriodThatTheFieldsCoverInPart_WarnsAndRecordsThePart()
    {
        var baseline = Baseline.MeanOver(new(Samples.Day(2004), Samples.Day(2010)));
        var provenance = new SettledBaseline(baseline, Level2Simulation.Months(Samples.Day(2009), 24)).Describe(new());
        Assert.Equal("mean of 2009-01-01/2009-12-31", provenance.Entries["baseline"]);
        Assert.Contains("2004-01-01/2009-12-31", Assert.Single(provenance.Warnings));
    }

    [Fact]
    public void Corrected_MeanFieldThatStatesItsYears_TakesNoSingleMonthFromTheNotes()
    {
        var corrections = new Corrections(
            GravityFiles.ReadTechnicalNote(Save("13", Samples.Note13(Summer))),
            GravityFiles.ReadTechnicalNote(Save("14", Samples.Note14())));
        var mean = GravityFiles.ReadField(Save("mean", Samples.Icgem("MEAN", "time_period_of_data 20030101 - 20160930")));
        var corrected = new SettledBaseline(Baseline.Of(mean), Summer).Corrected(corrections, _ => new(6), 6);
        Assert.Equal(0, corrected[1, 0]);
        Assert.Equal(Samples.C20, corrected[2, 0], 1e-18);
    }

    private FieldSeries Series(Epoch[] epochs) =>
        new(epochs.Select((epoch, i) => GravityFiles.ReadField(Save($"gsm{i}", Samples.Level2(epoch)))));
}
