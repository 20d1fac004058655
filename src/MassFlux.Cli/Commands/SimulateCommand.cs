using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Formats.Level1B;
using MassFlux.Formats.Tracks;
using MassFlux.Observations.Tracks;
using MassFlux.Orbits;
using MassFlux.Simulation;
using MassFlux.Surface;

namespace MassFlux.Cli.Commands;

internal sealed class SimulateCommand : Subcommand
{
    private const int DefaultDays = 30;
    private const double DefaultGridStep = 2;

    private readonly Option<string> output, region;
    private readonly Option<Mission?> mission;
    private readonly Option<DateTime?> from;
    private readonly Option<int?> days, maxDegree, seed;
    private readonly Option<double?> step, noise, grid;
    private readonly Option<Observable[]> observables;
    private readonly Option<string[]> water, variables;
    private readonly Option<bool> keepMean, noWater, fixedMap, coloured, level1B;
    private readonly Option<TileScheme?> tiles;
    private readonly Option<Func<DateTime, Flood>[]> floods;
    private readonly Option<Epoch[]> gaps;
    private readonly BackgroundFlags models = new("a made-up one");

    public SimulateCommand(Terminal terminal)
        : base(terminal, "simulate", "Tracks or Level-1B from a known history of water, with that truth beside them.",
            "simulate --days 30 --region -90,-30,-60,20 --flood -60,-5,400,200,15,2 -o amazon")
    {
        output = Declare(SharedFlags.Output("The folder for truth.nc, and tracks/ or level1b/", "DIR"));
        mission = Declare(SimulationFlags.Mission());
        from = Declare(SimulationFlags.From());
        days = Declare(SimulationFlags.Days());
        step = Declare(SimulationFlags.Step());
        observables = Declare(SimulationFlags.Observables());
        region = Declare(SharedFlags.Region());
        water = Declare(Flags.Many("--water", "FILE", "Gridded NetCDF, such as GLDAS [default: synthetic water]"));
        variables = Declare(SharedFlags.Variables());
        keepMean = Declare(Flags.Switch("--keep-mean", "Do not remove the mean of --water"));
        noWater = Declare(Flags.Switch("--no-water", "Only floods and noise"));
        fixedMap = Declare(Flags.Switch("--fixed", "The first day's water on all days; floods still pass"));
        tiles = Declare(SharedFlags.Tiles("Put the water on these unsplit cells, such as icosahedron:4, for a closed loop"));
        floods = Declare(SimulationFlags.Floods());
        noise = Declare(SimulationFlags.Noise());
        coloured = Declare(Flags.Switch("--coloured", "Add red noise at low frequencies and blue at high"));
        gaps = Declare(SimulationFlags.Gaps());
        seed = Declare(SharedFlags.Seed("For synthetic water and noise"));
        grid = Declare(SharedFlags.GridStep("The step of the grid in truth.nc [default: 2, or the step of latlon tiles]"));
        maxDegree = Declare(SharedFlags.MaxDegree(
            $"Only gravity up to this degree, which is quicker [default: all; {BackgroundFlags.DefaultDegree} with --level1b]"));
        level1B = Declare(Flags.Switch("--level1b", "Write the instruments' own files, for residuals, in place of tracks"));
        DeclareAll(models.All);
        this.Exclude(level1B, observables);
        this.Exclude(water, noWater);
        this.OnlyWith(water, variables, keepMean);
        this.OnlyWith(level1B, models.All);
    }

