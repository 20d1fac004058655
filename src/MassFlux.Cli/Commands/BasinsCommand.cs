using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Cli.Summaries;
using MassFlux.Jobs;

namespace MassFlux.Cli.Commands;

internal sealed class BasinsCommand : Subcommand
{
    private readonly Argument<string> word;

    public BasinsCommand(Terminal terminal)
        : base(terminal, "basins", "List the built-in basins: rivers, countries, states, lakes, ice sheets and glaciers.", "basins congo")
    {
        word = Declare(new Argument<string>("WORD")
        {
            Description = "List only the basins with this word in their name, or of this kind, such as lakes",
            Arity = ArgumentArity.ZeroOrOne,
        });
    }

    protected override Printout? Run(ParseResult parsed) => Run(parsed, new BasinsJob(parsed.GetValue(word) ?? ""), found => new(
        new JsonArray([.. found.Basins.Select(basin => new JsonObject
        {
            ["name"] = basin.Name,
            ["kind"] = basin.Kind,
            ["area_km2"] = Math.Round(basin.Area / 1e6),
            ["other_names"] = Summary.List(basin.OtherNames),
        })])));

    protected override void PrintText(JsonNode summary) => Summary.PrintTable(Terminal.Output, summary.AsArray());
}
