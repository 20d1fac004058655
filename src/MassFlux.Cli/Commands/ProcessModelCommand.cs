using System.CommandLine;
using System.Text.Json.Nodes;

namespace MassFlux.Cli.Commands;

internal sealed class ProcessModelCommand(Terminal terminal, IReadOnlyList<string> arguments) : Subcommand(terminal, "process-model", "Not built yet.", "process-model")
{
    protected override JsonNode Run(ParseResult parsed) => throw new NotImplementedException(Quote(arguments));
}
