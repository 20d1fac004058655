using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Analysis.Stores;
using MassFlux.Cli.Summaries;
using MassFlux.Formats.Stores;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that take other stores from the total, which series, report and export share.</summary>
internal sealed class SubtractFlags
{
    private readonly Option<Unit> unit = SharedFlags.Unit("Of the subtracted columns that state none, such as mm or km3");

    public Option<string[]> Stores { get; } = Flags.Many(
        "--subtract",
        "INPUT",
        "Other stores to take away, which leaves groundwater. FILE:NAME,NAME picks variables or columns; KIND=FILE marks rival models");

    public SpellingFlags Spelling { get; } = new();

    /// <summary>Those for a command that can subtract tables.</summary>
    public Option[] OfTables => [unit, .. Spelling.All];

    /// <summary>What was taken from each input, for a summary; null if nothing is subtracted.</summary>
    public static JsonArray? Describe(Remainder? remainder) => remainder is null ? null :
    [
        .. remainder.Stores.Select(store => new JsonObject
        {
            ["input"] = store.Source,
            ["kind"] = store.Kind == store.Source ? null : store.Kind,
            ["variables"] = Summary.List(store.Variables),
        }),
    ];

    public IEnumerable<string> Files(ParseResult parsed) => (parsed.GetValue(Stores) ?? []).Select(StoreFiles.PathOf);

    /// <summary>Null if nothing is subtracted.</summary>
    public Remainder? Read(ParseResult parsed, Action<string> warn) => parsed.GetValue(Stores) is [_, ..] texts
        ? new(new StoreFiles(Spelling.Read(parsed), parsed.GetValue(unit), warn).Read(texts), warn)
        : null;
}
