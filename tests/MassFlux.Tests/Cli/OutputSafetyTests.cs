using System.Diagnostics;
using MassFlux.Formats.Files;
using MassFlux.Formats.Results;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

/// <summary>Whatever stops a run, earlier outputs stay as they were, no draft is left, and no input is lost.</summary>
public class OutputSafetyTests : TemporaryFolder
{
    private const string Earlier = "an earlier output";

    [Fact]
    public void WriteAll_DiskFullAtTheSecondFile_LeavesBothAsTheyWere()
    {
        var error = Assert.Throws<BadInputException>(() => OutputFile.WriteAll(
            [(Save("a", Earlier), stream => stream.WriteByte(1)), (Save("b", Earlier), _ => throw new IOException("No space left"))]));
        Assert.Contains("No space left", error.Message);
        AssertOnlyEarlier("a", "b");
    }

    [Fact]
    public void WriteAll_FolderInThePlaceOfTheSecondFile_LeavesTheFirst()
    {
        Directory.CreateDirectory(PathOf("b"));
        Assert.Throws<BadInputException>(() => OutputFile.WriteAll([(Save("a", Earlier), _ => { }), (PathOf("b"), _ => { })]));
        AssertOnlyEarlier("a");
    }

    [Fact]
    public void WriteAll_SecondFileReadOnly_LeavesBothAsTheyWere()
    {
        var kept = new FileInfo(Save("b", Earlier)) { IsReadOnly = true };
        var error = Assert.Throws<BadInputException>(() => OutputFile.WriteAll([(Save("a", Earlier), _ => { }), (PathOf("b"), _ => { })]));
        Assert.Contains("read-only", error.Message);
        AssertOnlyEarlier("a", "b");
        kept.IsReadOnly = false;
    }

    [Theory]
    [InlineData("demo -o {}", "twin.html")]
    [InlineData("series result-1.nc.gz --basin land -o {}/a.csv", "a.csv")]
    [InlineData("kalman tracks-1.csv -o {}/a.nc", "a.nc")]
    [InlineData("land-model --forcing truth-1.nc --site 0,0 -o {}", "daily.csv")]
    public void Run_OntoAReadOnlyFile_IsRefusedBeforeAnyIsWritten(string command, string name)
    {
        var kept = new FileInfo(Save(name, Earlier)) { IsReadOnly = true };
        Tool.Run(Words(command, Folder)).AssertRefused(name, "read-only");
        AssertOnlyEarlier(name);
        kept.IsReadOnly = false;
    }

    /// <summary>The limit on a file's size makes the system refuse a write, as a full disk does.</summary>
    [Fact]
    public void Report_PastTheQuota_SaysSoAndLeavesTheEarlierPage()
    {
        string script = "ulimit -f 8; DOTNET_EnableWriteXorExecute=0 \"$@\" 2>&1; echo \"code $?\"";
        string output = Outside.Run(
            "sh", ["-c", script, "sh", .. Tool.Program, "report", Outside.Fixture("assimilation-1"), "-o", Save("a.html", Earlier)]);
        Assert.All(["a.html: the output cannot be written", "code 1"], part => Assert.Contains(part, output));
        AssertOnlyEarlier("a.html");
    }

    [Fact]
    public async Task Simulate_EndedByASignal_LeavesTheEarlierTruthAndNoDraft()
    {
        string kill = Outside.Locate("kill");
        Save("truth.nc", Earlier);
        using var run = Process.Start(
            Tool.Program[0], [.. Tool.Program[1..], "simulate", "--days", "3000", "--no-water", "--tiles", "latlon:30", "-o", Folder]);
        while (!run.HasExited && Directory.GetFiles(Folder, ".*.csv.*", SearchOption.AllDirectories).Length < 2)
        {
            await Task.Delay(20, TestContext.Current.CancellationToken);
        }

        // Not Ctrl-C's own signal, which a test that runs in the background inherits as ignored.
        Outside.Run(kill, "-TERM", $"{run.Id}");
        await run.WaitForExitAsync(TestContext.Current.CancellationToken);
        Assert.Equal(128 + 15, run.ExitCode);
        AssertOnlyEarlier("truth.nc");
    }

    [Theory]
    [InlineData("demo -o {}")]
    [InlineData("series result-1.nc.gz --basin land -o {}/a.csv")]
    [InlineData("export result-1.nc.gz --stokes {}")]
    [InlineData("report result-1.nc.gz -o {}/a.html")]
    [InlineData("kalman tracks-1.csv -o {}/a.nc")]
    [InlineData("normals tracks-1.csv -o {}")]
    [InlineData("mascons stokes-1.gfc -o {}/a.nc")]
    [InlineData("process-model truth-1.nc -o {}/a.nc")]
    [InlineData("land-model --forcing truth-1.nc --site 0,0 -o {}")]
    public void Run_IntoAFolderThatCannotBeMade_IsRefused(string command) =>
        Tool.Run(Words(command, Path.Combine(Save("a", Earlier), "below"))).AssertRefused("cannot be written");

