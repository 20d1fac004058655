using MassFlux.Simulation;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

public class MasconsCommandTests : TemporaryFolder
{
    private static readonly string May = Samples.Level2(Samples.Month(2008, 5), seed: 5);

    public MasconsCommandTests()
    {
        for (int month = 1; month <= 4; month++)
        {
            Save($"in/gsm{month}", Samples.Level2(Samples.Month(2008, month), seed: month));
        }
    }

    public static TheoryData<string, string[]> Spoilt => new()
    {
        { May[..^300], ["cut off", "Download"] },
        { "<!DOCTYPE html>\n<html><title>Earthdata Login</title></html>", ["login page", "Log in"] },
        { "", ["empty"] },
        { May.Replace("-4.84169500000E-04", "NaN"), ["line 18", "NaN"] },
        { string.Join('\n', May.Split('\n').Where((_, i) => i != 20)), ["missing", "(5, 0)"] },
        { Samples.Level2(Samples.Month(2008, 4)), ["twice", "gsm4", "Keep one"] },
        { Samples.Icgem("STATIC"), ["no span", "--baseline"] },
        { Samples.Level2(Samples.Month(2008, 5)).Replace("5.03000000000E-07", "5.03000000000E-04"), ["degree 5, order 3", "median"] },
        { Samples.Note14(), ["no row for the field"] },
    };

    [Theory, MemberData(nameof(Spoilt))]
    public void Run_OneBadFile_IsRefusedByNameAndLeavesNoOutput(string contents, string[] words)
    {
        Save("in/spoilt", contents);
        Mascons().AssertRefused(["spoilt", .. words]);
        Assert.Empty(Directory.GetFiles(Folder));
    }

    [Fact]
    public void Run_CutOffGzip_IsRefused()
    {
        Save("in/may.gz", Samples.Gzip(May)[..^5]);
        Mascons().AssertRefused("may.gz", "cut off");
    }

    [Fact]
    public void Run_NoteThatEndsBeforeAllFields_IsRefusedWithBothSpans() =>
        Mascons("--degree1", Save("tn13", Samples.Note13(Level2Simulation.Months(Samples.Day(2007), 3))))
            .AssertRefused("tn13", "2007-01-01/2007-03-31", "2008-01-01/2008-01-31", "Download");

    [Fact]
    public void Run_NotesSwapped_IsRefused() => Mascons("--degree1", Save("tn14", Samples.Note14())).AssertRefused("tn14", "no degree 1");

    [Fact]
    public void Run_BaselineOutsideTheData_IsRefused() =>
        Mascons("--baseline", "2004/2005").AssertRefused("2004-01-01/2005-12-31", "--baseline");

    [Fact]
    public void Run_OutputOverAnInput_IsRefused() =>
        Tool.Run("mascons", PathOf("in"), "-o", PathOf("in/gsm1")).AssertRefused("gsm1", "replace an input");

    [Theory]
    [InlineData("lake.dbf", "replace an input")]
    [InlineData("new/", "folder")]
    public void CheckWritable_CompanionOrFolder_IsRefused(string output, string cause)
    {
        Save("lake.dbf", "names");
        var error = Assert.Throws<BadInputException>(() =>
            MassFlux.Formats.Files.OutputFile.CheckWritable(PathOf(output), [Save("lake.shp", "")]));
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void Run_ShortLoveTableAndAnotherCentre_AreWarnedOf()
    {
        Save("in/gsm5", May.Replace("6.3781363000E+06", "6.3781364600E+06"));
        string warnings = Mascons("--love", Save("love", "2 -0.99 -0.30\n3 -1.05 -0.19\n"), "--baseline", "2008/2008").Errors;
        Assert.Contains("ends at degree 3", warnings);
        Assert.Contains("gsm5 has other constants", warnings);
    }

    [Theory]
    [InlineData("--tiles", "hexagons:3")]
    [InlineData("--max-degree", "1")]
    [InlineData("--grid", "0.7")]
    [InlineData("--baseline", "2009/2004")]
    [InlineData("--degre1", "x")]
    public void Run_BadFlag_IsAUsageError(string flag, string value)
    {
        var run = Mascons(flag, value);
        Assert.Equal(2, run.Code);
        Assert.Contains(flag, run.Errors);
    }

    [Fact]
    public void Run_WithoutCorrections_NamesEachInAWarning()
    {
        var run = Mascons("--gia", Save("gia", Samples.Gia()));
        Assert.Equal(0, run.Code);
        Assert.Contains("--degree1", run.Errors);
        Assert.Contains("--c20", run.Errors);
        Assert.DoesNotContain("--gia", run.Errors);
    }

    [Fact]
    public void Run_OwnBaselineAndRegions_AreUsed()
    {
        string region = Save("lake.bln", "4\n20 10\n27 10\n27 17\n20 17\n");
        Assert.Equal(0, Mascons("--baseline", "2008-02/2008-03", "--regions", region).Code);
        var result = MassFlux.Formats.ResultFiles.Read(PathOf("out.nc"));
        var heights = result.MeanOver(MassFlux.Formats.OutlineFiles.ReadBasins(region)[0]).Heights;
        Assert.Contains("lake", result.Tiling.ByRegion().Select(part => result.Tiling.RegionNames[part.Number]));
        Assert.NotEqual(0, heights[1]);
        Plain.AssertClose(-heights[1], heights[2], 1e-9);
    }

    [Fact]
    public void Run_CorrectionGivenAsAPattern_ReplacesAnOldOutputButNotTheCorrection()
    {
        string gia = Save("gia.txt", Samples.Gia());
        Save("out.nc", "an earlier result");
        Assert.Equal(0, Mascons("--gia", PathOf("gia*")).Code);
        Tool.Run("mascons", PathOf("in"), "--gia", PathOf("gia*"), "-o", gia).AssertRefused("gia.txt", "replace an input");
    }

    private Tool Mascons(params string[] more) => Tool.Run(
        ["mascons", PathOf("in"), "-o", PathOf("out.nc"), .. more.Contains("--tiles") ? more : ["--tiles", "equal-area:15", .. more]]);
}
