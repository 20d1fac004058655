namespace MassFlux.Jobs;

/// <summary>One run of a job: it passes on what the job reports, and keeps its warnings.</summary>
internal sealed class JobRun(JobContext context, ICommunicator ranks) : IStageListener
{
    private readonly List<Message> warnings = [];
    private readonly Lock gate = new();

    public ICommunicator Ranks => ranks;

    public Progress Progress => new(this, context.Cancellation);

    public string Command => context.History;

    public Provenance History => Provenance.None.With("history", context.History);

    public IReadOnlyList<Message> Warnings => warnings;

    public void Warn(Message sentence)
    {
        lock (gate)
        {
            if (!warnings.Contains(sentence))
            {
                warnings.Add(sentence);
                context.Notify?.Invoke(NoticeKind.Warning, sentence);
            }
        }
    }

    public void WarnOf(Provenance provenance) => provenance.Messages.ToList().ForEach(Warn);

    public void Note(Message sentence) => context.Notify?.Invoke(NoticeKind.Note, sentence);

    public void Error(Message sentence) => context.Notify?.Invoke(NoticeKind.Error, sentence);

    public void Report(double value) => Report(value, stage: null);

    public void Report(double share, string? stage)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        context.Progress?.Report(new(share, stage));
    }
}
