using System.CommandLine;
using MassFlux.Earth;
using MassFlux.Jobs;
using MassFlux.Observations.Tracks;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that say how tracks and normal equations are read. They mean the same in every command that has them.</summary>
/// <param name="defaultUnitWeight">What the command takes for the sigma of normal equations, if it reads those.</param>
internal sealed class ObservationFlags(string? defaultUnitWeight = null)
{
    private readonly SpellingFlags spelling = new();

    private readonly Option<Observable?> observable = Flags.Parsed<Observable?>(
        "--observable",
        "NAME",
        "Use this column of the tracks: potential_difference, los_gravity or range_rate [default: the first that they have]",
        text => Named(text));

    private readonly Option<double?> reject =
        Flags.Positive("--reject", "SIZE", "Leave out observations whose absolute value exceeds this, in the observable's unit");
    private readonly Option<bool> robust = Flags.Switch("--robust", "Give spikes and noisy passes less weight");
    private readonly Option<bool> detrend = Flags.Switch("--detrend", "Eliminate a bias and a drift for each pass");

    private readonly Option<bool> shortcut =
        Flags.Switch(
            "--energy-shortcut", "Treat range rates as potential differences divided by the speed, instead of integrating short arcs");

    private readonly Option<double?> orbitSigma =
        Flags.Length("--orbit-sigma", "Assume this error of the orbits behind range rates [default: 5cm]", allowZero: false);

    private readonly Option<bool> uncompressed =
        Flags.Switch("--no-compression", "Keep every sample as an equation of its own, which is slower");

    private readonly Option<double?> sigma = Flags.Positive(
        "--sigma-obs",
        "SIGMA",
        "Assume white noise with this sigma, in the observable's unit [default: estimated]"
            + (defaultUnitWeight is null ? "" : $". For normal equations, it is the sigma of unit weight [default: {defaultUnitWeight}]"));

    private readonly Option<int?> interval =
        SharedFlags.Interval("Combine this many days into one epoch [default: 1 for tracks; normal equations keep their own]");

    /// <summary>It applies to inputs of every kind.</summary>
    public Option<Epoch?> Period { get; } = SharedFlags.Period();

    /// <summary>Those that fields have no use for.</summary>
    public IEnumerable<Option> All =>
        [interval, sigma, observable, reject, robust, detrend, shortcut, orbitSigma, uncompressed, .. spelling.All];

    public static string NameOf(Observable observable) => Flags.NameOf(observable).Replace('-', '_');

    public static Observable Named(string column) => Flags.Named(column, Enum.GetValues<Observable>(), NameOf);

    public ObservationOptions Read(ParseResult parsed) => new()
    {
        Interval = parsed.GetValue(interval),
        NoiseSigma = parsed.GetValue(sigma),
        Observable = parsed.GetValue(observable),
        Threshold = parsed.GetValue(reject),
        Robust = parsed.GetValue(robust),
        Detrend = parsed.GetValue(detrend),
        EnergyShortcut = parsed.GetValue(shortcut),
        OrbitSigma = parsed.GetValue(orbitSigma),
        Uncompressed = parsed.GetValue(uncompressed),
        Spelling = spelling.Read(parsed),
    };
}
