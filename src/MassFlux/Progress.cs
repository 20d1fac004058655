namespace MassFlux;

/// <summary>Where a long job says how far it has come, and learns that it should stop.</summary>
internal sealed class Progress(IProgress<double>? listener, CancellationToken cancellation = default)
{
    public static Progress None { get; } = new(null);

    private double Start { get; init; }

    private double End { get; init; } = 1;

    /// <summary>For a step that takes the job from one share of its work to another.</summary>
    public Progress Part(double from, double to) => new(listener, cancellation) { Start = Overall(from), End = Overall(to) };

    /// <exception cref="OperationCanceledException">The job is cancelled.</exception>
    public void Report(double share)
    {
        ThrowIfCancelled();
        listener?.Report(Overall(share));
    }

    public void ThrowIfCancelled() => cancellation.ThrowIfCancellationRequested();

    private double Overall(double share) => double.Lerp(Start, End, share);
}