    [Theory]
    [InlineData("series {} --basin land -o {}")]
    [InlineData("series result-1.nc.gz --basin {}:name -o {}")]
    [InlineData("series result-1.nc.gz --uplift {} -o {}")]
    [InlineData("compare series-1.csv {} -o {}")]
    [InlineData("mascons stokes-1.gfc --gia {} -o {}")]
    [InlineData("mascons stokes-1.gfc --regions {}:name -o {}")]
    [InlineData("kalman tracks-1.csv --region {} -o {}")]
    [InlineData("kalman tracks-1.csv --restore {} -o {}")]
    [InlineData("process-model truth-1.nc --region {} -o {}")]
    public void Run_OntoAnInput_IsRefused(string command)
    {
        string input = Save(
            command.StartsWith("compare", StringComparison.Ordinal) ? "a.csv" : "a.dat",
            command.Contains("--uplift") ? "station,lon,lat\nA,0,0\n" : Box);
        byte[] before = File.ReadAllBytes(input);
        Tool.Run(Words(command, input)).AssertRefused("replace an input");
        Assert.Equal(before, File.ReadAllBytes(input));
    }

    [Fact]
    public void CheckWritable_InputReachedThroughLinks_IsKnownAsTheSame()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs the right to make links.");
        string input = Save("data/a", Earlier);
        Directory.CreateSymbolicLink(PathOf("linked"), "data");
        File.CreateSymbolicLink(PathOf("b"), "linked/a");
        Assert.Throws<BadInputException>(() => OutputFile.CheckWritable(PathOf("linked/a"), [input]));
        Assert.Throws<BadInputException>(() => OutputFile.CheckWritable(input, [PathOf("b")]));
    }

    [Fact]
    public void Write_ThroughALink_KeepsTheLinkAndThePermissions()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Needs the right to make links.");
            return;
        }

        File.SetUnixFileMode(Save("a", Earlier), UnixFileMode.UserRead | UnixFileMode.UserWrite);
        File.CreateSymbolicLink(PathOf("b"), "a");
        OutputFile.WriteText(PathOf("b"), writer => writer.Write("new"));
        Assert.Equal(
            ("new", UnixFileMode.UserRead | UnixFileMode.UserWrite), (File.ReadAllText(PathOf("a")), File.GetUnixFileMode(PathOf("a"))));
    }

    [Fact]
    public void Write_OntoAPipe_IsRefused()
    {
        Outside.Run("mkfifo", PathOf("a"));
        Assert.Contains("pipe", Assert.Throws<BadInputException>(() => OutputFile.Write(PathOf("a"), _ => { })).Message);
    }

    [Theory]
    [InlineData("kalman", "a.nc.state/tracks.csv", "a.nc", "something else")]
    [InlineData("kalman", "a.nc.state/settings.txt", "a.nc", "something else")]
    [InlineData("normals", "normals_2005-01-01.dat", "", "replace an input")]
    public void Run_WithItsInputWhereItWouldWrite_IsRefused(string command, string input, string output, string cause)
    {
        string tracks = File.ReadAllText(Outside.Fixture("tracks-1.csv"));
        Tool.Run(command, Save(input, tracks), "--harmonics", "2", "-o", PathOf(output)).AssertRefused(cause);
        Assert.Equal(tracks, File.ReadAllText(PathOf(input)));
    }

    [Fact]
    public void Store_AnItemDamagedAnywhere_IsRefused()
    {
        var store = new FolderStore(Folder);
        store.WriteArray<double>("a", [1, 2, 3]);
        Assert.Equal([1, 2, 3], store.ReadArray<double>("a"));
        byte[] whole = File.ReadAllBytes(PathOf("a"));
        for (int at = 0; at < whole.Length; at++)
        {
            foreach (byte[] damaged in (byte[][])[whole[..at], [.. whole[..at], (byte)(whole[at] ^ 1), .. whole[(at + 1)..]]])
            {
                Save("a", damaged);
                Assert.Contains(Setting.Resuming, Assert.Throws<BadInputException>(() => store.ReadArray<double>("a")).Remedy.Settings);
            }
        }
    }

    private static string Box => SampleFile.All["box.json"].Text.Replace("Río", "name");

    /// <summary>A word that is the name of a fixture stands for it.</summary>
    private static string[] Words(string command, string path) =>
        [.. command.Split(' ').Select(word => word.Contains("-1.") ? Outside.Fixture(word) : word.Replace("{}", path))];

    private void AssertOnlyEarlier(params string[] names)
    {
        Assert.Equal(names.Select(PathOf), Directory.GetFiles(Folder, "*", SearchOption.AllDirectories).Order());
        Assert.All(names, name => Assert.Equal(Earlier, File.ReadAllText(PathOf(name))));
    }
}
