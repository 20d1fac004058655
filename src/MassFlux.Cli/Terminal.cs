namespace MassFlux.Cli;

/// <summary>Where a command prints. Only its summary goes to the standard output.</summary>
internal sealed class Terminal(TextWriter output, TextWriter errors, bool showsProgress) : IProgress<double>
{
    private const int BarWidth = 40;
    private bool barShown;

    /// <summary>The processes that run this command line together.</summary>
    public ICommunicator Ranks { get; private init; } = Communicator.Alone;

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

    public void Warn(string sentence) => Errors.WriteLine($"warning: {sentence}");

    public void Warn(Provenance record) => record.Warnings.ToList().ForEach(Warn);

    public void Error(string sentence) => Errors.WriteLine($"error: {sentence}");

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
