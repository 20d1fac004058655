using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Numerics;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Earth;

public class EarthTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void SolidHarmonics_AnywherePolesIncluded_EqualTheTextbookFunctions(int minDegree)
    {
        var harmonics = new Harmonics(40, minDegree);
        var random = new RandomStream(1);
        Vector3D[] points =
            [new(0, 0, 7e6), .. Enumerable.Range(0, 10)
                .Select(_ => new Vector3D(random.Normal(), random.Normal(), random.Normal()).Direction * 6.8e6)];
        var terms = harmonics.Terms.ToList();
        var expected = Matrix.Of(terms.Count, points.Length, (i, j) =>
            Math.Pow(6378136.3 / points[j].Length, terms[i].Degree + 1) * Plain.Harmonic(terms[i], points[j]));
        Plain.AssertClose(expected, new SolidHarmonics(harmonics).At(points), 1e-12);
    }

    [Fact]
    public void BandArea_WholeGlobe_IsThePublishedAreaOfWgs84() => Assert.Equal(510_065_621.724e6, Ellipsoid.BandArea(-90, 90), 1e4);

    [Fact]
    public void LoveNumbers_BuiltIn_FollowHanAndWahrsWholeTable()
    {
        var whole = GravityFiles.ReadLoveNumbers(Outside.Data("love/han-wahr-1995.txt"));
        Assert.All(Enumerable.Range(2, 695), n =>
        {
            Plain.AssertClose(whole.H(n), LoveNumbers.HanWahr.H(n), 0.008);
            Assert.Equal(whole.K(n), LoveNumbers.HanWahr.K(n), 0.0004);
        });
    }

    /// <summary>Wahr's factor is 3 ρ_water (1 + k) / (R ρ_Earth (2n + 1)), with a mean density of 5495 kg/m³ for this radius.</summary>
    [Fact]
    public void StokesPerMetre_DegreeTwo_IsWahrsFactor() =>
        Plain.AssertClose(3 * 1000 * (1 - 0.30253) / (6378136.3 * 5495 * 5), LoveNumbers.HanWahr.StokesPerMetre(2), 1e-4);
}
