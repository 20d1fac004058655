using MassFlux.Analysis;
using MassFlux.Formats;
using MassFlux.Formats.Grids;
using MassFlux.Formats.NetCdf;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Formats;

/// <summary>A result of twelve months, whose water is its month's number in cm with a sigma of 2, after other programs.</summary>
[Trait("Speed", "Slow")]
public class ResultsAfterToolsTests : TemporaryFolder
{
    private static readonly Basin Box = new("box", Footprint.Box(10, 30, 0, 20));

    public ResultsAfterToolsTests() =>
        ResultFiles.Write(KnownWater.On(Grid.Global(10), KnownWater.Months(12), (k, _, _) => k + 1), PathOf("in.nc"), 10);

    [Theory]
    [InlineData("cdo -s selmon,3/12 in.nc out.nc", 10, 3)]
    [InlineData("cdo -s -f nc4 sellonlatbox,0,60,-30,30 in.nc out.nc", 12, 1)]
    [InlineData("cdo -s sellonlatbox,-180,180,-90,90 in.nc out.nc", 12, 1)]
    [InlineData("ncks -d time,4,11 in.nc out.nc", 8, 5)]
    [InlineData("ncks -4 -L 1 -d lat,-30.,30. in.nc out.nc", 12, 1)]
    [InlineData("ncks -5 in.nc out.nc", 12, 1)]
    [InlineData("ncap2 -s lwe_thickness=lwe_thickness*3 in.nc out.nc", 12, 3)]
    public void Read_AfterAnotherProgram_HasItsMapsAndSigmas(string command, int epochs, double firstCentimetres)
    {
        string[] words = command.Split(' ');
        Outside.RunIn(Folder, words[0], words[1..]);

        var mean = ResultFiles.Read(PathOf("out.nc")).MeanOver(Box);

        Assert.Equal(epochs, mean.Epochs.Count);
        Assert.Equal(firstCentimetres, 100 * mean.Heights[0], 1e-4);
        Assert.Equal(2, 100 * mean.Sigmas[0], 0.02);
    }

    [Fact]
    public void Read_EditedInXarray_AnswersFromTheMapsAndSaysSo()
    {
        const string Script = "import xarray, sys; d = xarray.load_dataset(sys.argv[1]); d['lwe_thickness'] -= 5; d.to_netcdf(sys.argv[2])";
        Outside.Python("xarray", "-c", Script, PathOf("in.nc"), PathOf("out.nc"));

        var series = ResultFiles.Read(PathOf("out.nc"));

        Assert.Equal(-0.04, series.MeanOver(Box).Heights[0], 1e-6);
        Assert.Contains(series.Provenance.Warnings, warning => warning.Contains("edited"));
    }

    [Fact]
    public void Write_ForGdal_StatesItsReferenceSystem() =>
        Assert.Contains("WGS 84", Outside.Run("gdalinfo", $"NETCDF:{PathOf("in.nc")}:lwe_thickness"));

    [Theory]
    [InlineData("u2")]
    [InlineData("u4")]
    [InlineData("i2")]
    [InlineData("i8")]
    [InlineData("f4")]
    public void Values_NeverWritten_AreMissing(string type)
    {
        Outside.Python("netCDF4", "-c", """
            import netCDF4, sys
            with netCDF4.Dataset(sys.argv[1], 'w') as d:
                d.createDimension('time', None)
                d.createVariable('time', 'f8', 'time')[:3] = [0, 1, 2]
                d.createVariable('v', sys.argv[2], 'time')[1] = 7
            """, PathOf("a.nc"), type);

        using var reader = INetCdfReader.Open(new(PathOf("a.nc")));

        Assert.Equal([double.NaN, 7, double.NaN], reader.Dataset.Find("v")!.Values());
    }

    [Fact]
    public void Plausibility_MetresOfWaterOnAllLand_AreDoubted()
    {
        var series = KnownWater.On(Grid.Global(10), KnownWater.Months(1), (_, _, _) => 4000);

        Assert.Contains("cannot be water", Plausibility.Of(series)!.Cause);
        Assert.Null(Plausibility.Of(ResultFiles.Read(PathOf("in.nc"))));
    }
}
