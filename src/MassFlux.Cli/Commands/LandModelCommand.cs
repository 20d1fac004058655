using System.CommandLine;
using System.Text.Json.Nodes;

namespace MassFlux.Cli.Commands;

internal sealed class LandModelCommand(Terminal terminal, IReadOnlyList<string> arguments) : Subcommand(terminal, "land-model", "Not built yet.", "land-model")
{
    protected override JsonNode Run(ParseResult parsed) => throw new NotImplementedException(Quote(arguments));
}
