using System.Text;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Tracks;
using MassFlux.Observations.Tracks;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Formats;

public class TracksFormatTests : TemporaryFolder
{
    private const string Header = "time,xa,ya,za,xb,yb,zb,potential_difference", Time = "2002-01-02T00:00:05Z";
    private const string Places = "6800000.5,0,0,6796000,220000,-1";

    private static readonly TrackSample Sample = new(86405, new(6800000.5, 0, 0), new(6796000, 220000, -1), -0.0025);

    [Theory]
    [InlineData($"{Header}\n{Time},{Places},-0.0025")]
    [InlineData($"My tracks, 2002\n\n{Header},\r\n,,,\r\n# a remark\r\n{Header},\r\n2002-01-02 01:00:05+01:00,{Places},-2.5D-3,\r\n")]
    [InlineData("Potential Difference;TIME;xa;ya;za;xb;yb;zb\n-0,0025;2002/1/2 0:00:05;6800000,5;0;0;6796000;220000;-1\n")]
    [InlineData("time\tx_a\ty_a\tz_a\tx_b\ty_b\tz_b\tpotential-difference\n20020102T000005\t6800000.5\t0\t0\t6796000\t220000\t-1\t-.0025")]
    [InlineData($"\"note\", {Header}\n\"a \"\"b\"\", c\", {Time},{Places},\"-0,0025\"\nd,{Time},{Places},\n")]
    public void Read_AnySpelling_GivesTheSameSample(string text)
    {
        Assert.Equal([Sample], Read(Save("plain", text)));
        Assert.Equal([Sample], Read(Save("wide", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)])));
        Assert.Equal(FileFormat.Tracks, FormatDetection.Detect(new(PathOf("wide"))));
    }

    [Theory]
    [InlineData($"time,xa,ya,za,xb,yb,potential_difference\n{Time},1,2,3,4,5,6", "line 1", "zb is missing")]
    [InlineData($"{Header},xa\n{Time},{Places},0,0", "line 1", "two columns xa")]
    [InlineData($"{Header}\n{Time},{Places},0\n{Time},6800000,0", "line 3", "cut off")]
    [InlineData($"{Header}\n{Time},{Places},0,5", "line 2", "9 cells")]
    [InlineData($"{Header}\n{Time},6800,0,0,6796,220,0,0", "line 2", "kilometres")]
    [InlineData($"{Header}\n{Time},6800000,0,0,6378000,0,0,0", "line 2", "B is 6378 km")]
    [InlineData($"{Header}\n{Time},6800000,0,0,6800000,0,0,0", "line 2", "same place")]
    [InlineData($"{Header}\n01/02/2002 00:00,{Places},0", "line 2", "--date-order")]
    [InlineData($"{Header}\n2002-02-30T00:00:00Z,{Places},0", "line 2", "not a time")]
    [InlineData($"{Header},sigma\n{Time},{Places},0,0", "line 2", "not positive")]
    [InlineData($"{Header}\n{Time},{Places},NaN", "line 2", "finite")]
    public void Info_BadTable_NamesLineAndCause(string text, string line, string cause) =>
        Tool.Run("info", Save("bad.csv", text)).AssertRefused("bad.csv", line, cause);

    [Fact]
    public void Read_Labels_AreWholeNumbersOrFnvHashes()
    {
        var samples = Read(Save("t", $"{Header},pair,arc,sigma\n{Time},{Places},0,a,7.0,0.5\n{Time},{Places},0,foobar,,\n"));
        Assert.Equal(
            [(0xE40C292C, 7, 0.5), (0xBF9CF968, 0, 0)], samples.Select(sample => ((uint)sample.Pair, sample.Arc, sample.Sigma)));
    }

    [Fact]
    public void Read_BeforeABadRow_HasNotSeenIt() => Assert.Equal(
        Sample, TracksFormat.Read(new(Save("t", $"{Header}\n{Time},{Places},-0.0025\nrubbish")), Observable.PotentialDifference).First());

    [Fact]
    public void Write_TwoObservables_ReadsBackExactly()
    {
        var potential = Sample with { Seconds = -0.25, Value = Math.PI / 1000, Sigma = 0.001, Pair = -3, Arc = 9 };
        var gravity = potential with { Value = Math.E * 1e-9 };
        OutputFile.WriteText(PathOf("t"), writer => TracksFormat.Write(
            writer,
            [(Observable.PotentialDifference, [potential]), (Observable.LosGravity, [gravity])],
            TrackColumns.Sigma | TrackColumns.Arc | TrackColumns.Pair));
        Assert.StartsWith("2001-12-31T23:59:59.75Z,6800000.5,", File.ReadAllLines(PathOf("t"))[1]);
        Assert.Equal([potential], Read(PathOf("t")));
        Assert.Equal([gravity], TracksFormat.Read(new(PathOf("t")), Observable.LosGravity));
    }

    [Fact]
    public void Info_UnsortedDays_GivesSpanAndGaps()
    {
        var info = Tool.Json("info", Save("t", $"{Header}\n2002-01-05T10:00:00Z,{Places},0\n{Time},{Places},0\n"))[0]!;
        Assert.Equal(
            ["tracks", "2", "2002-01-02T00:00:05", "2002-01-05T10:00:00", "2002-01-03/2002-01-04", "potential_difference"],
            new[] { info["format"], info["records"], info["start"], info["end"], info["gaps"]![0], info["observables"]![0] }
                .Select(value => value!.ToString()));
    }

    [Fact]
    public void Read_SouthAmerica_HasAllItsRows() => Assert.Equal(115_422, Read(Outside.Data("south-america/tracks.csv.gz")).Count);

    [Fact]
    public void Region_AcrossTheDateLine_IsTheShortWayEast()
    {
        var map = OutlineFiles.ReadBasins("170,-170,-10,10")[0].Footprint.Map;
        Assert.Equal([0, 0, ZoneMap.None], [map.ZoneAt(175, 0), map.ZoneAt(-175, 0), map.ZoneAt(0, 0)]);
    }

    private static List<TrackSample> Read(string path) => [.. TracksFormat.Read(new(path), Observable.PotentialDifference)];
}
