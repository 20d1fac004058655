using System.CommandLine;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Jobs;

namespace MassFlux.Cli.Commands;

/// <summary>A command that runs the land model.</summary>
internal abstract class LandCommand : Subcommand
{
    protected LandCommand(Terminal terminal, string name, string description, string example, bool needsBasinsAndPeriod)
        : base(terminal, name, description, example)
    {
        Land = new(needsBasinsAndPeriod);
        Land.AddRules(this);
    }

    protected LandFlags Land { get; }

    /// <summary>Runs a job with the flags that both such commands have.</summary>
    protected Printout? RunLand(ParseResult parsed, LandJob own)
    {
        var job = Land.Read(parsed, own);
        return Run(parsed, job, result => new(
            LandSummary.Of(job, result),
            new(Answer.Lines(result.Basins.Select(LandSummary.InWords)), $"report {Answer.Word(job.Output!)} -o report.html")));
    }
}
