using MassFlux.Formats;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

/// <summary>A folder never holds a mixture of two runs, and no file is deleted to prevent one.</summary>
public class OutputFolderTests : TemporaryFolder
{
    private string Output => PathOf("out");

    [Fact]
    public void Stokes_OfAnotherResultWithFewerEpochs_IsRefusedAndChangesNothing()
    {
        Export(Result(months: 4, height: 1));
        var before = Contents();
        Export(Result(months: 2, height: 2)).AssertRefused("2005-03-16.gfc", "1 more", "would not replace");
        Assert.Equal(before, Contents());
        Assert.Equal(0, Export(Result(months: 4, height: 2)).Code);
    }

    [Fact]
    public void Stokes_OfAnotherPeriodOfTheSameResult_AddsToTheFolder()
    {
        string result = Result(months: 4, height: 1);
        Export(result, "--period", "2005-01/2005-02");
        Assert.Equal(0, Export(result, "--period", "2005-03").Code);
        Assert.Equal(3, Contents().Count);
        Export(Result(months: 4, height: 2), "--period", "2005-04").AssertRefused("2005-01-16.gfc", "2 more");
    }

    [Fact]
    public void Stokes_AmongTheUsersOwnFiles_LeavesThemAlone()
    {
        string[] own = [Save("out/notes.txt", "mine"), Save("out/static.gfc", "mine"), Save("out/2005-03-16.gfc", "mine")];
        Assert.Equal(0, Export(Result(months: 2, height: 1)).Code);
        Export(Result(months: 3, height: 1)).AssertRefused("2005-03-16.gfc", "not come from an earlier export");
        Assert.All(own, path => Assert.Equal("mine", File.ReadAllText(path)));
    }

    [Theory]
    [InlineData("--harmonics 3 --period 2005-01-03", true)]
    [InlineData("--harmonics 4", true)]
    [InlineData("--harmonics 3 --period 2005-01-01", false)]
    [InlineData("--harmonics 4 --period 2005-01-03", false)]
    [InlineData("--harmonics 3 --interval 3", false)]
    [InlineData("--harmonics 3 --format sinex", false)]
    public void Normals_BesideThoseOfTwoDays_MayOnlyReplaceAllOrAddLikeOnes(string flags, bool isTaken)
    {
        Tool.Json("simulate", "--days", "3", "--step", "600", "--no-water", "--tiles", "latlon:30", "-o", Folder);
        string[] command = ["normals", PathOf("tracks"), "--sigma-obs", "0.001", "-o", Output];
        Tool.Json([.. command, "--harmonics", "3", "--period", "2005-01-01/2005-01-02"]);

        var run = Tool.Run([.. command, .. flags.Split(' ')]);

        Assert.Equal((isTaken, !isTaken), (run.Code == 0, run.Errors.Contains("would not replace")));
        Assert.Equal(4 * (isTaken ? 3 : 2), Contents().Count);
    }

    [Theory]
    [InlineData("simulate --days 1 --no-water --tiles latlon:30", "level1b/KBR1B_2005-01-01_X_00.dat")]
    [InlineData("demo", "level2/GSM-2_2005001-2005031_GRAC_UTCSR_BB01_0600")]
    [InlineData("land-model --forcing {} --site 0,0", "assimilated.nc")]
    [InlineData("land-model --forcing {} --site 0,0", "open_loop.nc")]
    [InlineData("land-model --forcing {} --site 0,0", "parameters.csv")]
    public void Run_BesideWhatWouldPassForItsOwn_IsRefused(string command, string name)
    {
        Save("out/daily.csv", "earlier");
        string leftover = Save($"out/{name}", "earlier");
        string[] words = [.. command.Split(' ').Select(word => word == "{}" ? Outside.Fixture("truth-1.nc") : word)];
        Tool.Run([.. words, "-o", Output]).AssertRefused(Path.GetFileName(leftover), "mistaken for");
        Assert.Equal(["earlier", "earlier"], Contents().Values);
    }

    private Dictionary<string, string> Contents() =>
        Directory.GetFiles(Output, "*", SearchOption.AllDirectories).ToDictionary(path => path, File.ReadAllText);

    private string Result(int months, double height)
    {
        var series = KnownWater.On(Grid.Global(30), KnownWater.Months(months), (k, lon, lat) => height * (k + lon + lat));
        ResultFiles.Write(series, PathOf("a.nc"), 30);
        return PathOf("a.nc");
    }

    private Tool Export(string result, params string[] more) =>
        Tool.Run(["export", result, "--stokes", Output, "--max-degree", "3", .. more]);
}
