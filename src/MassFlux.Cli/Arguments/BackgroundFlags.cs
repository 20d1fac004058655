using System.CommandLine;
using MassFlux.Jobs;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that name background models. Without its flag, a model is looked for among a run's inputs.</summary>
internal sealed class BackgroundFlags(string otherwise)
{
    private readonly Option<string> gravity =
        Flags.File("--gravity", $"Use this static or time-variable gravity field, in ICGEM format [default: {otherwise}]");
    private readonly Option<string> orientation =
        Flags.File("--eop", $"Use this table of Earth orientation, the finals or C04 series of the IERS [default: {otherwise}]");
    private readonly Option<string> tides =
        Flags.File("--ocean-tides", $"Use this ocean tide model, in the layout of the IERS [default: {otherwise}]");

    public Option<string>[] All => [gravity, orientation, tides];

    public BackgroundFiles Read(ParseResult parsed) => new(parsed.GetValue(gravity), parsed.GetValue(orientation), parsed.GetValue(tides));
}
