using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Level1B;
using MassFlux.Observations.Level1B;
using MassFlux.Orbits;

namespace MassFlux.Cli.Commands;

internal sealed class ResidualsCommand : Subcommand
{
    private const double RangingArcMinutes = 45, OrbitArcMinutes = 30;

    private readonly Argument<string[]> inputs;
    private readonly Option<string> output, ranging;
    private readonly Option<int?> maxDegree;
    private readonly Option<double?> arc;
    private readonly Option<ForceKind[]> without;
    private readonly Option<bool> orbitsOnly;
    private readonly Option<Epoch?> period = SharedFlags.Period();
    private readonly BackgroundFlags models = new("the one among the inputs");

    public ResidualsCommand(Terminal terminal)
        : base(terminal, "residuals", "Tracks of range-rate residuals from Level-1B, for kalman and mascons.",
            "residuals level1b/ aod1b/ --gravity GGM05C.gfc --eop finals2000A.all --ocean-tides fes2004_Cnm-Snm.dat -o tracks")
    {
        inputs = Declare(
            SharedFlags.Inputs("LEVEL1B", "Level-1B files or daily bundles, AOD1B and the other models: files, folders or patterns"));
        output = Declare(SharedFlags.Output("The folder for a tracks file a day", "DIR", required: false));
        DeclareAll([period, .. models.All]);
        maxDegree = Declare(
            SharedFlags.MaxDegree($"Where the field, the ocean tides and AOD1B are cut [default: {BackgroundFlags.DefaultDegree}]"));
        ranging = Declare(Flags.Parsed("--ranging", "INSTRUMENT", "kbr or lri [default: kbr, or lri on a day without it]", text =>
            Flags.Named(text, Level1BLayout.Ranging.Products, product => product[..3].ToLowerInvariant())));
        arc = Declare(Flags.Number(
            "--arc",
            "MINUTES",
            $"The longest arc [default: {RangingArcMinutes}, or {OrbitArcMinutes} with --orbits-only]",
            minutes => minutes is >= 10 and <= 180,
            "number of minutes from 10 to 180"));
        string forces = string.Join(", ", Enum.GetValues<ForceKind>().Select(Flags.NameOf));
        without = Declare(Flags.Repeated("--without", "FORCE", $"Leave out one of {forces}", Flags.Named<ForceKind>));
        orbitsOnly = Declare(Flags.Switch("--orbits-only", "Fit each orbit by itself and print how well, to check the models"));
        this.Exclude(orbitsOnly, output, ranging);
        Validators.Add(result =>
        {
            if (!result.Has(output) && !result.Has(orbitsOnly))
            {
                result.AddError("Option '--output' is required.");
            }
        });
    }

    protected override bool SharesWork => true;

    protected override JsonNode Run(ParseResult parsed)
    {
        var catalogue = Catalogue.Of(InputPaths.Expand(parsed.GetRequiredValue(inputs)), Ranks);
        catalogue.Problems.ForEach(Terminal.Warn);
        List<string> warnings = [];
        var summary = parsed.GetValue(orbitsOnly) ? FitOrbits(parsed, catalogue, warnings) : MakeTracks(parsed, catalogue, warnings);
        warnings.ForEach(Terminal.Warn);
        summary["warnings"] = Summary.List([.. catalogue.Problems, .. warnings]);
        return summary;
    }

    private static JsonObject Describe(Background background, Catalogue catalogue, bool withAccelerometer)
    {
        bool IsGiven(ForceKind kind) => kind switch
        {
            ForceKind.OceanTides => background.OceanTides is not null,
            ForceKind.Dealiasing => catalogue.Of(FileFormat.Dealiasing).Count > 0,
            _ => kind != ForceKind.Accelerometer || withAccelerometer,
        };
        var applied = Enum.GetValues<ForceKind>().Where(IsGiven).Except(background.Without).ToList();
        return new()
        {
            ["gravity"] = background.Field.Source,
            ["max_degree"] = Math.Min(background.MaxDegree, background.Field.MaxDegree),
            ["earth_orientation"] = background.Orientation.Source,
            ["ocean_tides"] = background.OceanTides?.Source,
            ["applied"] = Summary.List(applied.Select(Flags.NameOf)),
            ["not_applied"] = Summary.List(Enum.GetValues<ForceKind>().Except(applied).Select(Flags.NameOf)),
        };
    }

    private static BadInputException NothingToFit(string what) =>
        new(null, $"No {what} is among the inputs", "See docs/level1b.md for the files that are needed");

    private bool IsInPeriod(ParseResult parsed, DateTime day) => parsed.GetValue(period)?.Contains(day) != false;

