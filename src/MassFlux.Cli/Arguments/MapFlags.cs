using System.CommandLine;
using System.CommandLine.Parsing;
using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Jobs;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that choose one map from a series, which report and export share.</summary>
internal sealed class MapFlags
{
    public Option<MapQuantity?> Show { get; } = Flags.Choice<MapQuantity>(
        "--show",
        "QUANTITY",
        $"Choose what a single map shows: {string.Join(", ", Enum.GetValues<MapQuantity>().Select(Flags.NameOf))} [default: value]");

    public Option<Epoch?> Period { get; } = SharedFlags.Period("all epochs, or the last one for a single map of values");

    public Option<Epoch?> Minus { get; } = Flags.Period("--minus", "Map the mean of --period minus the mean of this period");

    public Option<string[]> Against { get; } =
        Flags.Many(
            "--against",
            "MAPS",
            "Compare with these maps, for --show correlation or difference. A trend, amplitude or scatter is then that of the difference");

    public Option<bool> Detrend { get; } =
        Flags.Switch("--detrend", "With --show drought, measure the drought from the long-term trend instead of the mean");

    public Option<string> Region { get; } = SharedFlags.Region();

    public SubtractFlags Subtract { get; } = new();

    public Option<string[]> Variables { get; } = SharedFlags.Variables();

    public Option[] All => [Show, Period, Region, Minus, Against, Detrend, Subtract.Stores, Variables];

    public void CheckUsage(CommandResult command)
    {
        bool showsValues = command.GetResult(Show)?.Tokens is not [{ Value: not "value" }];
        if (command.Has(Minus) && !(command.Has(Period) && showsValues))
        {
            command.AddError($"{Minus.Name} needs a --period to subtract from, and works only with --show value.");
        }
    }

    public MapOptions Read(ParseResult parsed) => new()
    {
        Quantity = parsed.GetValue(Show),
        Period = parsed.GetValue(Period),
        Minus = parsed.GetValue(Minus),
        Against = parsed.GetValue(Against) is [_, ..] paths ? new(paths) : null,
        Detrends = parsed.GetValue(Detrend),
        Region = parsed.Basin(Region),
        Subtract = Subtract.Read(parsed),
    };

    public MapInput Maps(ParseResult parsed, Argument<string[]> inputs) =>
        new(parsed.GetRequiredValue(inputs)) { Variables = parsed.GetValue(Variables) ?? [] };
}
