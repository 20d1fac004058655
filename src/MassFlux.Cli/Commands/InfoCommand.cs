using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Jobs;

namespace MassFlux.Cli.Commands;

internal sealed class InfoCommand : Subcommand
{
    private readonly Argument<string[]> inputs;
    private readonly SpellingFlags spelling = new();

    public InfoCommand(Terminal terminal)
        : base(terminal, "info", "Describe files: their format, time span, gaps, records and constants.", "info grace.nc TN-14.txt")
    {
        inputs = Declare(SharedFlags.Inputs("FILE", "Describe these files, folders or patterns"));
        DeclareAll(spelling.All);
    }

    protected override Printout? Run(ParseResult parsed) => Run(
        parsed,
        new InfoJob(parsed.GetRequiredValue(inputs)) { Spelling = spelling.Read(parsed) },
        found => new(new JsonArray([.. found.Files.Select(Descriptions.Of)])) { Faults = found.Faults });
}
