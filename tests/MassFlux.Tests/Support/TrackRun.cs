using MassFlux.Estimation;
using MassFlux.Estimation.Daily;
using MassFlux.Observations;
using MassFlux.Observations.Tracks;
using MassFlux.Reduction;
using MassFlux.Surface;

namespace MassFlux.Tests.Support;

/// <summary>The settings of a Kalman run on the tracks of a <see cref="TrackWorld"/>. By default they are the papers'.</summary>
internal sealed record TrackRun(TileScheme Tiles)
{
    /// <summary>σd, σm and σp. What is null is estimated.</summary>
    public (double? Observation, double? FirstDay, double? Change) Sigmas { get; init; } = (0.001, 0.2, 0.01);

    public ObservationSettings Tracks { get; init; } = new();

    public bool Uncorrelated { get; init; } = true;

    public bool FilterOnly { get; init; } = true;

    public Reducer Reducer { get; init; } = new();

    public double ScratchBytes { get; init; } = Workspace.DefaultBytes;

    public MassSeries Solve(IEnumerable<TrackSample> samples, MemoryStore store)
    {
        var spool = new TrackSpool(store);
        spool.Add(samples, "tracks");
        var kalman = new Kalman
        {
            Unknowns = new() { Tiles = Tiles, Region = new("box", TrackWorld.Region) },
            Prior = new SelfTunedPrior(Sigmas.FirstDay, Sigmas.Change, Uncorrelated),
            Reducer = Reducer,
            FilterOnly = FilterOnly,
        };
        var problem = kalman.Pose(new TrackSeries(spool, Tracks with { NoiseSigma = Sigmas.Observation }));
        return problem.Solve(new(store, ScratchBytes) { CheckpointInterval = TimeSpan.Zero }, Progress.None);
    }
}
