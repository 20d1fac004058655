namespace MassFlux.Jobs;

/// <summary>What every job gives.</summary>
public abstract record JobResult
{
    private protected JobResult()
    {
    }

    /// <summary>Whole sentences that a reader of the result has to know, each once.</summary>
    public IReadOnlyList<Message> Warnings { get; internal set; } = [];
}

/// <summary>The work of one command: it checks its settings, reads its inputs, and writes its output if it is given one.</summary>
/// <typeparam name="TResult">What it gives.</typeparam>
public abstract record Job<TResult>
    where TResult : JobResult
{
    private protected Job()
    {
    }

    /// <summary>Whether several processes can share the work.</summary>
    public virtual bool SharesWork => false;

    /// <param name="context">Who hears of progress and warnings, and can stop the job.</param>
    /// <exception cref="BadInputException">An input or a setting cannot be used. No file is lost or left half written.</exception>
    /// <exception cref="OperationCanceledException">The job is cancelled.</exception>
    public TResult Run(JobContext? context = null) => RunAmong(Communicator.Alone, context)!;

    /// <summary>As one of several processes that all make this call. The first does a job that cannot be shared.</summary>
    /// <param name="ranks">The processes.</param>
    /// <param name="context">As for <see cref="Run"/>.</param>
    /// <returns>Null in all but the first.</returns>
    public TResult? RunAmong(ICommunicator ranks, JobContext? context = null)
    {
        if (!SharesWork && ranks.Rank > 0)
        {
            return null;
        }

        var run = new JobRun(context ?? new(), SharesWork ? ranks : Communicator.Alone);
        var result = Execute(run);

        // Nothing is reported as done while another rank may yet fail.
        run.Ranks.Wait();
        result?.Warnings = run.Warnings;
        return ranks.Rank == 0 ? result : null;
    }

    /// <returns>May be null in any rank but the first.</returns>
    private protected abstract TResult? Execute(JobRun run);
}
