using System.CommandLine;
using System.CommandLine.Parsing;
using MassFlux.Analysis;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Hydrology;
using MassFlux.Hydrology.Land;
using MassFlux.Hydrology.Meteorology;
using MassFlux.Surface;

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
        size => size <= 1 && Grid.IsValidStep(size),
        "step up to 1 that divides 180 and is a multiple of 0.125");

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
        [forcing, Basins, Output, .. period.All, parameters, elevation, rivers, outlets, grid, step, accumulation, .. spelling.All];

    public void CheckUsage(CommandResult result)
    {
        period.CheckUsage(result);
        if (result.Has(rivers) && result.Has(outlets))
        {
            result.AddError("--rivers has the outlets already. Leave out --outlet.");
        }
    }

    public LandDomain Domain(ParseResult parsed) =>
        LandDomain.Of(OutlineFiles.ReadBasins(parsed.GetRequiredValue(Basins)), parsed.GetValue(grid) ?? 1);

    /// <summary>The output folder, once it is known that its files can be written and are none of the inputs.</summary>
    public string Folder(ParseResult parsed, bool withParameters, params IEnumerable<string?> otherInputs)
    {
        string folder = parsed.GetRequiredValue(Output);
        IEnumerable<string?> inputs =
        [
            .. parsed.GetRequiredValue(forcing), .. (parsed.GetValue(Basins) ?? []).Select(OutlineFiles.FileOf),
            parsed.GetValue(parameters), parsed.GetValue(rivers), parsed.GetValue(elevation), .. otherInputs,
        ];
        var names = withParameters ? LandFolder.Files.Append(LandFolder.Parameters) : LandFolder.Files;
        OutputFile.CheckWritable([.. names.Select(name => Path.Combine(folder, name))], inputs);

        // Parameters that an earlier run has fitted would pass for this run's, unless it uses them.
        string fitted = Path.Combine(folder, LandFolder.Parameters);
        bool areUsed = parsed.GetValue(parameters) is { } given && OutputFile.IsSame(given, fitted);
        if (!withParameters && !areUsed && File.Exists(fitted) && LandFolderReader.IsFolder(folder))
        {
            throw new BadInputException(
                fitted,
                "this run does not use these parameters, which would then be taken for its own",
                "Give them with --parameters, move them, or choose another output");
        }

        return folder;
    }

    public LandInputs Inputs(ParseResult parsed) => new(parsed.GetRequiredValue(forcing))
    {
        Parameters = parsed.GetValue(parameters),
        Rivers = parsed.GetValue(rivers),
        Elevation = parsed.GetValue(elevation),
        Outlets = [.. (parsed.GetValue(outlets) ?? []).Select(outlet => (outlet.Longitude, outlet.Latitude))],
        Start = period.Start(parsed),
        End = period.End(parsed),
        StepsPerDay = 24 / parsed.GetValue(step) ?? LandSetup.DefaultStepsPerDay,
        Accumulation = parsed.GetValue(accumulation),
        Spelling = spelling.Read(parsed),
    };
}
