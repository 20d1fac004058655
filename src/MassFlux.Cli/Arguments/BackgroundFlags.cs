using System.CommandLine;
using MassFlux.Jobs;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that name background models. Without its flag, a model is looked for among a run's inputs.</summary>
internal sealed class BackgroundFlags(string otherwise)
{
    private readonly Option<string> gravity =
        Flags.File("--gravity", $"The static or time-variable field, in ICGEM's format [default: {otherwise}]");
    private readonly Option<string> orientation =
        Flags.File("--eop", $"Earth orientation: finals or C04 of the IERS [default: {otherwise}]");
    private readonly Option<string> tides = Flags.File("--ocean-tides", $"Ocean tides in the layout of the IERS [default: {otherwise}]");

    public Option<string>[] All => [gravity, orientation, tides];

    public BackgroundFiles Read(ParseResult parsed) => new(parsed.GetValue(gravity), parsed.GetValue(orientation), parsed.GetValue(tides));
}
