using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

/// <summary>Which files a download chooses.</summary>
[Trait("Speed", "Slow")]
public class DownloadCommandTests : DownloadFolder
{
    [Fact]
    public void Download_ByDefault_TakesThreeCentresOfOneReleaseAndEachMonthsFirstGad()
    {
        using var mirror = WithThreeCentres();
        string laterGad = AsJpl(FollowOn).Replace("GSM", "GAD").Replace("BB01", "BC01");
        mirror.Files[laterGad] = Field(2019, 1, "GAD");
        mirror.Files[Itsg.Replace("n96", "n60")] = [1];
        foreach (string path in (string[])[July, August, FollowOn, Note13])
        {
            mirror.Files[InRelease7(path)] = mirror.Files[path];
        }

        var run = Download(mirror);

        Assert.Equal(0, run.Code);
        Assert.DoesNotContain("warning", run.Errors);
        AssertHolds(mirror, [.. Usual, .. OfJpl, Itsg, LaterItsg, laterGad]);
    }

    [Fact]
    public void Download_OfItsgAlone_BringsTheNotesAndGadOfCsr()
    {
        using var mirror = WithThreeCentres();
        Assert.Equal(0, Download(mirror, "--centre", "itsg", "--period", "2016").Code);
        AssertHolds(mirror, Itsg, Gad, Note13, Note14, Gia);
    }

    [Fact]
    public void Download_OfCentresThatTheSourceLacks_WarnsUnlessItLacksAll()
    {
        using var mirror = Filled();
        Download(mirror, "--centre", "itsg").AssertRefused("lists no fields of ITSG", "--source");
        var run = Download(mirror);
        Assert.Equal(0, run.Code);
        Assert.All(["JPL is left out", "ITSG is left out"], words => Assert.Contains(words, run.Errors));
    }

    [Fact]
    public void Download_OfLevel1B_TakesTheLatestEditionOfEveryBundleThatResidualsReads()
    {
        using var mirror = Filled();
        static string Daily(int release, int day, string kind) =>
            $"grace-fo/Level-1B/JPL/INSTRUMENT/RL0{release}/2018/gracefo_1B_2018-06-0{day}_RL0{release}.ascii.{kind}.tgz";
        string[] wanted =
        [
            "grace/Level-1B/JPL/INSTRUMENT/RL03/grace_ACC1B_transplant_2016-11-13_2017-06-29_03.tar.gz",
            Daily(4, 1, "noLRI"), Daily(4, 1, "LRI"), Daily(4, 1, "ACX2"), Daily(5, 2, "noLRI"), Daily(4, 2, "ACX"),
        ];
        foreach (string path in wanted.Concat([Daily(4, 1, "ACX"), Daily(4, 2, "noLRI"), Daily(4, 3, "LRI")]))
        {
            mirror.Files[path] = SampleFile.All["day.tar"].Bytes;
        }

        Download(mirror, "level1b", "--period", "2017-03-01/2018-06-02");
        AssertHolds(mirror, wanted);
    }

    [Fact]
    public void Download_OfGadAndLevel1BForAPeriod_TakesThoseDaysAndSaysWhatIsStillNeeded()
    {
        using var mirror = Filled();
        const string Instruments = "grace/Level-1B/JPL/INSTRUMENT", Models = "grace/Level-1B/GFZ/AOD/RL06/2016";
        string[] bundles = [$"{Instruments}/RL02/2016/grace_1B_2016-07-31_02.tar.gz", $"{Instruments}/RL03/grace_1B_2016-07_03.tar.gz"];
        string[] models = [$"{Models}/AOD1B_2016-07-31_X_06.asc.gz", $"{Models}/AOD1B_2016-08-01_X_06.asc.gz"];
        foreach (string path in bundles.Append(bundles[0].Replace("07-31", "08-01")))
        {
            mirror.Files[path] = SampleFile.All["day.tar"].Bytes;
        }

        foreach (string path in models.Append(models[1].Replace("08-01", "08-02")))
        {
            mirror.Files[path] = SampleFile.All["AOD1B_2005-03-01_X_00.asc"].Bytes;
        }

        Assert.Contains("finals2000A.all", Download(mirror, "gad", "level1b", "--period", "2016-07").Output);
        AssertHolds(mirror, [Gad, .. bundles, .. models]);
        Assert.Equal(2, Download(mirror, "level1b").Code);
    }
}
