using MassFlux.Formats;
using MassFlux.Surface.Atlas;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

/// <summary>The mascons command on tracks and normal equations, and its flags for Sabaka's method.</summary>
[Trait("Speed", "Slow")]
public class MasconNormalsTests : TemporaryFolder
{
    private static readonly string[] Paper = ["--damping", "1e-3", "--length", "2000km"];

    [Fact]
    public void Run_TracksOrTheirNormalEquationsInEitherFormat_GiveTheSameMaps()
    {
        Simulate(days: 5);
        string[] flags = [.. Paper, "--interval", "2", "--tolerance", "1e-8"], noise = ["--sigma-obs", "0.001"];
        var summary = Tool.Json([.. Command("sim/tracks"), .. flags, .. noise, "--max-degree", "6"]);
        Assert.Equal((3, 1e-3, 2000.0), ((int)summary["epochs"]!, (double)summary["damping"]!, (double)summary["length_km"]!));
        var expected = Heights();
        foreach (string format in new[] { "groops", "sinex" })
        {
            Tool.Json(["normals", PathOf("sim/tracks"), "--harmonics", "6", "--format", format, "-o", PathOf(format), .. noise]);
            Tool.Json([.. Command(format), .. flags]);
            Plain.AssertClose(expected, Heights(), 1e-5);
        }
    }

    [Fact]
    public void Run_Hybrid_HasTheLandOfThePlainRunAndTheOceanOfTheModelledOne()
    {
        Simulate(days: 4);
        string[] run = [.. Command("sim/tracks"), .. Paper, "--max-degree", "6", "--sigma-obs", "0.001"];
        string[] model = ["--forward-model", PathOf("sim/truth.nc")];
        Matrix With(string[] flags)
        {
            Tool.Json([.. run, .. flags]);
            return Heights();
        }

        Matrix land = With(["--time", "1d"]), ocean = With([.. model, "--time", "3d"]);
        var hybrid = With([.. model, "--hybrid", "--time", "1d,3d"]);
        var tiling = ResultFiles.Read(PathOf("out.nc")).Tiling;
        double[] dry = tiling.AreasInside(Regions.Land);
        Plain.AssertClose(Matrix.Of(4, tiling.Count, (k, i) => (dry[i] < tiling.Tiles[i].Area / 2 ? ocean : land)[k, i]), hybrid, 1e-6);
        ocean.Add(land, -1);
        Assert.True(ocean.Dot(ocean) > 1e-6 * land.Dot(land));
    }

    [Fact]
    public void Run_ForwardModelOfOtherDaysOrInUnknownUnits_IsRefused()
    {
        Simulate(days: 2);
        new RandomNormals(4, 3).Write(PathOf("in"));
        Tool.Run([.. Command("in"), "--forward-model", PathOf("sim/truth.nc")])
            .AssertRefused("truth.nc", "covers 2005-01-01/2005-01-02", "3 of the 3 epochs", "2013-01-01");

        byte[] bytes = File.ReadAllBytes(PathOf("sim/truth.nc"));
        "Pa"u8.CopyTo(bytes.AsSpan(bytes.AsSpan().IndexOf("\0\0\0\u0002cm"u8) + 4));
        Tool.Run([.. Command("in"), "--forward-model", Save("pressure.nc", bytes)])
            .AssertRefused("pressure.nc", "'Pa'", "not a height of water");
        Assert.False(File.Exists(PathOf("out.nc")));
    }

    [Fact]
    public void Run_OneMonthOfGldas_DoesNotStandForOtherMonths()
    {
        new RandomNormals(4, 3).Write(PathOf("in"));
        Tool.Run([.. Command("in"), "--forward-model", Outside.Data("gldas/GLDAS_NOAH10_M.A201201.021.nc4")])
            .AssertRefused("covers 2012-01-01/2012-01-31");
    }

    [Theory]
    [InlineData("did not converge: after 2 iterations", "--max-iterations", "2", "--damping", "auto")]
    [InlineData("end at degree 4, short of 9", "--max-degree", "9")]
    public void Run_AJobThatCannotBeDone_IsRefusedAndLeavesNoOutput(string cause, params string[] flags)
    {
        new RandomNormals(4, 5).Write(PathOf("in"));
        Tool.Run([.. Command("in"), .. flags]).AssertRefused(cause);
        Assert.Empty(Directory.GetFiles(Folder));
    }

    [Fact]
    public void Run_ScratchFolderThatIsAFile_IsRefused()
    {
        new RandomNormals(4, 2).Write(PathOf("in"));
        Tool.Run([.. Command("in"), "--memory", "0", "--scratch", Save("taken", "")]).AssertRefused("taken", "--scratch");
    }

    [Fact]
    public void Run_NormalEquationsOfFarTooLittleWeight_AreWarnedOf()
    {
        new RandomNormals(4, 2).Write(PathOf("in"));
        Assert.Contains("too weak to see any water", Tool.Run([.. Command("in"), "--sigma-obs", "1e6"]).Errors);
    }

    [Fact]
    public void Run_IntervalWithFields_IsRefused()
    {
        Save("in/gsm", Samples.Level2(Samples.Month(2008, 5)));
        Tool.Run([.. Command("in"), "--interval", "10"]).AssertRefused("--interval", "the inputs are fields");
    }

    [Theory]
    [InlineData("--damping", "-1")]
    [InlineData("--length", "200")]
    [InlineData("--time", "20")]
    [InlineData("--time", "10d,20d")]
    [InlineData("--tolerance", "2")]
    [InlineData("--memory", "8")]
    [InlineData("--hybrid")]
    public void Run_BadFlag_IsAUsageError(params string[] flag)
    {
        var run = Tool.Run([.. Command("in"), .. flag]);
        Assert.Equal(2, run.Code);
        Assert.Contains(flag[0], run.Errors);
    }

    private void Simulate(int days) =>
        Tool.Json("simulate", "--days", $"{days}", "--step", "120", "--tiles", "latlon:10", "-o", PathOf("sim"));

    private string[] Command(string input) =>
        ["mascons", PathOf(input), "--tiles", "equal-area:30", "--grid", "10", "-o", PathOf("out.nc")];

    private Matrix Heights()
    {
        var heights = ResultFiles.Read(PathOf("out.nc")).Heights;
        return heights.RowRange(0, heights.Rows);
    }
}
