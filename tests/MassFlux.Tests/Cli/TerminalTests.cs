using MassFlux.Cli;
using MassFlux.Formats;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

public class TerminalTests : TemporaryFolder
{
    [Fact]
    public void Progress_ShowsTheStage_AndLeavesAWarningWhole()
    {
        using var screen = new StringWriter();
        var shared = TextWriter.Synchronized(screen);
        string Shown()
        {
            lock (shared)
            {
                return screen.ToString();
            }
        }

        string warning = $"warning: [{string.Join(' ', Enumerable.Repeat("long", 100))}]";
        using var line = new ProgressLine(shared);
        line.Report(0.25, "solving [all]");
        Assert.True(SpinWait.SpinUntil(() => Shown().Contains("solving [all]"), TimeSpan.FromSeconds(30)));
        line.Interrupt(warning);
        Assert.Contains(warning, Shown());
    }

    [Fact]
    public void Log_GetsOnePlainLineForEachStage()
    {
        using var log = new StringWriter();
        var terminal = new Terminal(TextWriter.Null, log, showsProgress: false) { LogsStages = true };
        terminal.Report(new(0, "tuning"));
        terminal.Report(new(0.2, "tuning"));
        terminal.Report(new(0.4, "solving"));
        Assert.Equal("progress: tuning, from 0%\nprogress: solving, from 40%\n", log.ToString().ReplaceLineEndings("\n"));
    }

    [Fact]
    public void Summary_ForAPerson_StandsBetweenTheAnswerAndTheNextCommand()
    {
        ResultFiles.Write(KnownWater.On(Grid.Global(30), KnownWater.Months(36), (k, _, _) => -k), PathOf("a.nc"));
        string[] series = ["series", PathOf("a.nc"), "--basin", "amazon"];
        string ForAPerson(params string[] more)
        {
            using var output = new StringWriter();
            Application.Run([.. series, .. more], new(output, TextWriter.Null, showsProgress: false) { IsRead = true });
            return output.ToString();
        }

        Assert.Matches(@"^amazon: the water changes by −12\.0\d* ± [\d.]+ cm a year, or −70\d", ForAPerson());
        Assert.Contains(Tool.Run(series).Output, ForAPerson());
        Assert.EndsWith($"massflux report {PathOf("a.nc")} -o report.html", ForAPerson().TrimEnd());
        Assert.Equal(Tool.Run([.. series, "--json"]).Output, ForAPerson("--json"));
    }

    [Fact]
    public void Help_OfMascons_HasTheFewUsualFlagsFirst()
    {
        string[] groups = Tool.Run("mascons", "--help").Output.ReplaceLineEndings("\n").Split("\n\n");
        Assert.Matches(@"^Options:\n  -o, --output(.|\n)*--period", groups[3]);
        Assert.All(groups, group => Assert.InRange(group.Split("\n  -").Length, 1, 10));
    }

    [Theory]
    [InlineData("massflux mas", 1, "mascons")]
    [InlineData("massflux series a.nc --dro", 3, "--drought")]
    public void Completion_InBash_OffersTheWord(string line, int word, string expected)
    {
        string script = Save("completion.sh", Tool.Run("completion", "bash").Output);
        Assert.Equal(
            expected,
            Outside.Run("bash", "-c", $"source {script}; COMP_WORDS=({line}); COMP_CWORD={word}; _massflux; echo ${{COMPREPLY[@]}}")
                .Trim());
    }
}
