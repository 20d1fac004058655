using System.CommandLine;
using MassFlux.Cli.Arguments;

namespace MassFlux.Cli;

/// <summary>Where a command prints. Only its summary goes to the standard output.</summary>
internal sealed class Terminal(TextWriter output, TextWriter errors, bool showsProgress) : IProgress<double>
{
    private const int BarWidth = 40;
    private bool barShown;

    /// <summary>The processes that run this command line together.</summary>
    public ICommunicator Ranks { get; private init; } = Communicator.Alone;

    /// <summary>The one that is running.</summary>
    public Command? Command { get; set; }

    public TextWriter Output
    {
        get
        {
            EraseBar();
            return output;
        }
    }

    public TextWriter Errors
    {
        get
        {
            EraseBar();
            return errors;
        }
    }

    public Terminal Among(ICommunicator ranks) => new(output, errors, showsProgress) { Ranks = ranks };

    /// <summary>A library's message, with the flags that the running command has for the settings that it names.</summary>
    public string WithFlags(string message) => Command is null ? message : SettingFlags.AddTo(message, Command);

    public void Warn(string sentence) => Errors.WriteLine($"warning: {WithFlags(sentence)}");

    public void Warn(Provenance provenance)
    {
        foreach (string sentence in provenance.Warnings)
        {
            Warn(sentence);
        }
    }

    public void Note(string sentence) => Errors.WriteLine($"note: {sentence}");

    public void Error(string sentence) => Errors.WriteLine($"error: {WithFlags(sentence)}");

    public void Report(double value)
    {
        if (showsProgress)
        {
            errors.Write($"\r[{new string('#', (int)(value * BarWidth)),-BarWidth}] {value,4:0%}");
            barShown = true;
        }
    }

    private void EraseBar()
    {
        if (barShown)
        {
            errors.Write($"\r{"",BarWidth + 8}\r");
            barShown = false;
        }
    }
}
