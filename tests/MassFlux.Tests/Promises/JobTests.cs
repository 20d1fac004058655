using MassFlux.Analysis;
using MassFlux.Jobs;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Promises;

/// <summary>What a caller of the library meets, and no user of the command can.</summary>
public class JobTests : TemporaryFolder
{
    [Fact]
    public void Settings_OutOfRange_AreRefusedByNameBeforeAnyInputIsRead()
    {
        (Setting, Func<JobResult>)[] jobs =
        [
            (Setting.MaxDegree, () => new MasconsJob("absent") { MaxDegree = 1 }.Run()),
            (Setting.Grid, () => new FilterJob("absent") { GridStep = 0.7 }.Run()),
            (Setting.Harmonics, () => new KalmanJob("absent") { Basis = new() { Harmonics = 500 } }.Run()),
            (Setting.Step, () => new LandModelJob { Forcing = ["absent"], StepHours = 0 }.Run()),
            (Setting.Days, () => new SimulateJob(Folder) { Days = 0 }.Run()),
        ];
        Assert.All(jobs, job => Assert.Equal([job.Item1], Assert.Throws<BadInputException>(job.Item2).Remedy.Settings));
    }

    /// <summary>Luxembourg is far below what GRACE resolves.</summary>
    [Fact]
    public void Series_OfMapsInMemory_TellsItsWarningAtOnceAndInTheResult()
    {
        List<Message> heard = [];
        var maps = KnownWater.On(Grid.Global(30), KnownWater.Months(3), (k, _, _) => k);
        var result = new SeriesJob(maps, "luxembourg") { Points = [new Station("here", 10, 10)] }
            .Run(new() { Notify = (_, message) => heard.Add(message) });

        Assert.Equal(["luxembourg", "here"], result.Basins.Select(basin => basin.Series.Name));
        Assert.Equal(heard, result.Warnings);
        Assert.Contains(heard, warning => warning.ToString().Contains("too small", StringComparison.Ordinal));
    }

    [Fact]
    public void Job_ThatIsCancelled_ThrowsAndLeavesNoFile()
    {
        var job = new SimulateJob(PathOf("out")) { Days = 1, Step = 600, MaxDegree = 4 };
        Assert.ThrowsAny<OperationCanceledException>(() => job.Run(new() { Cancellation = new(canceled: true) }));
        Assert.Empty(Directory.GetFiles(Folder, "*", SearchOption.AllDirectories));
    }
}
