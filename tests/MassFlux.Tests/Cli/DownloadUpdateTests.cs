using System.Text;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

/// <summary>Downloads into a folder that already has files, or while the archive changes.</summary>
[Trait("Speed", "Slow")]
public class DownloadUpdateTests : DownloadFolder
{
    [Theory]
    [InlineData("Apache")]
    [InlineData("Nginx")]
    [InlineData("Bare")]
    public void Download_RunAgain_FetchesOnlyWhatIsNewOrChanged(string style)
    {
        using var mirror = Filled(Enum.Parse<IndexStyle>(style));
        Assert.Equal(0, Download(mirror).Code);
        AssertHolds(mirror, Usual);

        mirror.Transfers.Clear();
        Assert.Equal(0, Download(mirror).Code);
        Assert.Empty(mirror.Transfers);

        string later = FollowOn.Replace("2019001-2019031", "2019032-2019059");
        mirror.Files[later] = Field(2019, 2);
        mirror.Files[Note14] = Encoding.UTF8.GetBytes(Samples.Note14().Replace("0.21", "0.29"));
        File.Delete(PathOf($"grace/level2/{Path.GetFileName(July)}"));
        Assert.Equal(0, Download(mirror).Code);
        Assert.Equivalent(new[] { later, Note14, July }, mirror.Transfers.Select(transfer => transfer.Path), strict: true);
        AssertHolds(mirror, [.. Usual, later]);
    }

    [Fact]
    public void Download_OfALaterRelease_SetsTheEarlierOneAside()
    {
        using var mirror = Filled();
        Download(mirror);
        string newer = FollowOn.Replace("RL06.3", "RL06.4").Replace("0603", "0604");
        mirror.Files[newer] = Field(2019, 1);
        mirror.Files[July.Replace("RL06", "RL07").Replace("0600", "0700")] = Field(2016, 7);
        Download(mirror);
        AssertHolds(mirror, [.. Usual.Except([FollowOn]), newer]);
        Assert.True(File.Exists(PathOf($"grace/.superseded/{Path.GetFileName(FollowOn)}")));
    }

    [Fact]
    public void Download_WhileNewReleasesAreHalfPublished_LosesNoMonth()
    {
        using var mirror = Filled();
        string minor = August.Replace("RL06", "RL06.1").Replace("0600", "0601");
        mirror.Files[minor] = Field(2016, 8);
        foreach (string path in (string[])[July, FollowOn, Note13])
        {
            mirror.Files[InRelease7(path)] = mirror.Files[path];
        }

        Download(mirror);
        AssertHolds(mirror, [.. Usual.Except([August]), minor]);
    }

    /// <summary>The two fields of April 2015 share 19 of their 30 days.</summary>
    [Fact]
    public void Download_OfAMonthWhoseSpanMoved_ReplacesThatMonthAndNotItsNeighbour()
    {
        using var mirror = Filled();
        string Spanning(string days) => July.Replace("2016183-2016213", days);
        var (first, second) = (Spanning("2015091-2015120"), Spanning("2015102-2015131"));
        (mirror.Files[first], mirror.Files[second]) = (Field(2015, 4), Field(2015, 5));
        Download(mirror);
        string moved = Spanning("2015101-2015130").Replace("RL06", "RL06.1").Replace("0600", "0601");
        mirror.Files[moved] = Field(2015, 5);
        File.Delete(PathOf("grace/.massflux-download"));

        Download(mirror);

        AssertHolds(mirror, [.. Usual, first, moved]);
    }

    [Fact]
    public void Download_OverAFileOfTheUsers_KeepsItInPlaceIfReadOnlyAndElseAside()
    {
        using var mirror = Filled();
        var own = new FileInfo(Save($"grace/corrections/{Path.GetFileName(Note14)}", "mine")) { IsReadOnly = true };
        Assert.Contains("read-only", Download(mirror).Errors);
        Assert.Equal("mine", File.ReadAllText(own.FullName));

        own.IsReadOnly = false;
        Download(mirror);
        AssertHolds(mirror, Usual);
        Assert.Equal("mine", File.ReadAllText(PathOf($"grace/.superseded/{own.Name}")));
    }
}
