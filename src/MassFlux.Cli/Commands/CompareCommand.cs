using System.CommandLine;
using System.Text.Json.Nodes;

namespace MassFlux.Cli.Commands;

internal sealed class CompareCommand(Terminal terminal) : Subcommand(terminal, "compare", "Not built yet.", "compare")
{
    protected override JsonNode Run(ParseResult parsed) => throw new NotImplementedException();
}
