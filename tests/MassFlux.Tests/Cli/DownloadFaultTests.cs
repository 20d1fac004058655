using MassFlux.Archive;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

/// <summary>Downloads from a server that fails, or whose index is not to be trusted.</summary>
[Trait("Speed", "Slow")]
public class DownloadFaultTests : DownloadFolder
{
    [Fact]
    public void Download_WithCentresOutOfReach_WarnsAndIsFinishedByTheNextRun()
    {
        using var mirror = WithThreeCentres();
        var down = Enumerable.Repeat(Fault.Unavailable, 6).ToArray();
        mirror.Fail("grace/Level-2/CSR/", [.. down]);
        mirror.Fail(LaterItsg, [.. down]);

        var run = Download(mirror);

        Assert.Equal(0, run.Code);
        Assert.All(["CSR is left out", "1 of the 2 fields of ITSG", "503"], words => Assert.Contains(words, run.Errors));
        AssertHolds(mirror, [.. OfJpl, AsJpl(Gad), Itsg, Note14, Gia]);
        Assert.Equal(0, Download(mirror).Code);
        AssertHolds(mirror, [.. Usual, .. OfJpl, AsJpl(Gad), Itsg, LaterItsg]);
    }

    [Fact]
    public void Download_FromAnUnsteadyServer_RetriesAndGoesOnFromWhereItWasCut()
    {
        using var mirror = Filled();
        mirror.Fail(July, Fault.TooManyRequests, Fault.Unavailable, Fault.Cut);
        mirror.Fail(August, Fault.Silent);
        mirror.Fail(Note14, Fault.Slow);
        mirror.Fail("grace/Level-2/CSR/RL06/", Fault.Unavailable, Fault.Cut);
        var run = Download(mirror, "--timeout", "1");
        Assert.True(run.Code == 0, run.Errors);
        AssertHolds(mirror, Usual);
        Assert.Contains((July, mirror.Files[July].Length / 2), mirror.Transfers);
    }

    [Fact]
    public void Download_ThatFails_SavesNoPageAsDataAndIsFinishedByTheNextRun()
    {
        using var mirror = Filled();
        mirror.Fail(July, Fault.NotFound);
        mirror.Fail(Note13, Fault.LoginPage);
        mirror.Fail(August, [Fault.Cut, .. Enumerable.Repeat(Fault.Unavailable, 5)]);
        byte[] sound = mirror.Files[FollowOn];
        mirror.Files[FollowOn] = sound[..^30];
        var run = Download(mirror);
        Assert.Equal(1, run.Code);
        Assert.All(["404", "503", "web page", "cut off", "4 of the 7 files"], words => Assert.Contains(words, run.Errors));
        AssertHolds(mirror, Gad, Note14, Gia);

        mirror.Files[FollowOn] = sound;
        mirror.Transfers.Clear();
        Assert.Equal(0, Download(mirror).Code);
        AssertHolds(mirror, Usual);
        Assert.Contains((August, mirror.Files[August].Length / 2), mirror.Transfers);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Download_OfANoteCutBetweenRows_IsMendedByTheNextRunAndNeverReplacesAWholeOne(bool statesLengths)
    {
        using var mirror = Filled();
        mirror.StatesLengths = statesLengths;
        mirror.Fail(Note14, Fault.CutUnseen);
        Assert.Equal(statesLengths ? 1 : 0, Download(mirror).Code);
        Assert.Equal(0, Download(mirror).Code);
        AssertHolds(mirror, Usual);

        mirror.Fail(Note14, Fault.CutUnseen);
        Download(mirror);
        AssertHolds(mirror, Usual);
    }

    [Fact]
    public void Download_OfACutIndexWithoutALength_AsksForItAgain()
    {
        using var mirror = Filled();
        mirror.StatesLengths = false;
        mirror.Fail("grace/Level-2/CSR/RL06/", Fault.Cut);
        Download(mirror);
        AssertHolds(mirror, Usual);
    }

    [Fact]
    public void Download_WithNoServerOrAnEmptyOne_SaysSo()
    {
        var mirror = new Mirror();
        Download(mirror).AssertRefused("lists no GSM files", "--source");
        mirror.Dispose();
        Download(mirror).AssertRefused("cannot be reached", "network");
        Assert.False(Directory.Exists(PathOf("grace")));
    }

    [Theory]
    [InlineData("../a.gz")]
    [InlineData("..%2Fa.gz")]
    [InlineData("%2e%2e/a.gz")]
    [InlineData("/elsewhere/a.gz")]
    [InlineData("b%5Ca.gz")]
    [InlineData("C%3Aa.gz")]
    [InlineData("b/a.gz")]
    [InlineData(".hidden")]
    [InlineData("//127.0.0.2/in/a.gz")]
    public void Index_WithALinkOutOfItsFolder_PassesItOver(string link) => Assert.Equal(
        ["b.gz"],
        IndexPage.Read($"<a href=\"{link}\">a</a> <a href=\"b.gz\">b</a>", new("http://127.0.0.1/in/")).Select(entry => entry.Name));
}
