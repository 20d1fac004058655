using System.CommandLine;
using System.Text.Json.Nodes;

namespace MassFlux.Cli.Commands;

internal sealed class AssimilateCommand(Terminal terminal, IReadOnlyList<string> arguments) : Subcommand(terminal, "assimilate", "Not built yet.", "assimilate")
{
    protected override JsonNode Run(ParseResult parsed) => throw new NotImplementedException(Quote(arguments));
}
