using System.CommandLine;
using System.Text.Json.Nodes;

namespace MassFlux.Cli.Commands;

internal sealed class ResidualsCommand(Terminal terminal) : Subcommand(terminal, "residuals", "Not built yet.", "residuals")
{
    protected override JsonNode Run(ParseResult parsed) => throw new NotImplementedException();
}
