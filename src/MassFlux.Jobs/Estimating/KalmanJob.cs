using MassFlux.Estimation;
using MassFlux.Estimation.Daily;
using MassFlux.Formats;
using MassFlux.Formats.Normals;

namespace MassFlux.Jobs;

/// <summary>Daily maps of water from files, by <see cref="Kalman"/>. Its state stays in a folder beside the output.</summary>
/// <param name="Inputs">Files, folders or patterns of tracks, normal equations or fields, and of their corrections.</param>
public sealed record KalmanJob(params IReadOnlyList<string> Inputs) : EstimatorJob(Inputs)
{
    /// <summary>What is solved for.</summary>
    public BasisOptions Basis { get; init; } = new();

    /// <inheritdoc cref="Kalman.Prior"/>
    public KalmanPrior Prior { get; init; } = new SelfTunedPrior();

    /// <summary>The file of a model of MassFlux or of GROOPS. It takes the place of <see cref="Prior"/>, and sets the basis.</summary>
    public string? ProcessModel { get; init; }

    /// <summary>Whether the process model is not mixed with the self-tuned prior, as in Kurtenbach et al. (2012).</summary>
    public bool IsPlainModel { get; init; }

    /// <inheritdoc cref="Kalman.FilterOnly"/>
    public bool FilterOnly { get; init; }

    /// <inheritdoc cref="Kalman.Errors"/>
    public ErrorOutput Errors { get; init; } = ErrorOutput.Sigmas;

    /// <summary>Water to remove and restore.</summary>
    public RestoredModel? Model { get; init; }

    /// <summary>For tracks and normal equations.</summary>
    public ObservationOptions Observations { get; init; } = new();

    /// <summary>The most that the smoother's states take of the disk. By default 10 GB, or half of what is free.</summary>
    public double? DiskBytes { get; init; }

    /// <summary>Whether to go on from the state of an earlier run with the same output and settings.</summary>
    public bool Resume { get; init; }

    private protected override EstimatorResult Execute(JobRun run)
    {
        Ranges.Require(Setting.Harmonics, Basis.Harmonics, 2, BasisOptions.HighestDegree);

        // Users of GROOPS keep the model beside the normal equations.
        var inputs = Open(run, Observations.Spelling, [.. Basis.Files, .. Model?.Files ?? []], apart: ProcessModel);
        var files = inputs.Observations;
        var settings = Observations.For(files, Period);
        using var grids = Model?.Open();
        var unknowns = Basis.Read(run);
        var kalman = new Kalman
        {
            Unknowns = unknowns,
            Prior = ProcessModel is null
                ? Prior
                : ModelFiles.ReadModel(ProcessModel, unknowns.Love, unknowns.Regions, NormalFiles.Numbering(files)) with
                {
                    IsPlain = IsPlainModel,
                },
            FilterOnly = FilterOnly,
            Errors = Errors,
            Reducer = ReadReducer(run, inputs) with { ForwardModel = Model?.Read(grids) },
        };

        var progress = run.Progress.Part(SolvingFrom, WritingFrom);
        var maps = Output is null
            ? kalman.Pose(ObservationFiles.Read(files, settings, new MemoryRunStore())).Solve(Workspace.InMemory(), progress)
            : new KalmanState(Output, RepeatedSettings.Of(this, settings), Resume, run).Run(kalman, files, settings, DiskBytes, progress);
        return Finish(run, inputs, maps, unknowns.Scheme);
    }
}
