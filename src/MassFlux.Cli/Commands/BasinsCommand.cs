using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Cli.Summaries;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Cli.Commands;

internal sealed class BasinsCommand : Subcommand
{
    private readonly Argument<string> word;

    public BasinsCommand(Terminal terminal)
        : base(terminal, "basins", "The built-in basins: rivers, countries, lakes, ice and glaciers.", "basins congo")
    {
        word = Declare(new Argument<string>("WORD") { Description = "Part of a name, or a kind", Arity = ArgumentArity.ZeroOrOne });
    }

    protected override JsonNode Run(ParseResult parsed)
    {
        string text = parsed.GetValue(word) ?? "";
        var entries = Atlas.Holding(text);
        if (entries.Count == 0)
        {
            var near = Atlas.Nearest(text);
            throw new BadInputException(
                null, $"No built-in basin has '{text}' in its name", near.Count > 0 ? $"Try {string.Join(" or ", near)}" : "Try a part");
        }

        return new JsonArray(Workers.Map<JsonNode?>(entries.Count, i => new JsonObject
        {
            ["name"] = Atlas.LabelOf(entries[i]),
            ["kind"] = entries[i].Kind.Name,
            ["area_km2"] = Math.Round(entries[i].Footprint.Area / 1e6),
            ["other_names"] = Summary.List(entries[i].OtherNames),
        }));
    }

    protected override void PrintText(JsonNode summary) => Summary.PrintTable(Terminal.Output, summary.AsArray());
}
