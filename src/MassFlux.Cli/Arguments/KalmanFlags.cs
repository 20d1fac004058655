using System.CommandLine;
using MassFlux.Estimation;
using MassFlux.Jobs;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that choose the prior of a Kalman run, and what it works out.</summary>
internal sealed class KalmanFlags
{
    private readonly Option<double?> sigmaPrior =
        Flags.Length("--sigma-prior", "Sigma of the first day's water, such as 200mm [default: estimated]", allowZero: false);

    private readonly Option<double?> sigmaProcess = Flags.Length(
        "--sigma-process", "Sigma of the change from one epoch to the next, such as 10mm, or 0 [default: estimated]", allowZero: true);

    private readonly Option<bool> standAlone = Flags.Switch("--stand-alone", "Each day from its own observations, with no prior at all");
    private readonly Option<bool> filterOnly = Flags.Switch("--filter-only", "No smoothing pass: each day knows only the days up to it");
    private readonly Option<bool> statesOnly = Flags.Switch("--states-only", "No uncertainties, in less than half the time");

    private readonly Option<bool> plainModel =
        Flags.Switch("--plain-model", "Use a learned model just as it is, as Kurtenbach et al. (2012) do");

    private readonly Option<bool> shares =
        Flags.Switch("--observation-share", "Also store how much of each estimate comes from that day's observations");

    public Option<string> Model { get; } =
        Flags.File("--process-model", "A model of MassFlux or GROOPS, which also sets the basis [default: a self-tuned prior]");

    public Option<bool> Uncorrelated { get; } = Flags.Switch("--uncorrelated", "Ramillien's diagonal priors, on whole cells");

    public IEnumerable<Option> All =>
        [Model, plainModel, sigmaPrior, sigmaProcess, Uncorrelated, standAlone, filterOnly, statesOnly, shares];

    /// <summary>Tells a command which of the flags go together.</summary>
    public void AddRules(Command command)
    {
        command.Exclude(Model, sigmaPrior, sigmaProcess, Uncorrelated, standAlone);
        command.Exclude(standAlone, sigmaPrior, sigmaProcess, Uncorrelated);
        command.Exclude(statesOnly, shares);
        command.OnlyWith(Model, plainModel);
    }

    public KalmanJob Read(ParseResult parsed, KalmanJob job) => job with
    {
        Prior = parsed.GetValue(standAlone)
            ? new NoPrior()
            : new SelfTunedPrior(parsed.GetValue(sigmaPrior), parsed.GetValue(sigmaProcess), parsed.GetValue(Uncorrelated)),
        ProcessModel = parsed.GetValue(Model),
        IsPlainModel = parsed.GetValue(plainModel),
        FilterOnly = parsed.GetValue(filterOnly),
        Errors =
            parsed.GetValue(statesOnly) ? ErrorOutput.None : parsed.GetValue(shares) ? ErrorOutput.SigmasAndShares : ErrorOutput.Sigmas,
    };
}
