using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Processes;
using MassFlux.Formats;
using MassFlux.Formats.Results;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Formats;

/// <summary>The files in Fixtures were written from the same numbers by format version 1, and must never be written again.</summary>
public class StoredHarmonicsTests : TemporaryFolder
{
    private static readonly HarmonicBasis Basis = new(2, LoveNumbers.HanWahr, new(Regions.BuiltIn));

    /// <summary>Each element has B = 0.6 and Q = 0.64, and so the variance 1.</summary>
    [Theory]
    [InlineData(null)]
    [InlineData("model-1.nc")]
    public void ReadModel_WrittenNowOrByAnEarlierVersion_GivesTheProcess(string? fixture)
    {
        var process = new Autoregression(Diagonal(0.6), new(Diagonal(0.64)), new(Diagonal(1)));
        ModelFormat.Write(PathOf("model.nc"), new("", process, Basis, StepDays: 10, LacksSeasons: true), Provenance.None);
        var model = ModelFiles.ReadModel(fixture is null ? PathOf("model.nc") : Outside.Fixture(fixture), Basis.Love, new(Regions.BuiltIn));
        Assert.Equal((10, 5), (model.StepDays, model.Basis.Size));
        Plain.AssertClose(Diagonal(0.6), model.Process.Transitions, 0);
        Plain.AssertClose(Diagonal(1), model.Process.Start.ToMatrix(), 0);
    }

    [Fact]
    public void ReadModel_MadeUnstableByHand_IsRefused()
    {
        ModelFormat.Write(
            PathOf("model.nc"), new("", new(Diagonal(1.1), new(Diagonal(0.64)), new(Diagonal(1))), Basis, 1, true), Provenance.None);
        Assert.Contains(
            "unstable",
            Assert.Throws<BadInputException>(() => ModelFiles.ReadModel(PathOf("model.nc"), Basis.Love, new(Regions.BuiltIn))).Message);
    }

    /// <summary>C₂₀ = 10⁻¹⁰ is 8.4 mm of water times √5 P₂, whose mean north of 60° is √5 · sin 60° · (1 + sin 60°)/2.</summary>
    [Theory]
    [InlineData(null)]
    [InlineData("harmonic-result-1.nc")]
    public void Read_ResultOnHarmonics_GivesTheCoefficientsAndTheirWater(string? fixture)
    {
        var errors = new ErrorSamples([Matrix.Of(2, 5, (draw, i) => i == 0 ? 1e-11 * (2 * draw - 1) : 0)], Matrix.Identity(1))
        {
            TileSigmas = Matrix.Of(1, 5, (_, _) => 1e-11),
        };
        var coefficients = Matrix.Of(1, 5, (_, i) => i == 0 ? 1e-10 : 0);
        ResultFiles.Write(Basis.Series([Samples.Month(2008, 1)], coefficients, errors, Provenance.None), PathOf("a.nc"), 30);
        var series = ResultFiles.Read(fixture is null ? PathOf("a.nc") : Outside.Fixture(fixture));
        var (field, cap) = (series.ToStokes(2).Single(), series.MeanOver(new("cap", Footprint.Box(-180, 180, 60, 90))));
        Assert.Equal((1e-10, 1e-11), (field.Coefficients[2, 0], field.Sigmas[2, 0]));
        Plain.AssertClose(0.00838 * 1.807, cap.Heights[0], 0.015);
        Plain.AssertClose(0.000838 * 1.807, cap.Sigmas[0], 0.015);
    }

    private static Matrix Diagonal(double value) => Matrix.Of(5, 5, (i, j) => i == j ? value : 0);
}
