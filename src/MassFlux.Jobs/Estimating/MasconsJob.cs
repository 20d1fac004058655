using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Results;
using MassFlux.Surface;

namespace MassFlux.Jobs;

/// <summary>Global maps of water from files, by <see cref="Mascons"/>.</summary>
/// <param name="Inputs">Files, folders or patterns of fields, normal equations or tracks, and of their corrections.</param>
public sealed record MasconsJob(params IReadOnlyList<string> Inputs) : EstimatorJob(Inputs)
{
    /// <inheritdoc cref="Mascons.Tiles"/>
    public TileScheme? Tiles { get; init; }

    /// <inheritdoc cref="Mascons.OwnRegions"/>
    public IReadOnlyList<BasinInput> OwnRegions { get; init; } = [];

    /// <summary>The file of other load Love numbers.</summary>
    public string? Love { get; init; }

    /// <inheritdoc cref="Mascons.Earthquakes"/>
    public IReadOnlyList<Earthquake> Earthquakes { get; init; } = Earthquake.Great;

    /// <inheritdoc cref="Mascons.Constraints"/>
    public Constraints? Constraints { get; init; }

    /// <summary>Water to remove and restore.</summary>
    public RestoredModel? Model { get; init; }

    /// <summary>Whether <see cref="Model"/> serves the ocean only, and the land comes from a second run without it.</summary>
    public bool IsHybrid { get; init; }

    /// <summary>For tracks and normal equations.</summary>
    public ObservationOptions Observations { get; init; } = new();

    /// <summary>The relative residual at which the solver stops. By default 0.001.</summary>
    public double? Tolerance { get; init; }

    /// <summary>The number of iterations after which the solver fails. By default 1000.</summary>
    public int? MaxIterations { get; init; }

    /// <summary>The most that a process's normal matrices take of the memory; the rest stream from disk. By default what is free.</summary>
    public double? MemoryBytes { get; init; }

    /// <summary>The folder for the matrices that do not fit the memory. By default the output's folder.</summary>
    public string? ScratchFolder { get; init; }

    /// <inheritdoc/>
    public override bool SharesWork => true;

    private protected override EstimatorResult? Execute(JobRun run)
    {
        var inputs = Open(run, Observations.Spelling, [Love, .. OwnRegions.SelectMany(region => region.Files), .. Model?.Files ?? []]);
        var files = inputs.Observations;
        var settings = Observations.For(files, Period);
        var kind = ObservationFiles.KindOf(files);
        if (run.Ranks.Rank > 0 && kind == ObservationKind.Fields)
        {
            // Fields come with no matrices to share.
            return null;
        }

        string outputFolder = Output is null ? Path.GetTempPath() : Path.GetDirectoryName(Path.GetFullPath(Output))!;
        using var scratch = new ScratchFile(ScratchFolder ?? outputFolder);
        var model = run.Ranks.Rank == 0 ? Model : null;
        using var grids = model?.Open();
        var defaults = new Mascons();
        var mascons = new Mascons
        {
            Reducer = ReadReducer(run, inputs) with { ForwardModel = model?.Read(grids) },
            Tiles = Tiles ?? defaults.Tiles,
            OwnRegions = BasinInput.Read(OwnRegions, run),
            Love = NamedModels.Love(Love) ?? defaults.Love,
            Constraints = Constraints,
            Earthquakes = Earthquakes,
            IsHybrid = IsHybrid,
            Stopping = new(Tolerance ?? defaults.Stopping.Tolerance, MaxIterations ?? defaults.Stopping.MaxIterations),
            Storage = new(MemoryBytes, scratch),
        };

        using var tracks = kind == ObservationKind.Tracks ? new TemporaryStore() : null;
        var observations = ObservationFiles.Read(files, settings, tracks ?? (IRunStore)new MemoryRunStore());
        var maps = mascons.Estimate(observations, run.Ranks, run.Progress.Part(SolvingFrom, WritingFrom));
        return maps is null ? null : Finish(run, inputs, maps, mascons.Tiles);
    }
}
