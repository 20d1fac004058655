using System.CommandLine;
using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Hydrology.Meteorology;
using MassFlux.Jobs;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that set up the land model, which land-model and assimilate share.</summary>
internal sealed class LandFlags
{
    private readonly Option<string[]> forcing = Flags.Many("--forcing", "INPUT", "NetCDF of ERA5, MERRA-2 or GLDAS, or stations as CSV");
    private readonly Option<string> parameters = Flags.File("--parameters", "Soil, vegetation and lakes, as CSV [default: built in]");
    private readonly Option<string> rivers = Flags.File("--rivers", "The river network, as CSV [default: downhill to the outlet]");
    private readonly Option<string> elevation = Flags.File("--elevation", "Your own map of heights in NetCDF [default: ETOPO5]");
    private readonly PeriodFlags period;
    private readonly Option<int?> step = Flags.Whole("--step", "HOURS", "The model's step [default: 3]", 1, 3, unit: "h");
    private readonly Option<Accumulation?> accumulation = Flags.Choice<Accumulation>(
        "--accumulation",
        "KIND",
        "What ERA5's amounts are sums over: hour, three-hours, step or since-midnight [default: as the files show]");

    private readonly SpellingFlags spelling = new();

    private readonly Option<Station[]> outlets =
        PlaceFlags.Places("--outlet", "Where a basin drains [default: its lowest cell]");

    private readonly Option<double?> grid = Flags.Number(
        "--grid",
        "DEGREES",
        "The size of the cells [default: 1]",
        size => size <= 1 && GridSteps.IsValid(size),
        "step up to 1 that divides 180 and is a multiple of 0.125");

    private readonly Option<string[]> gauges =
        Flags.Repeated("--gauge", "[BASIN=]FILE", "The flow at a basin's outlet, to score or fit the model", text => text);

    private readonly Option<Epoch?> calibration =
        Flags.Period("--calibrate", "Fit the model to the gauges, and the storage, in this period alone");

    private readonly Option<int?> seed = SharedFlags.Seed("Of the perturbations and of the calibration's search");

    /// <param name="required">Whether the basins and the period must be given.</param>
    public LandFlags(bool required)
    {
        forcing.Required = true;
        Basins.Required = required;
        period = new(required);
    }

    public Option<string[]> Basins { get; } = Flags.Many("--basin", "BASIN", $"{PlaceFlags.BasinHelp}. They may nest");

    public Option<string> Output { get; } = SharedFlags.Output("The folder for the daily series and maps", "DIR");

    public IEnumerable<Option> Options =>
    [
        forcing, Basins, Output, .. period.All, parameters, elevation, rivers, outlets, grid, step, accumulation, .. spelling.All,
        gauges, calibration, seed,
    ];

    /// <summary>Tells a command which of the flags go together.</summary>
    public void AddRules(Command command)
    {
        command.Validators.Add(period.CheckUsage);
        command.Validators.Add(result =>
        {
            if (result.Has(rivers) && result.Has(outlets))
            {
                result.AddError("--rivers has the outlets already. Leave out --outlet.");
            }
        });
        command.OnlyWith(gauges, calibration);
    }

    public string[] Forcing(ParseResult parsed) => parsed.GetRequiredValue(forcing);

    public LandJob Read(ParseResult parsed, LandJob job) => job with
    {
        Basins = parsed.Basins(Basins),
        Output = parsed.GetRequiredValue(Output),
        Start = period.Start(parsed),
        End = period.End(parsed),
        Parameters = parsed.GetValue(parameters),
        Rivers = parsed.GetValue(rivers),
        Elevation = parsed.GetValue(elevation),
        Outlets = parsed.GetValue(outlets) ?? [],
        GridStep = parsed.GetValue(grid),
        StepHours = parsed.GetValue(step),
        Accumulation = parsed.GetValue(accumulation),
        Spelling = spelling.Read(parsed),
        Gauges = parsed.GetValue(gauges) ?? [],
        Calibration = parsed.GetValue(calibration),
        Seed = (uint?)parsed.GetValue(seed) ?? job.Seed,
    };
}
