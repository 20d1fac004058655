using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Estimation.Bases;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Normals;
using MassFlux.Formats.Results;
using MassFlux.Formats.Tracks;
using MassFlux.Observations.Tracks;
using MassFlux.Surface;

namespace MassFlux.Cli.Commands;

internal sealed class KalmanCommand : Subcommand
{
    private readonly Argument<string[]> inputs;
    private readonly Option<string> output, model, restore;
    private readonly Option<(Epoch? Period, string? File)> baseline;
    private readonly Option<double?> sigmaPrior, sigmaProcess, grid, disk;
    private readonly Option<bool> uncorrelated, filterOnly, standAlone, statesOnly, shares, resume;
    private readonly BasisFlags basis = new(
        "Solve for Stokes coefficients to this degree instead of tiles [default for normal equations: theirs]",
        "the globe, or the box that tracks keep to");
    private readonly ObservationFlags observations = new(usualUnitWeight: "estimated; 1 under a model of GROOPS");

    public KalmanCommand(Terminal terminal)
        : base(
            terminal,
            "kalman",
            "Daily maps of water from tracks or normal equations.",
            "kalman tracks/ --region -90,-30,-60,20 --tiles latlon:2 -o daily.nc")
    {
        inputs = Declare(SharedFlags.Inputs("INPUT", "Tracks, or normal equations of GROOPS or in SINEX: files, folders or patterns"));
        output = Declare(SharedFlags.Output("The result, as NetCDF"));
        DeclareAll(basis.All);
        model = Declare(
            Flags.File("--process-model", "A model of MassFlux or GROOPS, which also sets the basis [default: a self-tuned prior]"));
        DeclareAll(observations.All);
        sigmaPrior = Declare(
            Flags.Length("--sigma-prior", "Sigma of the first day's water, such as 200mm [default: estimated]", allowZero: false));
        sigmaProcess = Declare(
            Flags.Length(
                "--sigma-process",
                "Sigma of the change from one epoch to the next, such as 10mm, or 0 [default: estimated]",
                allowZero: true));
        uncorrelated = Declare(Flags.Switch("--uncorrelated", "Ramillien's diagonal priors, on whole cells"));
        filterOnly = Declare(Flags.Switch("--filter-only", "No smoothing pass: each day knows only the days up to it"));
        standAlone = Declare(Flags.Switch("--stand-alone", "Each day from its own observations, with no prior at all"));
        statesOnly = Declare(Flags.Switch("--states-only", "No uncertainties, in less than half the time"));
        shares = Declare(Flags.Switch("--observation-share", "Also store how much of each estimate comes from that day's observations"));
        restore = Declare(Flags.File("--restore", "Another result, which supplies the long wavelengths and the seasons"));
        baseline = Declare(SharedFlags.Baseline("For whole fields in SINEX: the period whose mean is removed, or a static field"));
        grid = Declare(SharedFlags.GridStep());
        disk = Declare(
            Flags.Size("--disk", "The most that the smoother's states take of the disk [default: 10GB, or half of what is free]"));
        resume = Declare(Flags.Switch("--resume", "Go on from the state of an earlier run with the same output and flags"));
        this.Exclude(basis.Harmonics, basis.Tiles, basis.Margin, uncorrelated);
        this.Exclude(model, sigmaPrior, sigmaProcess, uncorrelated, standAlone);
        this.Exclude(standAlone, sigmaPrior, sigmaProcess, uncorrelated);
        this.Exclude(statesOnly, shares);
    }

    protected override JsonNode Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(output);
        var files = observations.Open(parsed, inputs);
        string?[] others = [.. basis.Files(parsed), parsed.GetValue(restore), parsed.GetValue(model), parsed.GetValue(baseline).File];
        OutputFile.CheckWritable(path, [.. files.Select(file => file.Path), .. others]);
        if (parsed.GetValue(model) is { } modelPath && files.Exists(file => file.Path != files[0].Path))
        {
            // Users of GROOPS keep the model beside the normal equations.
            files.RemoveAll(file => Path.GetFullPath(file.Path) == Path.GetFullPath(modelPath));
        }

        var normals = NormalFiles.AreAmong(files) ? observations.OpenNormals(parsed, files) : null;
        var kalman = Configure(parsed, normals, normals is null ? observations.Selection(parsed, files) : new());
        var record = new Provenance();
        var evidence = normals?.ToEvidence(
            kalman.Harmonics ?? normals.MaxDegree, SharedFlags.ToBaseline(parsed.GetValue(baseline)), record);

        int repeats = 0;
        var settings = Settings(parsed, kalman);
        if (evidence is not null)
        {
            // The state has no copy of the files, so a resumed run needs all of them again.
            settings["inputs from"] = evidence.Evidence.Epochs[0].ToString()[..10];
        }

        var (state, fresh) = Open(parsed, settings, store =>
        {
            if (evidence is null)
            {
                repeats = ObservationFlags.Spool(files, kalman.Observable, store);
            }

            if (evidence is null && Directory.Exists(RunFolder.PathFor(path)))
            {
                // Faulty tracks must not cost the state that is there.
                kalman.CheckTracks(store);
            }
        });
        MassSeries series;
        try
        {
            kalman = kalman with { ScratchBytes = parsed.GetValue(disk) ?? Math.Min(10e9, state.FreeBytes / 2) };
            series = evidence is null ? kalman.Estimate(state, Terminal) : kalman.Estimate(evidence, state, record, Terminal);
        }
        catch (BadInputException error) when (fresh && error.InnerException is not IOException)
        {
            // Only a full disk can be mended and resumed from; any other remedy changes the input.
            RunFolder.Remove(RunFolder.PathFor(path));
            throw;
        }

