using MassFlux.Earth;
using MassFlux.Estimation.Filtering;
using MassFlux.Formats;
using MassFlux.Observations.Fields;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Observations;

public class FieldChecksTests : TemporaryFolder
{
    [Theory]
    [InlineData("UTCSR_BA01_0600", "UTCSR_BA01_0603", null)]
    [InlineData("UTCSR_BA01_0600", "JPLEM_BA01_0600", "changes from CSR to JPL")]
    [InlineData("UTCSR_0060_0005", "UTCSR_BA01_0600", "of release 5")]
    [InlineData("UTCSR_0060_0005", "UTCSR_0060_0005", "pole-tide")]
    [InlineData("UTCSR_BA01_0600", "UTCSR_BA01_0600_DDK3", "filtered or constrained already (DDK3)")]
    public void Doubts_TwoMonths_NameWhatDoesNotBelongTogether(string first, string second, string? doubt)
    {
        GravityModel[] fields = [Field(1, first), Field(2, second)];
        var refusals = new[] { FieldChecks.Filtered(fields), FieldChecks.MixedReleases(fields) }.OfType<DoubtfulInput>();

        List<string> warnings = [.. FieldChecks.Of(fields, degree1: null).Warnings, .. refusals.Select(refusal => refusal.Cause)];

        Assert.True(doubt is null ? warnings.Count == 0 : warnings.Any(warning => warning.Contains(doubt)), string.Concat(warnings));
    }

    [Fact]
    public void Of_AnotherCentresNote_Warns()
    {
        var note = GravityFiles.ReadTechnicalNote(Save("TN-13_GEOC_GFZ_RL06.txt", Samples.Note13([Samples.Month(2005, 1)])));

        Assert.Contains("fields of GFZ", FieldChecks.Of([Field(1, "UTCSR_BA01_0600")], note).Warnings.Single());
    }

    [Theory]
    [InlineData(96, 300e3, 0)]
    [InlineData(96, 300e3, 17)]
    [InlineData(20, 1500e3, 0)]
    [InlineData(40, 600e3, 0)]
    public void Filtered_RealFieldsAfterAGaussian_TellsThemByTheirSpectrum(int degree, double radius, int unfiltered)
    {
        var fields = Directory.GetFiles(Outside.Data("level2/csr-rl06"), "GSM-2_200*").Order().TakeLast(24).Select(GravityFiles.ReadField)
            .Select(field => new GravityModel(field.Source, field.Coefficients.ToDegree(degree), field.Sigmas) { Release = field.Release })
            .ToList();
        Assert.Null(FieldChecks.Filtered(fields));

        double[] weights = GaussianFilter.Weights(radius, degree);
        double[] factors = [.. fields[0].Coefficients.Harmonics.Terms.Select(term => weights[term.Degree])];
        fields[unfiltered..].ForEach(field => Matrix.Column(field.Coefficients.Values).ScaleRows(factors));

        Assert.Contains("seem to be filtered", FieldChecks.Filtered(fields)!.Cause);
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
