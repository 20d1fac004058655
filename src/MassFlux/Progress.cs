namespace MassFlux;

/// <summary>A listener that also wants to know what a job is doing.</summary>
internal interface IStageListener : IProgress<double>
{
    void Report(double share, string? stage);
}

/// <summary>Where a long job says how far it has come, and learns that it should stop.</summary>
internal sealed class Progress(IProgress<double>? listener, CancellationToken cancellation = default)
{
    public static Progress None { get; } = new(null);

    private double Start { get; init; }

    private double End { get; init; } = 1;

    private string? Stage { get; init; }

    /// <summary>For a step that takes the job from one share of its work to another.</summary>
    /// <param name="stage">What the step does, which is reported at once; null for a part of the present stage.</param>
    public Progress Part(double from, double to, string? stage = null)
    {
        var part = new Progress(listener, cancellation) { Start = Overall(from), End = Overall(to), Stage = stage ?? Stage };
        if (stage is not null)
        {
            part.Report(0);
        }

        return part;
    }

    /// <exception cref="OperationCanceledException">The job is cancelled.</exception>
    public void Report(double share)
    {
        ThrowIfCancelled();
        if (listener is IStageListener detailed)
        {
            detailed.Report(Overall(share), Stage);
        }
        else
        {
            listener?.Report(Overall(share));
        }
    }

    /// <summary>What to call as each of some equal pieces of work ends, on any thread. The listener hears them one at a time.</summary>
    public Action Counter(int pieces)
    {
        var gate = new Lock();
        int done = 0;
        return () =>
        {
            lock (gate)
            {
                Report((double)++done / pieces);
            }
        };
    }

    public void ThrowIfCancelled() => cancellation.ThrowIfCancellationRequested();

    private double Overall(double share) => double.Lerp(Start, End, share);
}
