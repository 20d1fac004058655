using System.CommandLine;
using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Formats.Files;
using MassFlux.Formats.Normals;
using MassFlux.Formats.Tracks;
using MassFlux.Observations;
using MassFlux.Observations.Tracks;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that say how tracks become normal equations. They mean the same in every command that reads tracks.</summary>
/// <param name="usualUnitWeight">What the command takes for the sigma of normal equations, if it reads those.</param>
internal sealed class ObservationFlags(string? usualUnitWeight = null)
{
    private readonly SpellingFlags spelling = new();

    private readonly Option<Observable?> observable = Flags.Parsed<Observable?>(
        "--observable", "NAME", "potential_difference, los_gravity or range_rate [default: the first there is]", text => Named(text));

    private readonly Option<double?> reject = Flags.Positive(
        "--reject", "SIZE", "Leave out observations of a greater size, such as 0.08");
    private readonly Option<bool> robust = Flags.Switch("--robust", "Weight down spikes and noisy passes");
    private readonly Option<bool> detrend = Flags.Switch("--detrend", "Eliminate a bias and a drift for each pass");
    private readonly Option<bool> shortcut =
        Flags.Switch("--energy-shortcut", "Take range rates for potential differences over the speed, instead of integrating short arcs");

    private readonly Option<double?> orbitSigma =
        Flags.Length("--orbit-sigma", "For range rates, how well the orbits are known [default: 5cm]", allowZero: false);

    private readonly Option<bool> uncompressed = Flags.Switch("--no-compression", "Keep every sample as an equation of its own; slower");

    public Option<double?> SigmaObs { get; } = Flags.Positive(
        "--sigma-obs",
        "SIGMA",
        "White noise in the observable's unit [default: estimated]"
            + (usualUnitWeight is null ? "" : $"; of normal equations, the sigma of unit weight [default: {usualUnitWeight}]"));

    public Option<int?> Interval { get; } = SharedFlags.Interval(
        "Days in an epoch [default: 1 for tracks; normal equations keep their own]");

    /// <summary>For the command to declare.</summary>
    public IEnumerable<Option> All => [Interval, SigmaObs, .. OfTracks, .. spelling.All];

    private IEnumerable<Option> OfTracks => [observable, reject, robust, detrend, shortcut, orbitSigma, uncompressed];

    /// <summary>Those that say only how the files are spelt.</summary>
    public Option[] OfSpelling => spelling.All;

    public static Observable Named(string column) => Flags.Named(column, Enum.GetValues<Observable>(), TracksFormat.ColumnName);

    /// <summary>Puts tracks in a store, and counts the rows that were there already.</summary>
    public static int Spool(IEnumerable<InputFile> files, Observable column, IRunStore store) =>
        files.Sum(file => new TrackSpool(store).Add(TracksFormat.Read(file, column), file.Name));

    public static void WarnOfRepeats(int repeats, Provenance record)
    {
        if (repeats > 0)
        {
            record.Warn($"{repeats} rows repeat others exactly, and count once.");
        }
    }

    public List<InputFile> Open(ParseResult parsed, Argument<string[]> inputs) =>
        InputPaths.Expand(parsed.GetRequiredValue(inputs), spelling.Read(parsed));

    /// <summary>Checks that the files are tracks, and settles which column counts.</summary>
    public TrackSelection Selection(ParseResult parsed, List<InputFile> files)
    {
        files.ForEach(file => FileFormat.Require(file, "a file of tracks", FileFormat.Tracks));
        var column = parsed.GetValue(observable)
            ?? (parsed.GetValue(shortcut) ? Observable.RangeRate : TracksFormat.Observables(files[0])[0]);
        return column == Observable.RangeRate || !parsed.GetValue(shortcut)
            ? new()
            {
                Observable = column,
                Shortcut = parsed.GetValue(shortcut),
                Threshold = parsed.GetValue(reject) ?? double.PositiveInfinity,
                Robust = parsed.GetValue(robust),
                Reduction = new(parsed.GetValue(detrend), Compress: !parsed.GetValue(uncompressed))
                {
                    OrbitSigma = parsed.GetValue(orbitSigma) ?? ArcProjection.UsualOrbitSigma,
                },
            }
            : throw new BadInputException(null, $"{shortcut.Name} is for range rates only", "Leave it out, or use --observable range_rate");
    }

    /// <summary>Normal equations from their files, for which the flags of tracks are refused.</summary>
    public NormalFiles OpenNormals(ParseResult parsed, List<InputFile> files) =>
        OfTracks.FirstOrDefault(parsed.Has) is { } given
            ? throw new BadInputException(null, $"{given.Name} is for tracks, and the inputs are normal equations", "Leave it out")
            : new(files, parsed.GetValue(Interval));

    /// <summary>
    /// Tracks or files of normal equations as normal equations on harmonics, weighted by their noise and grouped by --interval.
    /// An epoch without observations is left out.
    /// </summary>
    /// <param name="maxDegree">Files of a lower degree keep theirs.</param>
    /// <param name="store">Holds the tracks for as long as the evidence is used.</param>
    public StokesEvidence ReadEvidence(
        ParseResult parsed, List<InputFile> files, int maxDegree, LoveNumbers love, Baseline baseline, IRunStore store, Provenance record)
    {
        StokesEvidence stokes;
        if (NormalFiles.AreAmong(files))
        {
            var normals = OpenNormals(parsed, files);
            stokes = normals.ToEvidence(Math.Min(maxDegree, normals.MaxDegree), baseline, record);
            var evidence = Evidence.Reweighted(stokes.Evidence, Math.Pow(parsed.GetValue(SigmaObs) ?? 1, -2), null);
            stokes = stokes with
            {
                Evidence = parsed.GetValue(Interval) is { } days
                    ? Evidence.Grouped(evidence, EpochSteps.Every(evidence.Epochs, days))
                    : evidence,
            };
        }
        else
        {
            var kalman = new Kalman
            {
                Tracks = Selection(parsed, files),
                Harmonics = maxDegree,
                Love = love,
                Interval = parsed.GetValue(Interval),
                Sigmas = (parsed.GetValue(SigmaObs), null, null),
            };
            WarnOfRepeats(Spool(files, kalman.Observable, store), record);
            record.Set("observable", TracksFormat.ColumnName(kalman.Observable));
            stokes = kalman.Normals(store, record);
        }

        return stokes with { Evidence = Evidence.WithoutGaps(stokes.Evidence) };
    }
}
