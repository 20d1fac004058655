using System.CommandLine;
using System.Text.Json.Nodes;

namespace MassFlux.Cli.Commands;

internal sealed class ReportCommand(Terminal terminal) : Subcommand(terminal, "report", "Not built yet.", "report")
{
    protected override JsonNode Run(ParseResult parsed) => throw new NotImplementedException();
}