    private JsonObject MakeTracks(ParseResult parsed, Catalogue catalogue, List<string> warnings)
    {
        var folder = new ResidualsFolder(parsed.GetRequiredValue(output));
        var days = DayFiles.DaysOf(catalogue).FindAll(day => IsInPeriod(parsed, day));
        if (days.Count == 0)
        {
            throw NothingToFit(parsed.Has(period) ? $"Level-1B file of {Setting.Period}" : "Level-1B file of ranging or orbits");
        }

        OutputFile.CheckWritable(Path.Combine(parsed.GetRequiredValue(output), "day"), []);
        string[] products = parsed.GetValue(ranging) is { } only ? [only] : Level1BLayout.Ranging.Products;
        var run = new ResidualsRun(catalogue, days, products, parsed.GetValue(without) ?? []);
        var background = ReadBackground(parsed, catalogue, run.CompleteDays, warnings);
        var reports = run.Process(background, 60 * (parsed.GetValue(arc) ?? RangingArcMinutes), folder, Ranks, Terminal);
        warnings.AddRange(ResidualsRun.Warnings(reports));
        return new()
        {
            ["output"] = parsed.GetRequiredValue(output),
            ["models"] = Describe(background, catalogue, reports.Exists(report => report.UsedAccelerometer)),
            ["days"] = new JsonArray([.. reports.Select(report => report.ToJson())]),
            ["written"] = reports.Count(report => report.Status == DayStatus.Written),
            ["kept"] = reports.Count(report => report.Status == DayStatus.Kept),
            ["skipped"] = reports.Count(report => report.Status == DayStatus.Skipped),
        };
    }

    private JsonObject FitOrbits(ParseResult parsed, Catalogue catalogue, List<string> warnings)
    {
        string[] products = [.. DayFiles.OrbitProducts, FileFormat.GroopsOrbit.Name];
        var listings = catalogue.Listings.FindAll(item => products.Contains(item.Product));
        var orbits = listings.SelectMany(item => Measurements.Orbit(Listing.Open([item])[item]).ByDay()).ToList();
        orbits.RemoveAll(orbit => !IsInPeriod(parsed, orbit.Day));
        if (orbits.Count == 0)
        {
            throw NothingToFit($"orbit of {ArcCutting.Shortest / 60} minutes or more");
        }

        var background = ReadBackground(parsed, catalogue, [.. orbits.Select(orbit => orbit.Day).Distinct()], warnings);
        var fits = new JsonArray();
        foreach (var (day, orbit) in Ranks.Rank == 0 ? orbits : [])
        {
            var dealiasing = new DealiasingFiles(catalogue, day, background.Without);
            var gravity = background.GravityOn(day, dealiasing.Read(Listing.Open(dealiasing.All), background.MaxDegree));
            var fit = Residuals.OfOrbit(orbit, gravity, background.Orientation, 60 * (parsed.GetValue(arc) ?? OrbitArcMinutes));
            fits.Add(new JsonObject
            {
                ["file"] = orbit.Positions.Source,
                ["day"] = day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
                ["arcs"] = fit.Arcs.Count,
                ["spoilt_arcs"] = fit.Spoilt.Count,
                ["stray_positions"] = fit.Arcs.Sum(each => each.StrayPositions),
                ["orbit_rms_cm"] = 100 * fit.OrbitRms,
            });
        }

        return new() { ["models"] = Describe(background, catalogue, withAccelerometer: false), ["orbits"] = fits };
    }

    private Background ReadBackground(ParseResult parsed, Catalogue catalogue, List<DateTime> days, List<string> warnings)
    {
        int degree = parsed.GetValue(maxDegree) ?? BackgroundFlags.DefaultDegree;
        ForceKind[] left = parsed.GetValue(without) ?? [];
        var orientation = models.Orientation(parsed, days, catalogue)
            ?? throw new BadInputException(null, "No Earth orientation is among the inputs", "Give finals2000A.all of the IERS with --eop");
        var field = models.Field(parsed, catalogue)
            ?? throw new BadInputException(null, "No gravity field is among the inputs", "Give a static field from ICGEM with --gravity");
        var tides = left.Contains(ForceKind.OceanTides) ? null : models.OceanTides(parsed, degree, catalogue);
        (bool Applies, string Text)[] notes =
        [
            (tides is null && !left.Contains(ForceKind.OceanTides), "No ocean tides are given, so they stay in the residuals."),
            (catalogue.Of(FileFormat.Dealiasing).Count == 0 && !left.Contains(ForceKind.Dealiasing),
                "No AOD1B is given, so the atmosphere and the ocean stay in the residuals."),
            (field.MaxDegree < Math.Min(degree, BackgroundCheck.LeastUsefulDegree),
                $"{field.Source} ends at degree {field.MaxDegree}, so the Earth's finer field stays in the residuals."),
            (field.Variations.Count > 0,
                $"{field.Source} varies with time, so maps will show only what its trends and seasons leave of the water."),
            (days.Exists(orientation.Predicts), $"{orientation.Source} has only predictions for the last days."),
        ];
        warnings.AddRange(notes.Where(note => note.Applies).Select(note => note.Text));
        return new(field, degree, orientation, tides) { Without = left };
    }
}
