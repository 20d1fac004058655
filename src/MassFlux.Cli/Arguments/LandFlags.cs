using System.CommandLine;
using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Hydrology.Meteorology;
using MassFlux.Jobs;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that set up the land model, which land-model and assimilate share.</summary>
internal sealed class LandFlags
{
    private readonly Option<string[]> forcing =
        Flags.Many("--forcing", "INPUT", "Read the weather from NetCDF files of ERA5, MERRA-2 or GLDAS, or from stations in CSV");
    private readonly Option<string> parameters =
        Flags.File("--parameters", "Read the parameters of soil, vegetation, lakes and rivers from this CSV table [default: built in]");
    private readonly Option<string> rivers =
        Flags.File("--rivers", "Read the river network from this CSV table [default: downhill to the outlet]");
    private readonly Option<string> elevation =
        Flags.File("--elevation", "Read the terrain from this NetCDF map of elevations [default: ETOPO5]");
    private readonly PeriodFlags period;
    private readonly Option<int?> step =
        Flags.Whole("--step", "HOURS", "Run the model with a time step of 1, 2 or 3 hours [default: 3]", 1, 3, unit: "h");
    private readonly Option<Accumulation?> accumulation = Flags.Choice<Accumulation>(
        "--accumulation",
        "KIND",
        "Say what ERA5's precipitation and radiation are summed over: hour, three-hours, step or since-midnight "
            + "[default: detected from the files]");

    private readonly SpellingFlags spelling = new();

    private readonly Option<Station[]> outlets =
        PlaceFlags.Places("--outlet", "Put a basin's outlet at this place [default: its lowest cell]");

    private readonly Option<double?> grid = Flags.Number(
        "--grid",
        "DEGREES",
        "Set the size of the model's cells, from 0.125 to 1 [default: 1]",
        size => size <= 1 && GridSteps.IsValid(size),
        "step up to 1 that divides 180 and is a multiple of 0.125");

    private readonly Option<string[]> gauges =
        Flags.Repeated("--gauge", "[BASIN=]FILE", "Score the model against this record of the flow at a basin's outlet", text => text);

    private readonly Option<Epoch?> calibration =
        Flags.Period("--calibrate", "Calibrate the model in this period against the gauges, and against any assimilated storage");

    private readonly Option<int?> seed = SharedFlags.Seed("Seed the random numbers of the perturbations and of the calibration");

    /// <param name="required">Whether the basins and the period must be given.</param>
    public LandFlags(bool required)
    {
        forcing.Required = true;
        Basins.Required = required;
        period = new(required);
    }

    public Option<string[]> Basins { get; } = Flags.Many("--basin", "BASIN", $"{PlaceFlags.BasinHelp}. Basins may lie inside each other");

    public Option<string> Output { get; } = SharedFlags.Output("Write the daily series and maps into this folder", "DIR");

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
                result.AddError("The network of --rivers already sets the outlets. Leave out --outlet.");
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
