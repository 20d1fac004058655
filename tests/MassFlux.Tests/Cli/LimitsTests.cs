using System.Buffers.Binary;
using System.IO.Compression;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

/// <summary>The limits of docs/limits.md, each just crossed.</summary>
public class LimitsTests : TemporaryFolder
{
    private const string Tracks = "time,xa,ya,za,xb,yb,zb,potential_difference\n", Places = ",6800000,0,0,6796000,220000,0,0.01\n";

    [Theory]
    [InlineData("mascons", "--max-degree", "181", "180")]
    [InlineData("kalman", "--harmonics", "121", "120")]
    [InlineData("kalman", "--tiles", "equal-area:0.4", "0.5")]
    [InlineData("kalman", "--tiles", "icosahedron:7", "6")]
    [InlineData("kalman", "--interval", "367", "366")]
    public void Run_FlagPastItsLimit_IsAUsageErrorThatStatesIt(string command, string flag, string value, string limit)
    {
        var run = Tool.Run(command, "input", flag, value, "-o", PathOf("a.nc"));
        Assert.Equal(2, run.Code);
        Assert.Contains(limit, run.Errors);
    }

    [Fact]
    public void Info_LongLine_IsReadUpToTheLimit()
    {
        string WithTitle(int length) => Save("a", $"{new string('x', length)}\n{Tracks}2005-03-01T00:00:00Z{Places}");
        Assert.Equal(1, (int)Tool.Json("info", WithTitle(900_000))[0]!["records"]!);
        Tool.Run("info", WithTitle(1_000_001)).AssertRefused("line 1", "1,000,000 characters");
    }

    [Fact]
    public void Info_DeepJson_IsRefused() =>
        Tool.Run("info", Save("a", $"{{\"features\": {new string('[', 100_000)}")).AssertRefused("32 levels");

    [Fact]
    public void Info_DeepXml_IsRefused()
    {
        Array.ForEach(Directory.GetFiles(Outside.Fixture("groops-1")), file => File.Copy(file, PathOf(Path.GetFileName(file))));
        Save("normals_2005-03-01.info.xml", string.Concat(Enumerable.Repeat("<blockSize>", 100_000)));
        Tool.Run("info", PathOf("normals_2005-03-01.dat")).AssertRefused("32 levels");
    }

    [Fact]
    public void Info_ArchivesInsideArchives_AreRefused() => Tool.Run(
        "info", Save("a", Enumerable.Range(0, 4).Aggregate("text"u8.ToArray(), (inner, _) => SampleFile.Tar("b", inner))))
        .AssertRefused("3 archives");

    [Fact]
    public void Info_FolderThatHoldsItself_IsRefused()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs the right to make links.");
        Directory.CreateSymbolicLink(PathOf("again"), Folder);
        Tool.Run("info", Folder).AssertRefused("32 folders");
    }

    [Theory]
    [InlineData("{", false)]
    [InlineData("CDF\u0001", false)]
    [InlineData("{", true)]
    public void Info_FileThatUnpacksEnormously_IsRefusedWithoutBeingHeld(string start, bool zipped)
    {
        using (var file = File.Create(PathOf("a")))
        using (var archive = zipped ? new ZipArchive(file, ZipArchiveMode.Create) : null)
        using (var packed = archive?.CreateEntry("b").Open() ?? new GZipStream(file, CompressionLevel.Optimal))
        {
            packed.Write(System.Text.Encoding.ASCII.GetBytes(start));
            var zeros = new byte[1_000_000];
            Enumerable.Range(0, 65).ToList().ForEach(_ => packed.Write(zeros));
        }

        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("300 times", Assert.Throws<BadInputException>(() => OutlineFiles.ReadBasins(PathOf("a"))).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10_000_000);
    }

    [Theory]
    [InlineData(2_000_000_000, "steps along an axis")]
    [InlineData(20_000, "cut off")]
    public void Info_NetCdfWithAVastDimension_IsRefused(int length, string cause)
    {
        byte[] bytes = SampleFile.Mask(1, 1, 1, 1);
        BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(bytes.AsSpan().IndexOf("lat\0"u8) + 4), length);
        Tool.Run("info", Save("a", bytes)).AssertRefused(cause);
    }

    [Fact]
    public void Info_FieldThatClaimsAVastDegree_IsRefusedAsCutOff() => Tool.Run(
        "info", Save("a", Samples.Icgem("Test").Replace("max_degree             6", "max_degree 2000000000"))).AssertRefused("cut off");

    [Fact]
    public void Kalman_TracksWithAMistypedYear_AreRefused() => Tool.Run(
        "kalman", Save("a", $"{Tracks}2005-03-01T00:00:00Z{Places}2050-03-01T00:00:00Z{Places}"), "--harmonics", "2", "-o", PathOf("a.nc"))
        .AssertRefused("2005-03-02/2050-02-28", "5 years");

    [Theory]
    [InlineData(0, true)]
    [InlineData(12, false)]
    public void EndsWithLengthUpTo_Gzip_TellsAWholeFileFromACutOne(int cut, bool isWhole) =>
        Assert.Equal(
            isWhole, UnpackedStream.EndsWithLengthUpTo(new MemoryStream(Samples.Gzip(Samples.Gia())[..^cut]), Samples.Gia().Length));

    [Fact]
    public void Info_Spreadsheet_SaysToSaveItAsCsv() =>
        Tool.Run("info", Save("a.xlsx", SampleFile.Zip(("[Content_Types].xml", [1])))).AssertRefused("CSV");

    [Fact]
    public void Info_FolderWithPaperwork_LeavesOutOnlyThat()
    {
        Array.ForEach(["README.txt", "a.gfc.md5", "Thumbs.db"], name => Save(name, "Some words."));
        Save("readme.gfc", Samples.Icgem("Test"));
        Assert.Equal("icgem", (string)Assert.Single(Tool.Json("info", Folder).AsArray())!["format"]!);
        Save("b.gfc", "Some words.");
        Assert.Equal(1, Tool.Run("info", Folder).Code);
    }
}
