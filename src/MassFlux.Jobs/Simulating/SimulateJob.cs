using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Level1B;
using MassFlux.Formats.Tracks;
using MassFlux.Observations.Tracks;
using MassFlux.Orbits;
using MassFlux.Simulation;
using MassFlux.Surface.Geometry;

namespace MassFlux.Jobs;

/// <summary>Tracks or Level-1B from a known history of water, with that truth beside them.</summary>
/// <param name="Output">The folder to write.</param>
public sealed record SimulateJob(string Output) : Job<SimulationResult>
{
    private const int DefaultDays = 30;
    private const double DefaultGridStep = 2;

    /// <summary>The satellites.</summary>
    public Mission Mission { get; init; } = Mission.Grace;

    /// <summary>The first midnight. By default that of the grids, or one early in the mission.</summary>
    public DateTime? Start { get; init; }

    /// <summary>By default 30, or fewer where the grids end.</summary>
    public int? Days { get; init; }

    /// <summary>Seconds between samples. By default 5.</summary>
    public double? Step { get; init; }

    /// <summary>By default the potential difference.</summary>
    public IReadOnlyList<Observable> Observables { get; init; } = [];

    /// <summary>Where there are water and samples. By default the globe.</summary>
    public BasinInput? Region { get; init; }

    /// <summary>The truth.</summary>
    public SimulatedWater Water { get; init; } = new();

    /// <summary>The white noise of the first observable, in its unit. The others get the like.</summary>
    public double? Noise { get; init; }

    /// <summary>Whether there is red noise at low frequencies too, and blue at high.</summary>
    public bool IsColoured { get; init; }

    /// <summary>Periods without data.</summary>
    public IReadOnlyList<Epoch> Gaps { get; init; } = [];

    /// <summary>The seed of the synthetic water and the noise.</summary>
    public uint Seed { get; init; } = 1;

    /// <summary>The step of the truth's grid in degrees. By default 2, or that of tiles in longitude and latitude.</summary>
    public double? GridStep { get; init; }

    /// <summary>The highest degree of the simulated gravity. A low one is faster.</summary>
    public int? MaxDegree { get; init; }

    /// <summary>If given, the instruments' own files are written in place of tracks. A model that it does not name is made up.</summary>
    public BackgroundFiles? Level1B { get; init; }

    private protected override SimulationResult Execute(JobRun run)
    {
        Ranges.Require(Setting.Days, Days, 1, 36525);
        Ranges.Require(Setting.Step, Step, 0.1, 600);
        Ranges.RequireDegree(MaxDegree);
        Ranges.RequireGridStep(GridStep);
        var region = Region?.Union(run);
        var files = InputPaths.Expand(Water.Grids);
        using var grids = Water.Open(files);
        var (start, count) = Period(grids?.Maps.Epochs is { Count: > 1 } epochs ? Epoch.Covering(epochs) : null);
        Observable[] measured =
            [.. Observables.Distinct().DefaultIfEmpty(Level1B is null ? Observable.PotentialDifference : Observable.RangeRate)];
        var truth = Water.History(grids?.Maps, region, TrackSimulation.DaysFrom(start, count), Seed);
        var simulation = new TrackSimulation(truth, Mission, start, count)
        {
            Step = Step ?? TrackSimulation.DefaultStep,
            Region = region,
            Gaps = [.. Gaps],
            Noise = SimulatedNoise.Of(measured[0], Noise ?? SimulatedNoise.Default.SigmaOf(measured[0]), IsColoured),
            Seed = Seed,
            MaxDegree = MaxDegree,
        };
        var span = Epoch.Covering(simulation.Days);
        foreach (var gap in Gaps.Where(gap => gap.DaysSharedWith(span) == 0))
        {
            run.Warn($"The gap {gap} lies outside {span}.");
        }

        var folder = new SimulationFolder(Output, simulation);
        var shown = Grid.Showing((region ?? Footprint.Globe).Map, GridStep ?? Water.Tiles?.OwnGridStep ?? DefaultGridStep);
        string?[] inputs = [.. files.Select(file => file.Path), .. Level1B?.Files ?? [], .. Region?.Files ?? []];
        var result = new SimulationResult(
            folder.Tracks,
            folder.Truth,
            span,
            folder.ObservedDays.Count,
            0,
            truth.Tiling.Count,
            [.. measured.Select(one => (one, simulation.Noise.SigmaOf(one)))]);
        if (Level1B is null)
        {
            folder.CheckWritable(inputs);
            result = result with { Records = folder.Write(measured, shown, withTiles: Water.Tiles is not null, run.Command, run) };
        }
        else
        {
            var products = new SimulatedFiles(simulation, folder.ObservedDays, ReadBackground(Level1B, simulation));
            folder.CheckWritable(inputs, products);
            folder.Write(products, shown, withTiles: Water.Tiles is not null, run.Command, run);
            result = result with { Observations = folder.Level1B, Files = products.All().Count(), Records = products.Records };
        }

        return result with { Variables = [.. grids?.Variables ?? []], IceCells = grids?.IceCells ?? 0 };
    }

    /// <summary>The models of Level-1B, once it is clear that such files can hold the simulation.</summary>
    private static Background ReadBackground(BackgroundFiles models, TrackSimulation simulation)
    {
        var span = Epoch.Covering(simulation.Days);
        if (simulation.Mission.Pairs.Count > 1)
        {
            throw new BadInputException(null, "Level-1B files hold one pair of satellites", $"Give grace or grace-fo as {Setting.Mission}");
        }

        if (simulation.Step is not (SimulatedFiles.MicrowaveStep or SimulatedFiles.LaserStep))
        {
            throw new BadInputException(
                null,
                "Level-1B has no ranging at this step",
                $"Set {Setting.Step} to {SimulatedFiles.MicrowaveStep} for KBR1B, or {SimulatedFiles.LaserStep} for LRI1B");
        }

        if (span is not { Start.Year: >= 1980, End.Year: < 2050 })
        {
            throw new BadInputException(null, "Level-1B is simulated from 1980 to 2049", $"Change {Setting.FirstDay}");
        }

        int degree = simulation.MaxDegree ?? BackgroundFiles.DefaultDegree;
        return new(
            models.ReadField() ?? SyntheticBackground.Field(degree),
            degree,
            models.ReadOrientation([.. simulation.Days.Select(day => day.Start)]) ?? SyntheticBackground.Orientation(span),
            models.ReadTides(degree) ?? SyntheticBackground.OceanTides(degree));
    }

    /// <summary>A day counts as covered if its noon is.</summary>
    private (DateTime Start, int Days) Period(Epoch? covered)
    {
        var start = Start ?? covered?.Start.AddHours(12).AddTicks(-1).Date ?? Mission.TypicalStart;
        double left = covered is { } span && !Water.IsFixed ? (span.End - start).TotalDays + 0.5 : DefaultDays;
        return (start, Days ?? (int)Math.Clamp(left, 1, DefaultDays));
    }
}
