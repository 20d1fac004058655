using MassFlux.Earth;
using MassFlux.Estimation.Filtering;
using MassFlux.Formats;
using MassFlux.Numerics;
using MassFlux.Observations.Fields;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Observations;

public class FieldDoubtsTests : TemporaryFolder
{
    [Theory]
    [InlineData("UTCSR_BA01_0600", "UTCSR_BA01_0603", null)]
    [InlineData("UTCSR_BA01_0600", "JPLEM_BA01_0600", "changes from CSR to JPL")]
    [InlineData("UTCSR_0060_0005", "UTCSR_BA01_0600", "of release 5")]
    [InlineData("UTCSR_0060_0005", "UTCSR_0060_0005", "pole-tide")]
    [InlineData("UTCSR_BA01_0600", "UTCSR_BA01_0600_DDK3", "filtered or constrained already (DDK3)")]
    public void Of_TwoMonths_WarnsOfWhatDoesNotBelongTogether(string first, string second, string? doubt)
    {
        var warnings = FieldDoubts.Of([Field(1, first), Field(2, second)], degree1: null).Warnings;

        Assert.True(doubt is null ? warnings.Count == 0 : warnings.Any(warning => warning.Contains(doubt)), string.Concat(warnings));
    }

    [Fact]
    public void Of_AnotherCentresNote_Warns()
    {
        var note = GravityFiles.ReadTechnicalNote(Save("TN-13_GEOC_GFZ_RL06.txt", Samples.Note13([Samples.Month(2005, 1)])));

        Assert.Contains("fields of GFZ", FieldDoubts.Of([Field(1, "UTCSR_BA01_0600")], note).Warnings.Single());
    }

    [Fact]
    public void Of_RealFieldsAfterAGaussian_TellsThemByTheirSpectrum()
    {
        var fields = Directory.GetFiles(Outside.Data("level2/csr-rl06"), "GSM-2_2008*").Order().Select(GravityFiles.ReadField).ToList();
        Assert.Empty(FieldDoubts.Of(fields, degree1: null).Warnings);

        double[] weights = Smoothing.GaussianWeights(300e3, fields[0].MaxDegree);
        double[] factors = [.. fields[0].Coefficients.Harmonics.Terms.Select(term => weights[term.Degree])];
        fields.ForEach(field => Matrix.Column(field.Coefficients.Values).ScaleRows(factors));

        Assert.Contains("seem to be filtered", FieldDoubts.Of(fields, degree1: null).Warnings.Single());
    }

    [Theory]
    [InlineData("ITSG-Grace2018_n60_2008-04", "2008-04-01/2008-04-30")]
    [InlineData("Tongji-Grace2018_200804", "2008-04-01/2008-04-30")]
    [InlineData("daily_2008_04_15", "2008-04-15")]
    public void ReadField_WithItsDateInItsName_HasThatSpan(string name, string span) =>
        Assert.StartsWith(span, GravityFiles.ReadField(Save("a.gfc", Samples.Icgem(name))).Epoch.ToString());

    private GravityModel Field(int month, string product) =>
        GravityFiles.ReadField(Save($"GSM-2_200500{month}-2005031_GRAC_{product}", Samples.Level2(Samples.Month(2005, month))));
}
