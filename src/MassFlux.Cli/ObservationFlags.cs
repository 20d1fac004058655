using System.CommandLine;
using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Formats.Files;
using MassFlux.Formats.Normals;
using MassFlux.Formats.Tracks;
using MassFlux.Observations;

namespace MassFlux.Cli;

/// <summary>The flags that say how tracks become normal equations. They mean the same in every command that reads tracks.</summary>
internal sealed class ObservationFlags
{
    private readonly Option<string> observable =
        new("--observable") { Description = "The column of the tracks to use [default: the first that they have]" };

    private readonly Option<double?> reject = Quantities.Positive(
        "--reject", "SIZE", "Leave out observations of a greater size, such as 0.08");
    private readonly Option<bool> robust = Flags.Switch("--robust", "Weight down spikes and noisy passes");
    private readonly Option<bool> detrend = Flags.Switch("--detrend", "Eliminate a bias and a drift for each pass");
    private readonly Option<bool> shortcut =
        Flags.Switch("--energy-shortcut", "Take range rates for potential differences over the speed, instead of integrating short arcs");

    private readonly Option<double?> orbitSigma =
        Quantities.Length("--orbit-sigma", "For range rates, how well the orbits are known [default: 5cm]", allowZero: false);

    private readonly Option<bool> uncompressed = Flags.Switch("--no-compression", "Keep every sample as an equation of its own; slower");

    public ObservationFlags() => observable.AcceptOnlyFromAmong([.. Enum.GetValues<Observable>().Select(TracksFormat.ColumnName)]);

    public Option<double?> SigmaObs { get; } = Quantities.Positive(
        "--sigma-obs",
        "SIGMA",
        "White noise in the observable's unit, or the sigma of unit weight of normal equations [default: estimated]");

    public Option<int?> Interval { get; } = Flags.Interval("Days in an epoch [default: 1 for tracks; normal equations keep their own]");

    /// <summary>For the command to declare.</summary>
    public IEnumerable<Option> All => [Interval, SigmaObs, .. OfTracks];

    private IEnumerable<Option> OfTracks => [observable, reject, robust, detrend, shortcut, orbitSigma, uncompressed];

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

    /// <summary>Checks that the files are tracks, and settles which column counts.</summary>
    public TrackSelection Selection(ParseResult parsed, List<InputFile> files)
    {
        files.ForEach(file => FileFormat.Require(file, "a file of tracks", FileFormat.Tracks));
        var column = parsed.GetValue(observable) is { } name
            ? Enum.GetValues<Observable>().Single(candidate => TracksFormat.ColumnName(candidate) == name)
            : parsed.GetValue(shortcut) ? Observable.RangeRate : TracksFormat.Observables(files[0])[0];
        return column == Observable.RangeRate || !parsed.GetValue(shortcut)
            ? new()
            {
                Observable = column,
                Shortcut = parsed.GetValue(shortcut),
                Threshold = parsed.GetValue(reject) ?? double.PositiveInfinity,
                Robust = parsed.GetValue(robust),
                Reduction = new(parsed.GetValue(detrend), Compress: !parsed.GetValue(uncompressed))
                {
                    OrbitSigma = parsed.GetValue(orbitSigma) ?? ArcReduction.UsualOrbitSigma,
                },
            }
            : throw new BadInputException(null, $"{shortcut.Name} is for range rates only", "Leave it out, or use --observable range_rate");
    }

    /// <summary>Normal equations from their files, for which the flags of tracks are refused.</summary>
    public NormalFiles OpenNormals(ParseResult parsed, List<InputFile> files) =>
        OfTracks.FirstOrDefault(flag => parsed.GetResult(flag) is { Implicit: false }) is { } given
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
            stokes = new(
                stokes.Harmonics,
                parsed.GetValue(Interval) is { } days ? Evidence.Grouped(evidence, EpochSteps.Every(evidence.Epochs, days)) : evidence);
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

        return new(stokes.Harmonics, Evidence.WithoutGaps(stokes.Evidence));
    }
}
