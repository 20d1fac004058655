using System.CommandLine;
using System.Text.Json.Nodes;

namespace MassFlux.Cli.Commands;

internal sealed class NormalsCommand(Terminal terminal) : Subcommand(terminal, "normals", "Not built yet.", "normals")
{
    protected override JsonNode Run(ParseResult parsed) => throw new NotImplementedException();
}
