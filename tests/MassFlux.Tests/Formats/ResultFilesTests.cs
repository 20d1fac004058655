using System.Globalization;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Formats;

public class ResultFilesTests : TemporaryFolder
{
    private static readonly Basin Box = new("box", Footprint.Box(10, 50, 0, 30));

    /// <summary>
    /// The box holds 1 and then 2 dm of water. Its tiles share an error of 1 cm, and the second epoch has three times that.
    /// </summary>
    private static MassSeries Series()
    {
        var tiling = Tiling.Split(TileScheme.Parse("latlon:30").Cells(), new Regions([Regions.Ocean], Footprint.Globe.Map).With([Box]));
        var provenance = Provenance.Warning("A warning.").With("baseline", "mean of ünïcode").With("noise_epoch_weights", [1, 0.5]);
        return new(
            tiling,
            [Samples.Month(2008, 1), Samples.Month(2008, 4)],
            Matrix.Of(2, tiling.Count, (k, i) => 0.1 * (k + 1) * tiling.Tiles[i].Region),
            new([Matrix.Of(4, tiling.Count, (draw, _) => draw % 2 == 0 ? 0.01 : -0.01)], Matrix.Column([1, 3])),
            LoveNumbers.HanWahr,
            provenance);
    }

    /// <summary>The file in Fixtures was written from the same series by format version 1, and must never be written again.</summary>
    [Theory]
    [InlineData(null)]
    [InlineData("result-1.nc.gz")]
    public void Read_WrittenNowOrByAnEarlierVersion_GivesTheSeries(string? fixture)
    {
        var series = ResultFiles.Read(fixture is null ? Written() : Outside.Fixture(fixture));
        var mean = series.MeanOver(Box);
        Assert.Equal([Samples.Month(2008, 1), Samples.Month(2008, 4)], mean.Epochs);
        Assert.Equal([0.1, 0.2, 0.01, 0.03], mean.Heights.Concat(mean.Sigmas).Select(value => Math.Round(value, 7)));
        Assert.Equal("mean of ünïcode", series.Provenance.Entries["baseline"]);
        Assert.Equal([1, 0.5], (double[])series.Provenance.Entries["noise_epoch_weights"]);
        Assert.Equal(["A warning."], series.Provenance.Warnings);
        Assert.Equal(-0.30253, series.Love.K(2), 1e-12);
    }

    [Fact]
    public void Write_OpenedByNcdump_HasDecodedTimes() =>
        Assert.Contains("""time = "2008-01-16 12", "2008-04-16" ;""", Outside.Run("ncdump", "-t", "-v", "time", Written()));

    [Fact]
    public void Write_OpenedByXarray_HasTimesAndConservesMass()
    {
        string[] lines = Outside.Python("xarray, netCDF4", "-W", "error::RuntimeWarning", "-c", """
            import sys, xarray
            d = xarray.open_dataset(sys.argv[1])
            print(str(d.time.values[1])[:10], str(d.time_bounds.values[1, 1])[:10], d.lwe_thickness.dims, d.uncertainty.units)
            print(float((d.lwe_thickness[1] * d.cell_area).sum()))
            print(round(float(d.lwe_thickness[1].sel(lat=20, lon=30)), 5), round(float(d.uncertainty[1, 0, 0]), 5))
            """, Written()).Split('\n');
        Assert.Equal("2008-04-16 2008-05-01 ('time', 'lat', 'lon') cm", lines[0]);
        Plain.AssertClose(20 * Box.Area, double.Parse(lines[1], CultureInfo.InvariantCulture), 1e-6);
        Assert.Equal("20.0 3.0", lines[2]);
    }

    [Fact]
    public void WriteSeries_NameLikeAFormula_StaysText()
    {
        ResultFiles.WriteSeries([new("=SUM(1,\"2\")", 2e12, [Samples.Month(2008, 4)], [0.1], [0.01])], PathOf("a.csv"));
        Assert.Equal(
            """2008-04-16T00:00:00,"'=SUM(1,""2"")",10,1,200,20,2008-04-01T00:00:00,2008-05-01T00:00:00""",
            File.ReadAllLines(PathOf("a.csv"))[1]);
    }

    /// <summary>Degree 0 is the mass over the Earth's, and so is its sigma.</summary>
    [Fact]
    public void WriteStokes_ReadBack_HasTheSpansAndTheMass()
    {
        GravityFiles.WriteStokes(Series(), PathOf("stokes"), 10);
        var april = GravityFiles.ReadField(PathOf("stokes/2008-04-16.gfc"));
        Assert.Equal((Samples.Month(2008, 4), 10), (april.Epoch, april.MaxDegree));
        Plain.AssertClose(200 * Box.Area / 5.97217e24, april.Coefficients[0, 0], 1e-5);
        Plain.AssertClose(30 * 5.1006562e14 / 5.97217e24, april.Sigmas[0, 0], 1e-5);
    }

    [Fact]
    public void Write_FailingHalfway_KeepsTheEarlierFileAndLeavesNoOther()
    {
        string path = Save("a.csv", "earlier");
        Assert.Throws<BadInputException>(() => MassFlux.Formats.Files.OutputFile.Write(path, _ => throw new IOException("No space left")));
        Assert.Equal("earlier", File.ReadAllText(Assert.Single(Directory.GetFiles(Folder))));
    }

    private string Written()
    {
        ResultFiles.Write(Series(), PathOf("result.nc"), gridStep: 20);
        return PathOf("result.nc");
    }
}