        ObservationFlags.WarnOfRepeats(fresh ? repeats : 0, series.Provenance);
        series.Provenance.Set("inputs", string.Join('\n', parsed.GetRequiredValue(inputs)));
        series.Provenance.Set("observable", normals is null ? TracksFormat.ColumnName(kalman.Observable) : "normal equations");
        series.Provenance.Set("history", CommandLine(parsed));
        Terminal.Warn(series.Provenance);
        ResultFiles.Write(series, path, parsed.GetValue(grid) ?? kalman.Tiles.NaturalGridStep);
        return Descriptions.Of(series, new() { ["output"] = path });
    }

    /// <summary>
    /// The state of an earlier run if that is asked for and there, or else a new one. Neither changes if filling it fails.
    /// </summary>
    private (FolderStore State, bool IsFresh) Open(ParseResult parsed, Dictionary<string, string> settings, Action<IRunStore> fill)
    {
        string path = parsed.GetRequiredValue(output);
        if (parsed.GetValue(resume))
        {
            if (RunFolder.Resume(path, settings) is { } earlier)
            {
                using var changes = new TemporaryStore();
                var staged = new StagedStore(earlier, changes);
                fill(staged);
                staged.Commit();
                return (earlier, false);
            }

            Terminal.Warn($"There is no state in {RunFolder.PathFor(path)}, so the run starts from its first day.");
        }

        return (RunFolder.Start(path, settings, fill), true);
    }

    private Kalman Configure(ParseResult parsed, NormalFiles? normals, TrackSelection tracks)
    {
        var kalman = basis.Read(parsed);
        kalman = kalman with
        {
            Tracks = tracks,
            Interval = parsed.GetValue(observations.Interval),
            Sigmas = (parsed.GetValue(observations.SigmaObs), parsed.GetValue(sigmaPrior), parsed.GetValue(sigmaProcess)),
            Model = Read(parsed, model, file => ModelFiles.ReadModel(file, kalman.Love, kalman.AllRegions)),
            Uncorrelated = parsed.GetValue(uncorrelated),
            FilterOnly = parsed.GetValue(filterOnly),
            StandAlone = parsed.GetValue(standAlone),
            StatesOnly = parsed.GetValue(statesOnly),
            WithShares = parsed.GetValue(shares),
            Restore = Read(parsed, restore, ResultFiles.Read),
        };
        if (normals is not null && (kalman.Region ?? (kalman.Model?.Basis as TileBasis)?.Domain.Region) is not null)
        {
            throw new BadInputException(
                null,
                "Normal equations are about the whole globe, so they cannot be solved for a region",
                "Solve globally, or give tracks");
        }

        bool wantsTiles = basis.WantsTiles(parsed) || kalman.Uncorrelated;
        if (kalman.Model is not { } given)
        {
            return kalman with { Harmonics = kalman.Harmonics ?? (wantsTiles ? null : normals?.MaxDegree) };
        }

        if (kalman.Harmonics is not null || parsed.GetValue(basis.Tiles) is not null || parsed.GetValue(basis.Margin) is not null)
        {
            given.RequireBasis((kalman with { Model = null }).Basis(kalman.Region));
        }

        given.RequireRegion(kalman.Region);
        int? degree = (given.Basis as HarmonicBasis)?.Harmonics.MaxDegree;
        if (degree is not null && normals?.Files.FirstOrDefault(file =>
            file.MaxDegree != degree && (kalman.Harmonics is null || file.MaxDegree < degree || !given.LacksSeasons)) is { } other)
        {
            throw new BadInputException(
                other.Name,
                $"the normal equations have {other.Parameters.Length} parameters to degree {other.MaxDegree}, "
                    + $"and the model {given.Basis.Size} to degree {degree}",
                "Give a model of the same degree");
        }

        return kalman with { Harmonics = degree };
    }

    /// <summary>The flags that a resumed run must share with the earlier one, with numbers by their values.</summary>
    private Dictionary<string, string> Settings(ParseResult parsed, Kalman kalman)
    {
        Option[] lengths = [basis.Margin, sigmaPrior, sigmaProcess];
        Option[] free = [output, grid, disk, resume, .. observations.OfSpelling];
        var settings = Options.Except(free).Where(flag => flag.Name != "--json" && parsed.Has(flag))
            .ToDictionary(flag => flag.Name, flag => flag switch
            {
                Option<bool> => "",
                Option<double?> number =>
                    parsed.GetValue(number)!.Value.ToString("G12", CultureInfo.InvariantCulture) + (lengths.Contains(flag) ? "m" : ""),
                _ => parsed.GetResult(flag)!.Tokens[0].Value,
            });
        settings[observations.Interval.Name] = $"{kalman.Interval ?? 1}";
        settings["--observable"] = TracksFormat.ColumnName(kalman.Observable);
        settings[basis.Tiles.Name] = kalman.Tiles.ToString();
        return settings;
    }
}
