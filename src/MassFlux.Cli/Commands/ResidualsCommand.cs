using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Earth;
using MassFlux.Jobs;
using MassFlux.Orbits;

namespace MassFlux.Cli.Commands;

internal sealed class ResidualsCommand : Subcommand
{
    private static readonly JsonSerializerOptions SnakeCase = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    private readonly Argument<string[]> inputs;
    private readonly Option<string> output;
    private readonly Option<RangingInstrument?> ranging;
    private readonly Option<int?> maxDegree;
    private readonly Option<double?> arc;
    private readonly Option<ForceKind[]> without;
    private readonly Option<bool> orbitsOnly;
    private readonly Option<Epoch?> period = SharedFlags.Period();
    private readonly BackgroundFlags models = new("the one among the inputs");

    public ResidualsCommand(Terminal terminal)
        : base(terminal, "residuals", "Turn Level-1B data into tracks of range-rate residuals, for kalman and mascons.",
            "residuals level1b/ aod1b/ --gravity GGM05C.gfc --eop finals2000A.all --ocean-tides fes2004_Cnm-Snm.dat -o tracks")
    {
        inputs = Declare(
            SharedFlags.Inputs(
                "LEVEL1B", "Read Level-1B data, AOD1B and the other background models from these files, folders or patterns"));
        output = Declare(SharedFlags.Output("Write one file of tracks for each day into this folder", "DIR", required: false));
        DeclareAll([period, .. models.All]);
        maxDegree = Declare(
            SharedFlags.MaxDegree(
                $"Use the gravity field, the ocean tides and AOD1B up to this degree [default: {BackgroundFiles.DefaultDegree}]"));
        ranging = Declare(
            Flags.Choice<RangingInstrument>(
                "--ranging",
                "INSTRUMENT",
                "Use only the microwave (kbr) or the laser (lri) ranging [default: kbr, or lri on a day without it]"));
        arc = Declare(Flags.Number(
            "--arc",
            "MINUTES",
            "Cut the orbits into arcs of at most this length [default: 45, or 30 with --orbits-only]",
            minutes => minutes is >= 10 and <= 180,
            "number of minutes from 10 to 180"));
        string forces = string.Join(", ", Enum.GetValues<ForceKind>().Select(Flags.NameOf));
        without =
            Declare(Flags.Repeated("--without", "FORCE", $"Do not model this force, which is one of {forces}", Flags.Named<ForceKind>));
        orbitsOnly =
            Declare(Flags.Switch("--orbits-only", "Only fit each orbit by itself and print its RMS, to check the background models"));
        this.Exclude(orbitsOnly, output, ranging);
        Validators.Add(result =>
        {
            if (!result.Has(output) && !result.Has(orbitsOnly))
            {
                result.AddError("Option '--output' is required.");
            }
        });
    }

    protected override Printout? Run(ParseResult parsed)
    {
        string[] files = parsed.GetRequiredValue(inputs);
        if (parsed.GetValue(output) is not { } folder)
        {
            return Run(parsed, WithFlags(parsed, new OrbitFitJob(files)), result => new(
                new JsonObject { ["models"] = Describe(result.Models), ["orbits"] = new JsonArray([.. result.Orbits.Select(Describe)]) }));
        }

        return Run(parsed, WithFlags(parsed, new ResidualsJob(files, folder) { Ranging = parsed.GetValue(ranging) }), result =>
        {
            int Count(DayStatus status) => result.Days.Count(day => day.Status == status);
            var summary = new JsonObject
            {
                ["output"] = folder,
                ["models"] = Describe(result.Models),
                ["days"] = new JsonArray([.. result.Days.Select(Describe)]),
                ["written"] = Count(DayStatus.Written),
                ["kept"] = Count(DayStatus.Kept),
                ["skipped"] = Count(DayStatus.Skipped),
            };
            string next = $"kalman {Answer.Word(folder)} --harmonics 40 -o daily.nc";
            return new(summary, new($"The tracks of {Count(DayStatus.Written)} days were written.", next));
        });
    }

    private static JsonObject Describe(AppliedModels models) => new()
    {
        ["gravity"] = models.Gravity,
        ["max_degree"] = models.MaxDegree,
        ["earth_orientation"] = models.EarthOrientation,
        ["ocean_tides"] = models.OceanTides,
        ["applied"] = Summary.List(models.Applied.Select(Flags.NameOf)),
        ["not_applied"] = Summary.List(Enum.GetValues<ForceKind>().Except(models.Applied).Select(Flags.NameOf)),
    };

    private static JsonObject Describe(ResidualsDay day)
    {
        var summary = JsonSerializer.SerializeToNode(day.Fit, SnakeCase)?.AsObject() ?? new() { ["cause"] = day.Cause };
        summary.Insert(0, "day", $"{day.Day:yyyy-MM-dd}");
        summary.Insert(1, "status", Flags.NameOf(day.Status));
        return summary;
    }

    private static JsonObject Describe(DailyOrbitFit fit) => new()
    {
        ["file"] = fit.File,
        ["day"] = $"{fit.Day:yyyy-MM-dd}",
        ["arcs"] = fit.Arcs,
        ["spoilt_arcs"] = fit.SpoiltArcs,
        ["stray_positions"] = fit.StrayPositions,
        ["orbit_rms_cm"] = 100 * fit.Rms,
    };

    private Level1BJob<T> WithFlags<T>(ParseResult parsed, Level1BJob<T> job)
        where T : JobResult => job with
        {
            Period = parsed.GetValue(period),
            Models = models.Read(parsed),
            MaxDegree = parsed.GetValue(maxDegree) ?? job.MaxDegree,
            ArcMinutes = parsed.GetValue(arc),
            Without = parsed.GetValue(without) ?? [],
        };
}
