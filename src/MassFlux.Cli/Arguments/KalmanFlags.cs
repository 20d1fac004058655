using System.CommandLine;
using MassFlux.Estimation;
using MassFlux.Jobs;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that choose the prior of a Kalman run, and what it works out.</summary>
internal sealed class KalmanFlags
{
    private readonly Option<double?> sigmaPrior =
        Flags.Length(
            "--sigma-prior", "Set the prior sigma of the water on the first day, such as 200mm [default: estimated]", allowZero: false);

    private readonly Option<double?> sigmaProcess = Flags.Length(
        "--sigma-process",
        "Set the prior sigma of the change from one epoch to the next, such as 10mm or 0 [default: estimated]",
        allowZero: true);

    private readonly Option<bool> standAlone = Flags.Switch("--stand-alone", "Solve each day from its own observations, without any prior");
    private readonly Option<bool> filterOnly =
        Flags.Switch("--filter-only", "Skip the smoother, so that no map uses the observations of later days");
    private readonly Option<bool> statesOnly = Flags.Switch("--states-only", "Skip the uncertainties, which makes the run faster");

    private readonly Option<bool> plainModel =
        Flags.Switch("--plain-model", "Do not mix the process model with the self-tuned prior, as in Kurtenbach et al. (2012)");

    private readonly Option<bool> shares =
        Flags.Switch("--observation-share", "Also store the share of each estimate that comes from that day's own observations");

    public Option<string> Model { get; } =
        Flags.File(
            "--process-model",
            "Use this model from process-model or GROOPS as the prior. It also sets the tiles or harmonics [default: a self-tuned prior]");

    public Option<bool> Uncorrelated { get; } =
        Flags.Switch("--uncorrelated", "Use the diagonal priors of Ramillien et al. (2015), on cells that are not split at coasts");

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
