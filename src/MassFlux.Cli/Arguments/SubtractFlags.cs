using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Cli.Summaries;
using MassFlux.Jobs;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that take other stores from the total, which series, report and export share.</summary>
internal sealed class SubtractFlags
{
    private readonly Option<string> unit = SharedFlags.Unit("State the unit of subtracted columns that name none, such as mm or km3");

    public Option<string[]> Stores { get; } = Flags.Many(
        "--subtract",
        "INPUT",
        "Subtract other stores, such as soil water and snow, to leave groundwater. FILE:NAME,NAME chooses variables or columns. "
            + "Inputs with the same label, as in soil=a.nc soil=b.nc, are averaged");

    public SpellingFlags Spelling { get; } = new();

    /// <summary>Those for a command that can subtract tables.</summary>
    public Option[] OfTables => [unit, .. Spelling.All];

    /// <summary>What was taken from each input, for a summary; null if nothing is subtracted.</summary>
    public static JsonArray? Describe(IReadOnlyList<SubtractedStore> stores) => stores.Count == 0 ? null :
    [
        .. stores.Select(store =>
            new JsonObject { ["input"] = store.Input, ["kind"] = store.Kind, ["variables"] = Summary.List(store.Variables) }),
    ];

    /// <summary>Null if nothing is subtracted.</summary>
    public OtherStores? Read(ParseResult parsed) =>
        parsed.GetValue(Stores) is [_, ..] inputs ? new(inputs) { Unit = parsed.GetValue(unit), Spelling = Spelling.Read(parsed) } : null;
}
