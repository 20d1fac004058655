using System.CommandLine;
using MassFlux.Earth;
using MassFlux.Formats.Hydrology;
using MassFlux.Formats.Text;
using MassFlux.Hydrology.Calibrating;
using MassFlux.Hydrology.Land;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that hold the land model against gauges, and fit it to them.</summary>
internal sealed class GaugeFlags
{
    private readonly Option<string[]> gauges =
        Flags.Repeated("--gauge", "[BASIN=]FILE", "The flow at a basin's outlet, to score or fit the model", text => text);

    public Option<Epoch?> Period { get; } =
        Flags.Period("--calibrate", "Fit the model to the gauges, and the storage, in this period alone");

    public IEnumerable<Option> Options => [gauges, Period];

    public void AddRules(Command command) => command.OnlyWith(gauges, Period);

    public IEnumerable<string> Files(ParseResult parsed) => (parsed.GetValue(gauges) ?? []).Select(RiverGaugeFile.PathOf);

    public List<RiverGauge> Read(ParseResult parsed, LandDomain domain, Spelling spelling, Action<string> warn)
    {
        List<RiverGauge> all =
            [.. (parsed.GetValue(gauges) ?? []).Select(argument => RiverGaugeFile.Read(argument, domain, spelling, warn))];
        return all.GroupBy(gauge => gauge.Basin).FirstOrDefault(own => own.Count() > 1) is { } twice
            ? throw new BadInputException(
                twice.Last().Source, $"{domain.Basins[twice.Key].Name} has a gauge already", "Give each basin one")
            : all;
    }
}
