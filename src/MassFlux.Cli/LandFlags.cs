using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Hydrology;
using MassFlux.Hydrology;
using MassFlux.Surface;

namespace MassFlux.Cli;

/// <summary>The flags that set up the land model, which land-model and assimilate share.</summary>
internal sealed class LandFlags
{
    private readonly Option<string[]> forcing = Many("--forcing", "INPUT", "NetCDF of ERA5, MERRA-2 or GLDAS, or stations as CSV", true);
    private readonly Option<string> parameters = Flags.File("--parameters", "Soil, vegetation and lakes, as CSV [default: built in]");
    private readonly Option<string> rivers = Flags.File("--rivers", "The river network, as CSV [default: by distance to the outlet]");
    private readonly Option<Epoch?> from, to;

    private readonly Option<Station[]> outlets =
        Places("--outlet", "Where a basin drains; repeat it for several [default: the cell nearest to the sea]");

    private readonly Option<double?> grid = Flags.Parsed<double?>("--grid", "DEGREES", "The size of the cells [default: 1]", text =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double step) && step <= 1 && Grid.IsValidStep(step)
            ? step
            : throw new FormatException($"'{text}' is none of 0.125, 0.25, 0.5, 0.75 and 1."));

    private readonly Option<int?> step = Flags.Parsed<int?>("--step", "HOURS", "The model's step [default: 3]", text =>
        text.TrimEnd('h') is [>= '1' and <= '3' and var digit] ? digit - '0' : throw new FormatException($"'{text}' is not 1, 2 or 3."));

    private readonly Option<DateOrder?> dateOrder =
        new("--date-order") { Description = "Of dates such as 03/04/2005, where a table does not show it" };

    /// <param name="required">Whether the basins and the period must be given.</param>
    public LandFlags(bool required)
    {
        Basins = Many("--basin", "BASIN", $"{PlaceFlags.BasinHelp}. They may nest", required);
        from = Flags.Parsed<Epoch?>("--from", "DATE", "The first year, month or day", text => Dates.Parse(text));
        to = Flags.Parsed<Epoch?>("--to", "DATE", "The last year, month or day", text => Dates.Parse(text));
        from.Required = to.Required = required;
    }

    public Option<string[]> Basins { get; }

    public Option<string> Output { get; } = Flags.Output("The folder for the daily series and maps", "DIR");

    public IEnumerable<Option> Options => [forcing, Basins, from, to, Output, parameters, rivers, outlets, grid, step, dateOrder];

    public static Option<string[]> Many(string name, string helpName, string description, bool required) =>
        new(name) { Description = description, HelpName = helpName, Required = required, AllowMultipleArgumentsPerToken = true };

    public static Option<Station[]> Places(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "LON,LAT",
        Arity = ArgumentArity.OneOrMore,
        CustomParser = PlaceFlags.Points().CustomParser,
    };

    public void CheckUsage(CommandResult result)
    {
        if (result.GetResult(rivers) is not null && result.GetResult(outlets) is not null)
        {
            result.AddError("--rivers has the outlets already. Leave out --outlet.");
        }
    }

    /// <summary>Null if an end is left to the forcing.</summary>
    public Epoch? Period(ParseResult parsed) =>
        parsed.GetValue(from) is { } first && parsed.GetValue(to) is { } last ? Between(first.Start, last.End) : null;

    public Spelling Spelling(ParseResult parsed) => new(parsed.GetValue(dateOrder));

    public LandDomain Domain(ParseResult parsed) =>
        LandDomain.Of(OutlineFiles.ReadBasins(parsed.GetRequiredValue(Basins)), parsed.GetValue(grid) ?? 1);

    /// <summary>The output folder, once it is known that its files can be written and are none of the inputs.</summary>
    public string Folder(ParseResult parsed, params IEnumerable<string?> otherInputs)
    {
        string folder = parsed.GetRequiredValue(Output);
        IEnumerable<string?> inputs =
        [
            .. parsed.GetRequiredValue(forcing), .. (parsed.GetValue(Basins) ?? []).Select(OutlineFiles.FileOf),
            parsed.GetValue(parameters), parsed.GetValue(rivers), .. otherInputs,
        ];
        List<string> files = [.. inputs.OfType<string>().SelectMany(InputPaths.OnDisk)];
        foreach (string name in LandFolder.Files)
        {
            OutputFile.CheckWritable(Path.Combine(folder, name), files);
        }

        return folder;
    }

    public LandSetup Setup(ParseResult parsed, LandDomain domain, Provenance record)
    {
        string? parameterFile = parsed.GetValue(parameters), riverFile = parsed.GetValue(rivers);
        var values = parameterFile is null
            ? LandParameters.DefaultFor(domain)
            : LandParameterCsv.Read(InputPaths.Single(parameterFile), domain);
        var network = riverFile is null
            ? RiverNetwork.ByDistance(domain, (parsed.GetValue(outlets) ?? []).Select(outlet => (outlet.Longitude, outlet.Latitude)))
            : RiverNetworkCsv.Read(InputPaths.Single(riverFile), domain);

        int stepsPerDay = 24 / parsed.GetValue(step) ?? LandSetup.DefaultStepsPerDay;
        var stated = Period(parsed);
        var request = new ForcingRequest(domain, values, stated is { } known ? LandRun.WithLeadIn(known) : null, stepsPerDay);
        var weather = ForcingFiles.Read(parsed.GetRequiredValue(forcing), request, Spelling(parsed), record);
        var period = stated
            ?? Between(parsed.GetValue(from)?.Start ?? weather.Extent().Start, parsed.GetValue(to)?.End ?? weather.Extent().End);

        var setup = new LandSetup(domain, values, network, weather, period, stepsPerDay);
        weather.Describe(period, record);
        record.Set("parameters", parameterFile ?? "default");
        record.Set("rivers", riverFile ?? "by distance to the outlet");
        record.Set("step_hours", 24.0 / stepsPerDay);
        return setup;
    }

    private static Epoch Between(DateTime start, DateTime end) => end > start
        ? new(start, end)
        : throw new BadInputException(
            null, $"The period from {start:yyyy-MM-dd} to {end.AddDays(-1):yyyy-MM-dd} ends before it starts", "Check --from and --to");
}
