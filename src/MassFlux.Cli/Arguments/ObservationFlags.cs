using System.CommandLine;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Tracks;
using MassFlux.Observations;
using MassFlux.Observations.Tracks;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that say how tracks and normal equations are read. They mean the same in every command that has them.</summary>
/// <param name="usualUnitWeight">What the command takes for the sigma of normal equations, if it reads those.</param>
internal sealed class ObservationFlags(string? usualUnitWeight = null)
{
    private readonly SpellingFlags spelling = new();

    private readonly Option<Observable?> observable = Flags.Parsed<Observable?>(
        "--observable", "NAME", "potential_difference, los_gravity or range_rate [default: the first there is]", text => Named(text));

    private readonly Option<double?> reject = Flags.Positive("--reject", "SIZE", "Leave out observations of a greater size, such as 0.08");
    private readonly Option<bool> robust = Flags.Switch("--robust", "Weight down spikes and noisy passes");
    private readonly Option<bool> detrend = Flags.Switch("--detrend", "Eliminate a bias and a drift for each pass");

    private readonly Option<bool> shortcut =
        Flags.Switch("--energy-shortcut", "Take range rates for potential differences over the speed, instead of integrating short arcs");

    private readonly Option<double?> orbitSigma =
        Flags.Length("--orbit-sigma", "For range rates, how well the orbits are known [default: 5cm]", allowZero: false);

    private readonly Option<bool> uncompressed = Flags.Switch("--no-compression", "Keep every sample as an equation of its own; slower");

    private readonly Option<double?> sigma = Flags.Positive(
        "--sigma-obs",
        "SIGMA",
        "White noise in the observable's unit [default: estimated]"
            + (usualUnitWeight is null ? "" : $"; of normal equations, the sigma of unit weight [default: {usualUnitWeight}]"));

    private readonly Option<int?> interval =
        SharedFlags.Interval("Days in an epoch [default: 1 for tracks; normal equations keep their own]");

    /// <summary>It applies to inputs of every kind.</summary>
    public Option<Epoch?> Period { get; } = SharedFlags.Period();

    /// <summary>Those that fields have no use for.</summary>
    public IEnumerable<Option> All => [interval, sigma, .. OfTracks, .. OfSpelling];

    /// <summary>Those that say only how the files are spelt.</summary>
    public Option[] OfSpelling => spelling.All;

    private IEnumerable<Option> OfTracks => [observable, reject, robust, detrend, shortcut, orbitSigma, uncompressed];

    public static Observable Named(string column) => Flags.Named(column, Enum.GetValues<Observable>(), observable => observable.Name);

    public List<InputFile> Open(ParseResult parsed, Argument<string[]> inputs) =>
        InputPaths.Expand(parsed.GetRequiredValue(inputs), spelling.Read(parsed));

    /// <summary>A flag that the files' kind has no use for is refused.</summary>
    public ObservationSettings Read(ParseResult parsed, List<InputFile> files)
    {
        var kind = ObservationFiles.KindOf(files);
        if (kind == ObservationKind.Fields && All.FirstOrDefault(parsed.Has) is { } notForFields)
        {
            throw new BadInputException(
                null, $"{notForFields.Name} is for tracks or normal equations, and the inputs are fields", "Leave it out");
        }

        if (kind == ObservationKind.Normals && OfTracks.FirstOrDefault(parsed.Has) is { } notForNormals)
        {
            throw new BadInputException(null, $"{notForNormals.Name} is for tracks, and the inputs are normal equations", "Leave it out");
        }

        return new()
        {
            Period = parsed.GetValue(Period),
            Interval = parsed.GetValue(interval),
            NoiseSigma = parsed.GetValue(sigma),
            Observable = kind == ObservationKind.Tracks ? Column(parsed, files[0]) : default,
            Shortcut = parsed.GetValue(shortcut),
            Threshold = parsed.GetValue(reject) ?? double.PositiveInfinity,
            Robust = parsed.GetValue(robust),
            Projection = new(parsed.GetValue(detrend), Compress: !parsed.GetValue(uncompressed))
            {
                OrbitSigma = parsed.GetValue(orbitSigma) ?? ArcProjection.UsualOrbitSigma,
            },
        };
    }

    private Observable Column(ParseResult parsed, InputFile tracks)
    {
        var named = parsed.GetValue(observable);
        if (!parsed.GetValue(shortcut))
        {
            return named ?? TracksFormat.Observables(tracks)[0];
        }

        return named is null or Observable.RangeRate
            ? Observable.RangeRate
            : throw new BadInputException(null, $"{shortcut.Name} is for range rates only", "Leave it out, or use --observable range_rate");
    }
}
