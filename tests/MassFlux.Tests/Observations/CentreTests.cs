using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Fields;
using MassFlux.Orbits;
using MassFlux.Simulation;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Observations;

public class CentreTests : TemporaryFolder
{
    private const int Degree = 30;

    private static readonly List<Epoch> Months = Level2Simulation.Months(Samples.Day(2008), 36);
    private static readonly OrderCovariance Noise = OrderCovariance.Simulate(TandemOrbit.Grace, Degree);

    /// <summary>With a shared noise of any size, the best weights go with the inverse variances of what each centre adds to it.</summary>
    [Theory]
    [InlineData(1, 1, 0.5)]
    [InlineData(1, 2, 0.8)]
    [InlineData(0, 2, 1)]
    public void Combine_CentresThatShareTheirNoise_WeighsOnlyTheirOwnAndBeatsTheBest(double first, double second, double weight)
    {
        var random = new RandomStream(4);
        var shared = Noise.Draw(random, Months.Count);
        shared.Scale(2);
        List<GravityModel> Centre(string name, double ownNoise, double offset)
        {
            var values = shared.Copy();
            values.Add(Noise.Draw(random, Months.Count), ownNoise);
            values.Add(Matrix.Of(values.Rows, values.Columns, (i, _) => i > 0 ? offset : 0));
            return [.. Months.Select((month, k) => Field(name, month, new(Noise.Harmonics, values.CopyColumn(k))))];
        }

        // The second centre has another static field, and lacks the first months.
        var best = Centre("A", first, 0);
        var (fields, provenance) = new FieldSeries([.. best, .. Centre("B", second, 1e-9).Skip(3)]).ByEpoch(best.First().MaxDegree);

        Assert.Equal(Months, fields.Select(field => field.Epoch));
        Assert.Equal(weight, ((double[])provenance.Entries["centre_weights"])[0], 0.04);
        double size = fields.Sum(field => field.Coefficients.Values.SumOfSquares());
        Assert.InRange(size / best.Sum(field => field.Coefficients.Values.SumOfSquares()), 0.8, 1.01);
    }

    [Fact]
    public void SameEpochs_OverlappingSpans_JoinOnlyAcrossCentresAndTheMostAlikeFirst()
    {
        static GravityModel Days(string centre, int first, int last) =>
            Field(centre, new(Samples.Day(2011).AddDays(first), Samples.Day(2011).AddDays(last)), new(2));
        GravityModel[] fields = [Days("A", 0, 30), Days("A", 12, 42), Days("B", 10, 40), Days("B", 60, 70), Days("A", 45, 64)];

        var epochs = SameEpochs.Of(fields).Select(same => string.Concat(same.Select(field => Array.IndexOf(fields, field)).Order()));

        Assert.Equal(["0", "12", "3", "4"], epochs);
    }

    [Theory]
    [InlineData("GSM-2_2008001-2008031_GRAC_UTCSR_BA01_0600.gz", "CSR")]
    [InlineData("GSM-2_2019121-2019151_GRFO_JPLEM_BA01_0603.txt", "JPL")]
    [InlineData("GSM-2_2004336-2004366_0027_UTCSR_0060_0005", "CSR")]
    [InlineData("GSM-2_2002213-2002243_GRAC_COSTG_BF01_0100.gfc", "COST-G")]
    [InlineData("ITSG-Grace2018_n60_2008-04.gfc", "ITSG")]
    public void ReadField_RealFilesUnderAnyName_TellTheirCentre(string name, string centre)
    {
        File.Copy(Outside.Data($"level2/samples/{name}"), PathOf("renamed"));
        Assert.Equal(centre, GravityFiles.ReadField(Outside.Data($"level2/samples/{name}")).Centre);
        Assert.Equal(centre, GravityFiles.ReadField(PathOf("renamed")).Centre);
    }

    [Fact]
    public void MeanOf_NotesOfUnlikeLength_AveragesThoseThatCoverEachMonth()
    {
        static TechnicalNote Note(double value, int months) =>
            new("note", "TN-13", [.. Months.Take(months).Select(month => new NoteValue(month, 1, 0, false, value * 1e-10, 1))]);
        var mean = TechnicalNote.MeanOf(Note(1, 2), Note(5, 3));
        Assert.Equal([3, 3, 5], Months.Take(3).Select(month => Math.Round(1e10 * mean.For(month, 1, 0).Value, 9)));
    }

    private static GravityModel Field(string centre, Epoch epoch, StokesField coefficients) =>
        new($"{centre} {epoch}", coefficients, new(coefficients.MaxDegree)) { Epoch = epoch, Centre = centre };
}
