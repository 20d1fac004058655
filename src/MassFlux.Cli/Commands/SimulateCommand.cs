using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Earth;
using MassFlux.Jobs;
using MassFlux.Observations.Tracks;
using MassFlux.Simulation;
using MassFlux.Surface;

namespace MassFlux.Cli.Commands;

internal sealed class SimulateCommand : Subcommand
{
    private readonly Option<string> output, region;
    private readonly Option<Mission?> mission;
    private readonly Option<DateTime?> from;
    private readonly Option<int?> days, maxDegree, seed;
    private readonly Option<double?> step, noise, grid;
    private readonly Option<Observable[]> observables;
    private readonly Option<string[]> water, variables;
    private readonly Option<bool> keepMean, noWater, fixedMap, coloured, level1B;
    private readonly Option<TileScheme?> tiles;
    private readonly Option<PassingFlood[]> floods;
    private readonly Option<Epoch[]> gaps;
    private readonly BackgroundFlags models = new("a synthetic one");

    public SimulateCommand(Terminal terminal)
        : base(terminal, "simulate", "Simulate tracks or Level-1B data from a known history of water, and write that truth beside them.",
            "simulate --days 30 --region -90,-30,-60,20 --flood -60,-5,400,200,15,2 -o amazon")
    {
        output = Declare(SharedFlags.Output("Write truth.nc, and tracks/ or level1b/, into this folder", "DIR"));
        mission = Declare(SimulationFlags.Mission());
        from = Declare(SimulationFlags.From());
        days = Declare(SimulationFlags.Days());
        step = Declare(SimulationFlags.Step());
        observables = Declare(SimulationFlags.Observables());
        region = Declare(SharedFlags.Region());
        water = Declare(Flags.Many("--water", "FILE", "Take the water from these NetCDF grids, such as GLDAS [default: synthetic water]"));
        variables = Declare(SharedFlags.Variables());
        keepMean = Declare(Flags.Switch("--keep-mean", "Do not remove the mean of --water"));
        noWater = Declare(Flags.Switch("--no-water", "Simulate only the noise and any floods"));
        fixedMap = Declare(Flags.Switch("--fixed", "Keep the first day's water on all days. Floods are still added"));
        tiles = Declare(SharedFlags.Tiles("Average the water onto these whole cells, such as icosahedron:4, for a closed loop"));
        floods = Declare(SimulationFlags.Floods());
        noise = Declare(SimulationFlags.Noise());
        coloured = Declare(Flags.Switch("--coloured", "Add red noise at low frequencies and blue noise at high ones"));
        gaps = Declare(SimulationFlags.Gaps());
        seed = Declare(SharedFlags.Seed("Seed the random numbers of the synthetic water and the noise"));
        grid = Declare(SharedFlags.GridStep("Set the step of the grid in truth.nc [default: 2, or the step of latlon tiles]"));
        maxDegree = Declare(SharedFlags.MaxDegree(
            "Simulate gravity only up to this degree, which is faster "
                + $"[default: all degrees, or {BackgroundFiles.DefaultDegree} with --level1b]"));
        level1B = Declare(Flags.Switch("--level1b", "Write Level-1B files for the residuals command, instead of tracks"));
        DeclareAll(models.All);
        this.Exclude(level1B, observables);
        this.Exclude(water, noWater);
        this.OnlyWith(water, variables, keepMean);
        this.OnlyWith(level1B, models.All);
    }

    protected override Printout? Run(ParseResult parsed)
    {
        var job = new SimulateJob(parsed.GetRequiredValue(output))
        {
            Mission = parsed.GetValue(mission) ?? Mission.Grace,
            Start = parsed.GetValue(from),
            Days = parsed.GetValue(days),
            Step = parsed.GetValue(step),
            Observables = parsed.GetValue(observables) ?? [],
            Region = parsed.Basin(region),
            Water = new()
            {
                Grids = parsed.GetValue(water) ?? [],
                Variables = parsed.GetValue(variables) ?? [],
                KeepsMean = parsed.GetValue(keepMean),
                IsDry = parsed.GetValue(noWater),
                IsFixed = parsed.GetValue(fixedMap),
                Tiles = parsed.GetValue(tiles),
                Floods = parsed.GetValue(floods) ?? [],
            },
            Noise = parsed.GetValue(noise),
            IsColoured = parsed.GetValue(coloured),
            Gaps = parsed.GetValue(gaps) ?? [],
            Seed = (uint?)parsed.GetValue(seed) ?? 1,
            GridStep = parsed.GetValue(grid),
            MaxDegree = parsed.GetValue(maxDegree),
            Level1B = parsed.GetValue(level1B) ? models.Read(parsed) : null,
        };
        return Run(parsed, job, result => new(Describe(job, result), new(
            $"The simulation is in {Answer.Word(job.Output)}.",
            job.Level1B is null
                ? $"kalman {Answer.Word(result.Observations)} -o daily.nc"
                : $"residuals {Answer.Word(result.Observations)} -o tracks")));
    }

    private static JsonObject Describe(SimulateJob job, SimulationResult result) => new()
    {
        [job.Level1B is null ? "tracks" : "level1b"] = result.Observations,
        ["truth"] = result.Truth,
        ["mission"] = job.Mission.Name,
        ["period"] = result.Period.ToString(),
        ["days"] = (result.Period.End - result.Period.Start).Days,
        ["files"] = result.Files,
        ["records"] = result.Records,
        ["water"] = job.Water.Grids.Count > 0 ? string.Join(" + ", result.Variables) : job.Water.IsDry ? "none" : "synthetic",
        ["ice_cells_masked"] = result.IceCells > 0 ? result.IceCells : null,
        ["tiles"] = result.Tiles,
        ["observables"] = Summary.List(result.Noise.Select(one => ObservationFlags.NameOf(one.Observable))),
        ["noise"] = new JsonArray([.. result.Noise.Select(one => (JsonNode)one.Sigma)]),
    };
}
