using System.Text.RegularExpressions;
using MassFlux.Formats;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

/// <summary>The command under a limit on its heap.</summary>
[Trait("Speed", "Slow")]
public class MemoryLimitTests : TemporaryFolder
{
    /// <summary>The maps alone would fit, but a basin would then get another sigma than on a larger machine.</summary>
    [Fact]
    public void Series_ResultThatDoesNotFit_IsRefusedAndNotReadFromItsMaps()
    {
        ResultFiles.Write(KnownWater.On(Grid.Global(10), KnownWater.Months(2), (k, _, _) => k), PathOf("a.nc"), 10);
        var run = Tool.RunWithin(0.1, "series", PathOf("a.nc"), "--basin", "amazon", "-o", PathOf("a.csv"));
        run.AssertRefused("a.nc needs about", "GB of memory");
        Assert.DoesNotContain("no longer", run.Errors);
    }

    [Fact]
    public void Normals_TooLarge_NamesADegreeThatThenFinishes()
    {
        Tool.Json("simulate", "--days", "1", "--tiles", "equal-area:10", "-o", PathOf("day"));
        string[] job = ["normals", PathOf("day/tracks"), "--sigma-obs", "0.001", "-o", PathOf("normals"), "--harmonics"];
        var refused = Tool.RunWithin(0.4, [.. job, "100"]);
        refused.AssertRefused("GB of memory", "would fit");
        var run = Tool.RunWithin(0.4, [.. job, Regex.Match(refused.Errors, @"degree (\d+) would fit").Groups[1].Value]);
        Assert.True(run.Code == 0, run.Errors);
    }
}
