using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Formats;
using MassFlux.Numerics;
using MassFlux.Observations.Fields;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Observations;

public class FieldScreeningTests : TemporaryFolder
{
    private const int Degree = 12, Victim = 7;

    private static readonly Basin Europe = new("europe", Footprint.Box(0, 40, 42, 60));

    public static TheoryData<string, string> Faults => new()
    {
        { "one coefficient", "C of degree 7 and order 2" },
        { "one order", "too unlike its neighbours" },
        { "all coefficients", "too poor to use" },
    };

    [Theory, MemberData(nameof(Faults))]
    public void Estimate_OneWrongMonth_IsNamedAndLeavesTheOthersAsTheyWere(string fault, string words)
    {
        var clean = Solve(_ => { });
        var spoilt = Solve(field =>
        {
            var random = new RandomStream(3);
            foreach (var (n, m, isSine) in new Harmonics(Degree, 2).Terms)
            {
                field[n, m, isSine] += fault == "one coefficient" ? (n, m, isSine) == (7, 2, false) ? 1e-8 : 0
                    : fault == "one order" ? m == 3 ? 1e-9 : 0
                    : 1e-9 * random.Normal();
            }
        });

        Assert.DoesNotContain(clean.Provenance.Warnings, warning => warning.Contains("2022-08"));
        Assert.Contains(spoilt.Provenance.Warnings, warning => warning.Contains("2022-08") && warning.Contains(words));
        var (right, found) = (clean.MeanOver(Europe), spoilt.MeanOver(Europe));
        Assert.All(Enumerable.Range(0, right.Epochs.Count).Except([Victim]), k =>
        {
            Assert.Equal(right.Heights[k], found.Heights[k], 0.5 * right.Sigmas[k]);
            Assert.InRange(found.Sigmas[k] / right.Sigmas[k], 0.9, 1.2);
        });
        Assert.Equal(right.Heights[Victim], found.Heights[Victim], 3 * found.Sigmas[Victim]);
    }

    [Fact]
    public void Of_AFloodOfTenThousandGigatonnes_KeepsIt()
    {
        var fields = MadeFields.Of(2022, 14, Degree).Fields;
        var flood = Rupture.Loads([Ellipsoid.Position(-62, -4)], new(Degree), LoveNumbers.HanWahr).CopyColumn(0);
        fields[Victim].Coefficients.Values.AsSpan().AddScaled(flood, 1e13);

        var screened = FieldScreening.Of(fields, Degree)[Victim];

        Assert.Equal(fields[Victim].Coefficients.Values, screened.Coefficients.Values);
    }

    [Fact]
    public void ByEpoch_AWrongMonthThatAnotherCentreHas_TakesThatOne()
    {
        GravityModel[] Centre(string name) =>
            [.. MadeFields.Of(2022, 14, Degree)
                .Fields.Select(field => new GravityModel(name, field.Coefficients, field.Sigmas) { Epoch = field.Epoch, Centre = name })];
        var (first, second) = (Centre("A"), Centre("B"));
        first[Victim].Coefficients.Values.AsSpan().AddScaled(new RandomStream(3).Normal(1, (Degree + 1) * (Degree + 1)).Row(0), 1e-9);

        var combined = new FieldSeries([.. first, .. second]).ByEpoch(Degree).Fields[Victim];

        Assert.False(combined.IsIgnored);
        Assert.Equal(second[Victim].Coefficients[7, 2], combined.Coefficients[7, 2], 1e-16);
    }

    [Theory]
    [InlineData("csr-rl06", 60)]
    [InlineData("jpl-rl06.3", 96)]
    [InlineData("itsg-operational", 20)]
    public void Of_RealFieldsWholeOrByTheYear_FindsNothingWrong(string centre, int degree)
    {
        var fields = GravityFiles.ReadFields(Outside.Data($"level2/{centre}")).OrderBy(field => field.Epoch!.Value.Middle).ToArray();

        var screened = fields.Chunk(12).Concat(fields.Chunk(5)).Append(fields).SelectMany(some => FieldScreening.Of(some, degree));

        Assert.All(screened.SelectMany(field => field.Describe().Warnings), Assert.Fail);
    }

    [Fact]
    public void For_ANoteWithOneWrongRow_IsRefused()
    {
        var months = KnownWater.Months(5);
        var note = GravityFiles.ReadTechnicalNote(Save("13", Samples.Note13(months).Replace("3.0e-11 0.0", "3.0e-09 0.0")));

        Assert.Equal(2e-11, note.For(months[1], 1, 0).Value);
        Assert.Contains("2005-03-01", Assert.Throws<BadInputException>(() => note.For(months[2], 1, 0)).Message);
    }

    private static MassSeries Solve(Action<StokesField> spoil)
    {
        var data = MadeFields.Of(2022, 14, Degree);
        spoil(data.Fields[Victim].Coefficients);
        return new Mascons { Tiles = TileScheme.EqualArea(12), Corrections = data.Corrections }.Estimate(data.Fields);
    }
}
