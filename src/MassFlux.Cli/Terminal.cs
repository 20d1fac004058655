using System.CommandLine;
using MassFlux.Cli.Arguments;

namespace MassFlux.Cli;

/// <summary>Where a command prints. Only its summary goes to the standard output.</summary>
internal sealed class Terminal(TextWriter output, TextWriter errors, bool showsProgress) : IStageListener
{
    private ProgressLine? line;
    private string? lastStage;

    /// <summary>The processes that run this command line together.</summary>
    public ICommunicator Ranks { get; private init; } = Communicator.Alone;

    /// <summary>Whether a log gets a line for each stage, where there is no bar.</summary>
    public bool LogsStages { get; init; }

    /// <summary>Whether a person reads the summary, and not a script.</summary>
    public bool IsRead { get; init; }

    /// <summary>The one that is running.</summary>
    public Command? Command { get; private set; }

    public TextWriter Output => output;

    public TextWriter Errors => errors;

    public Terminal Among(ICommunicator ranks) => new(output, errors, showsProgress) { Ranks = ranks, LogsStages = LogsStages };

    /// <summary>Shows the progress of a command for as long as its job runs.</summary>
    public T Running<T>(Command command, Func<T> job)
    {
        Command = command;
        using (line = showsProgress ? new(errors) : null)
        {
            return job();
        }
    }

    /// <summary>A library's message, with the flags that the running command has for the settings that it names.</summary>
    public string WithFlags(string message) => Command is null ? message : SettingFlags.AddTo(message, Command);

    public void Warn(string sentence) => Say($"warning: {WithFlags(sentence)}");

    public void Warn(Provenance provenance)
    {
        foreach (string sentence in provenance.Warnings)
        {
            Warn(sentence);
        }
    }

    public void Note(string sentence) => Say($"note: {sentence}");

    public void Error(string sentence) => Say($"error: {WithFlags(sentence)}");

    public void Report(double value) => Report(value, stage: null);

    public void Report(double share, string? stage)
    {
        line?.Report(share, stage ?? lastStage ?? "working");
        if (stage is not null && Interlocked.Exchange(ref lastStage, stage) != stage && LogsStages)
        {
            Say(FormattableString.Invariant($"progress: {stage}, from {share:0%}"));
        }
    }

    private void Say(string text)
    {
        if (line is null)
        {
            errors.WriteLine(text);
        }
        else
        {
            line.Interrupt(text);
        }
    }
}