    protected override JsonNode Run(ParseResult parsed)
    {
        string? regionText = parsed.GetValue(region);
        var footprint = regionText is null ? null : RegionArgument.Parse(regionText);
        var files = InputPaths.Expand(parsed.GetValue(water) ?? []);
        using var grids = files.Count > 0 ? new WaterGrids(files, parsed.GetValue(variables) ?? []) : null;
        var flown = parsed.GetValue(mission) ?? Mission.Grace;
        var (start, count) = Period(parsed, flown, grids?.Maps.Epochs is { Count: > 1 } epochs ? Epoch.Covering(epochs) : null);
        var usual = parsed.GetValue(level1B) ? Observable.RangeRate : Observable.PotentialDifference;
        Observable[] measured = [.. (parsed.GetValue(observables) ?? []).Distinct().DefaultIfEmpty(usual)];
        double sigma = parsed.GetValue(noise) ?? SimulatedNoise.Default.SigmaOf(measured[0]);
        var truth = Truth(parsed, grids?.Maps, footprint, TrackSimulation.DaysFrom(start, count));
        var simulation = new TrackSimulation(truth, flown, start, count)
        {
            Step = parsed.GetValue(step) ?? TrackSimulation.DefaultStep,
            Region = footprint,
            Gaps = parsed.GetValue(gaps) ?? [],
            Noise = SimulatedNoise.Of(measured[0], sigma, parsed.GetValue(coloured)),
            Seed = Seed(parsed),
            MaxDegree = parsed.GetValue(maxDegree),
        };
        var span = Epoch.Covering(simulation.Days);
        var warnings = simulation.Gaps.Where(gap => gap.DaysSharedWith(span) == 0)
            .Select(gap => $"The gap {gap} lies outside {span}.")
            .ToList();
        warnings.ForEach(Terminal.Warn);

        var folder = new SimulationFolder(parsed.GetRequiredValue(output), simulation);
        var scheme = parsed.GetValue(tiles);
        double gridStep = parsed.GetValue(grid) ?? scheme?.OwnGridStep ?? DefaultGridStep;
        var shown = Grid.Showing((footprint ?? Footprint.Globe).Map, gridStep);
        string?[] inputs =
            [.. files.Select(file => file.Path), .. models.All.Select(parsed.GetValue), parsed.Read(region, OutlineFiles.FileOf)];
        var products =
            parsed.GetValue(level1B) ? new SimulatedFiles(simulation, folder.ObservedDays, Background(parsed, simulation)) : null;
        long records;
        if (products is null)
        {
            folder.CheckWritable(inputs);
            records = folder.Write(measured, shown, withTiles: scheme is not null, CommandLine(parsed), Terminal);
        }
        else
        {
            folder.CheckWritable(inputs, products);
            folder.Write(products, shown, withTiles: scheme is not null, CommandLine(parsed), Terminal);
            records = products.Records;
        }

        return new JsonObject
        {
            [products is null ? "tracks" : "level1b"] = products is null ? folder.Tracks : folder.Level1B,
            ["truth"] = folder.Truth,
            ["mission"] = flown.Name,
            ["period"] = span.ToString(),
            ["days"] = count,
            ["files"] = products?.All().Count() ?? folder.ObservedDays.Count,
            ["records"] = records,
            ["water"] = grids is not null ? string.Join(" + ", grids.Variables) : parsed.GetValue(noWater) ? "none" : "synthetic",
            ["ice_cells_masked"] = grids?.IceCells is > 0 and var ice ? ice : null,
            ["tiles"] = simulation.Water.Tiling.Count,
            ["observables"] = Summary.List(measured.Select(observable => observable.Name)),
            ["noise"] = new JsonArray([.. measured.Select(observable => (JsonNode)simulation.Noise.SigmaOf(observable))]),
            ["warnings"] = Summary.List(warnings),
        };
    }

    /// <summary>The models of Level-1B, once it is clear that such files can hold the simulation.</summary>
    private Background Background(ParseResult parsed, TrackSimulation simulation)
    {
        var span = Epoch.Covering(simulation.Days);
        (bool Holds, string Cause, string Remedy)[] rules =
        [
            (simulation.Mission.Pairs.Count == 1, "Level-1B files hold one pair of satellites", "Use --mission grace or grace-fo"),
            (simulation.Step is SimulatedFiles.MicrowaveStep or SimulatedFiles.LaserStep,
                "Level-1B has no ranging at this step",
                $"Use --step {SimulatedFiles.MicrowaveStep} for KBR1B, or {SimulatedFiles.LaserStep} for LRI1B"),
            (span is { Start.Year: >= 1980, End.Year: < 2050 }, "Level-1B is simulated from 1980 to 2049", "Choose another --from"),
        ];
        if (Array.Find(rules, rule => !rule.Holds) is (_, { } cause, var remedy))
        {
            throw new BadInputException(null, cause, remedy);
        }

        int degree = simulation.MaxDegree ?? BackgroundFlags.DefaultDegree;
        return new(
            models.Field(parsed) ?? SyntheticBackground.Field(degree),
            degree,
            models.Orientation(parsed, [.. simulation.Days.Select(day => day.Start)]) ?? SyntheticBackground.Orientation(span),
            models.OceanTides(parsed, degree) ?? SyntheticBackground.OceanTides(degree));
    }

    private ulong Seed(ParseResult parsed) => (ulong?)parsed.GetValue(seed) ?? 1;

    /// <summary>A day counts as covered if its noon is.</summary>
    private (DateTime Start, int Days) Period(ParseResult parsed, Mission flown, Epoch? covered)
    {
        var start = parsed.GetValue(from) ?? covered?.Start.AddHours(12).AddTicks(-1).Date ?? flown.TypicalStart;
        double left = covered is { } span && !parsed.GetValue(fixedMap) ? (span.End - start).TotalDays + 0.5 : DefaultDays;
        return (start, parsed.GetValue(days) ?? (int)Math.Clamp(left, 1, DefaultDays));
    }

    private IWaterHistory Truth(ParseResult parsed, WaterMaps? maps, Footprint? footprint, Epoch[] period)
    {
        var bumps = (parsed.GetValue(floods) ?? []).Select(flood => flood(period[0].Start)).ToList();
        var gridded = maps is null ? null : new GriddedWater(maps, parsed.GetValue(keepMean), keepEmptyCells: bumps.Count > 0);
        gridded?.RequireCovered(parsed.GetValue(fixedMap) ? period.Take(1) : period);
        var history = gridded ?? (parsed.GetValue(noWater)
            ? WaterHistories.Dry(TruthTiles.Fine())
            : new SyntheticWater(TruthTiles.Fine(), Seed(parsed)));
        history = history is SyntheticWater && footprint is null && parsed.GetValue(tiles) is null
            ? history.On(TruthTiles.CoarseAtSea(history.Tiling))
            : history.Within(footprint, parsed.GetValue(tiles));
        return bumps.Aggregate(parsed.GetValue(fixedMap) ? history.FixedAt(period[0]) : history, WaterHistories.With);
    }
}
