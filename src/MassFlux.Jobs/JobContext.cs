using MassFlux.Formats.Files;

namespace MassFlux.Jobs;

/// <summary>How far a job has come.</summary>
/// <param name="Share">Of its time, from 0 to 1.</param>
/// <param name="Stage">What it is doing; null if that has not changed.</param>
public readonly record struct JobProgress(double Share, string? Stage);

/// <summary>How much a notice weighs.</summary>
public enum NoticeKind
{
    /// <summary>It is only good to know.</summary>
    Note,

    /// <summary>It limits the result, which lists it too.</summary>
    Warning,

    /// <summary>A part of the job has failed. The job does the rest, and then throws.</summary>
    Error,
}

/// <summary>The surroundings in which a job runs. Its listeners may be called from any thread.</summary>
public sealed record JobContext
{
    /// <summary>Hears how far the job has come.</summary>
    public IProgress<JobProgress>? Progress { get; init; }

    /// <summary>Hears what the job has to say, as soon as it is known.</summary>
    public Action<NoticeKind, Message>? Notify { get; init; }

    /// <summary>Stops a long job at its next step.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>What the written files record as their history, such as a command line.</summary>
    public string History { get; init; } = "the MassFlux library";

    /// <summary>For a process that a signal is about to end: deletes the drafts of all jobs, and lets none write any more.</summary>
    public static void AbandonAll() => Unfinished.Abandon();
}
