using System.Globalization;
using MassFlux.Estimation;
using MassFlux.Estimation.Daily;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Results;
using MassFlux.Observations;
using MassFlux.Observations.Normals;
using MassFlux.Observations.Tracks;
using MassFlux.Surface;

namespace MassFlux.Jobs;

/// <summary>
/// Runs the Kalman estimator in the folder beside its result, which a later run can resume from. Input that is refused never costs
/// the state that is there.
/// </summary>
/// <param name="flags">Those that a resumed run must repeat.</param>
internal sealed class KalmanState(string result, Dictionary<string, string> flags, bool resume, JobRun run)
{
    private string Folder => RunFolder.PathFor(result);

    /// <param name="diskBytes">For the smoother's states; null for the default.</param>
    public MassSeries Run(Kalman kalman, List<InputFile> files, ObservationSettings settings, double? diskBytes, Progress progress)
    {
        var (store, isFresh, problem) = ObservationFiles.KindOf(files) == ObservationKind.Tracks
            ? OpenWithTracks(kalman, files, settings)
            : OpenBesideFiles(kalman, files, settings);
        try
        {
            var workspace = new Workspace(store, diskBytes ?? Math.Min(Workspace.DefaultBytes, store.FreeBytes / 2));
            return problem().Solve(workspace, progress);
        }
        catch (BadInputException error) when (isFresh && error.Kind != BadInputKind.FileSystem)
        {
            // Only a full disk can be put right and resumed from; any other remedy changes the input.
            RunFolder.Remove(Folder);
            throw;
        }
    }

    /// <summary>The state takes a copy of the tracks, so a resumed run needs only the new ones.</summary>
    private Opened OpenWithTracks(Kalman kalman, List<InputFile> files, ObservationSettings settings)
    {
        int repeats = 0;
        var (store, isFresh) = Open(files, draft =>
        {
            var tracks = (TrackSeries)ObservationFiles.Read(files, settings, draft);
            repeats = tracks.Repeats;
            if (Directory.Exists(Folder))
            {
                kalman.Pose(tracks);
            }
        });

        // A resumed run may well be given its earlier files again.
        return new(store, isFresh, () => kalman.Pose(new TrackSeries(new(store), settings) { Repeats = isFresh ? repeats : 0 }));
    }

    /// <summary>The state has no copy of fields or normal equations, so a resumed run needs all of them again.</summary>
    private Opened OpenBesideFiles(Kalman kalman, List<InputFile> files, ObservationSettings settings)
    {
        var observations = ObservationFiles.Read(files, settings, new MemoryRunStore());
        var problem = kalman.Pose(observations);
        var first = (observations as NormalSeries)?.Sets[0].Epoch ?? problem.Epochs[0];
        flags["inputs from"] = first.Start.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        var (store, isFresh) = Open(files, fill: _ => { });
        return new(store, isFresh, () => problem);
    }

    /// <summary>
    /// The state of an earlier run if that is asked for and there, or else a new one. Neither changes if filling it fails.
    /// </summary>
    private (FolderStore Store, bool IsFresh) Open(List<InputFile> files, Action<IRunStore> fill)
    {
        if (resume && RunFolder.Resume(result, flags, RepeatedSettings.InFull) is { } earlier)
        {
            using var changes = new TemporaryStore();
            var staged = new StagedStore(earlier, changes);
            fill(staged);
            staged.Commit();
            return (earlier, false);
        }

        var earlierDays = new EarlierDays(result, files);
        if (resume)
        {
            earlierDays.RequireThoseOfTheResult();
            run.Warn($"There is no state in {Folder}, so the run starts from its first day.");
        }

        var fresh = RunFolder.Start(result, flags, draft =>
        {
            fill(draft);
            earlierDays.RequireThoseOfTheState(read: new TrackSpool(draft).Days);
        });
        return (fresh, true);
    }

    private sealed record Opened(FolderStore Store, bool IsFresh, Func<DailyProblem> Problem);
}
