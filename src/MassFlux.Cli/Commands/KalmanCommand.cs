using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Results;
using MassFlux.Formats.Tracks;
using MassFlux.Observations;
using MassFlux.Surface;

namespace MassFlux.Cli.Commands;

internal sealed class KalmanCommand : Subcommand
{
    private readonly string commandLine;
    private readonly Argument<string[]> inputs;
    private readonly Option<string> output, region, observable, regions, love, restore;
    private readonly Option<TileScheme?> tiles;
    private readonly Option<double?> margin, sigmaObs, sigmaPrior, sigmaProcess, reject, grid, scratch;
    private readonly Option<bool> uncorrelated, filterOnly, robust, detrend, uncompressed, resume;

    public KalmanCommand(Terminal terminal, IEnumerable<string> arguments)
        : base(
            terminal, "kalman", "Daily maps of water from tracks.", "kalman tracks/ --region -90,-30,-60,20 --tiles latlon:2 -o daily.nc")
    {
        Option<bool> Switch(string name, string description) =>
            Declare(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });
        commandLine = Quote(arguments);
        inputs = Declare(
            new Argument<string[]>("INPUT") { Description = "Tracks: files, folders or patterns", Arity = ArgumentArity.OneOrMore });
        output = Declare(Flags.Output("The result, as NetCDF"));
        region = Declare(Flags.Region());
        tiles = Declare(Flags.Tiles());
        margin = Declare(Quantities.Length("--coast-margin", "Solve only for the land and this much sea, such as 200km", allowZero: true));
        observable = Declare(
            new Option<string>("--observable") { Description = "The column to use [default: the first that the tracks have]" });
        observable.AcceptOnlyFromAmong([.. Enum.GetValues<Observable>().Select(TracksFormat.ColumnName)]);
        sigmaObs = Declare(Quantities.Positive("--sigma-obs", "SIGMA", "White noise in the observable's unit [default: estimated]"));
        sigmaPrior = Declare(
            Quantities.Length("--sigma-prior", "Sigma of the first day's water, such as 200mm [default: estimated]", allowZero: false));
        sigmaProcess = Declare(
            Quantities.Length("--sigma-process", "Sigma of a day's change, such as 10mm, or 0 [default: estimated]", allowZero: true));
        uncorrelated = Switch("--uncorrelated", "Ramillien's diagonal priors, on whole cells");
        filterOnly = Switch("--filter-only", "No smoothing pass: each day knows only the days up to it");
        reject = Declare(Quantities.Positive("--reject", "SIZE", "Leave out observations of a greater size, such as 0.08"));
        robust = Switch("--robust", "Weight down spikes and noisy passes");
        detrend = Switch("--detrend", "Eliminate a bias and a drift for each pass");
        restore = Declare(Flags.File("--restore", "Another result, which supplies the long wavelengths"));
        uncompressed = Switch("--no-compression", "Keep every sample as an equation of its own; slower");
        regions = Declare(Flags.Regions());
        love = Declare(Flags.Love());
        grid = Declare(Flags.GridStep());
        scratch = Declare(Quantities.Positive("--scratch", "GB", "Disk for the smoother's states [default: 10, or half of what is free]"));
        resume = Switch("--resume", "Go on from the state of an earlier run with the same output and flags");
    }

    protected override JsonNode Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(output);
        var files = InputPaths.Expand(parsed.GetRequiredValue(inputs));
        files.ForEach(file => FileFormat.Require(file, "a file of tracks", FileFormat.Tracks));
        var column = parsed.GetValue(observable) is { } name
            ? Enum.GetValues<Observable>().Single(candidate => TracksFormat.ColumnName(candidate) == name)
            : TracksFormat.Observables(files[0])[0];
        var others = new[] { regions, love, restore }.Select(parsed.GetValue).OfType<string>();
        OutputFile.CheckWritable(path, files.Select(file => file.Path).Concat(others));
        var kalman = Configure(parsed, column);

        var settings = Settings(parsed, column);
        var state = parsed.GetValue(resume) ? RunFolder.Resume(path, settings) : null;
        bool fresh = state is null;
        int Spool(IRunStore store) => files.Sum(file => new TrackSpool(store).Add(TracksFormat.Read(file, column), file.Name));
        int repeats = 0;
        if (state is not null)
        {
            Spool(state);
        }
        else
        {
            if (parsed.GetValue(resume))
            {
                Terminal.Warn($"There is no state in {RunFolder.PathFor(path)}, so the run starts from its first day.");
            }

            state = RunFolder.Start(path, settings, store => repeats = Spool(store));
        }

        MassSeries series;
        try
        {
            series = (kalman with { ScratchBytes = 1e9 * parsed.GetValue(scratch) ?? Math.Min(10e9, state.FreeBytes / 2) })
                .Estimate(state, Terminal);
        }
        catch (BadInputException error) when (fresh && error.InnerException is not IOException)
        {
            // Only a full disk can be mended and resumed from; any other remedy changes the input.
            RunFolder.Remove(RunFolder.PathFor(path));
            throw;
        }

        if (repeats > 0)
        {
            series.Provenance.Warn($"{repeats} rows repeat others exactly, and count once.");
        }

        series.Provenance.Set("inputs", string.Join('\n', parsed.GetRequiredValue(inputs)));
        series.Provenance.Set("observable", TracksFormat.ColumnName(column));
        series.Provenance.Set("history", commandLine);
        series.Provenance.Warnings.ToList().ForEach(Terminal.Warn);
        ResultFiles.Write(series, path, parsed.GetValue(grid) ?? kalman.Tiles.NaturalGridStep);
        return Descriptions.Of(series, new() { ["output"] = path });
    }

    private Kalman Configure(ParseResult parsed, Observable column) => new()
    {
        Observable = column,
        Tiles = parsed.GetValue(tiles) ?? TileScheme.Default,
        Region = Read(parsed, region, RegionArgument.Parse),
        CoastMargin = parsed.GetValue(margin),
        OwnRegions = Read(parsed, regions, file => OutlineFiles.ReadBasins(file)) ?? [],
        Love = Read(parsed, love, GravityFiles.ReadLoveNumbers) ?? LoveNumbers.HanWahr,
        Sigmas = (parsed.GetValue(sigmaObs), parsed.GetValue(sigmaPrior), parsed.GetValue(sigmaProcess)),
        Uncorrelated = parsed.GetValue(uncorrelated),
        FilterOnly = parsed.GetValue(filterOnly),
        Threshold = parsed.GetValue(reject) ?? double.PositiveInfinity,
        Robust = parsed.GetValue(robust),
        Reduction = new(parsed.GetValue(detrend), Compress: !parsed.GetValue(uncompressed)),
        Restore = Read(parsed, restore, ResultFiles.Read),
    };

    /// <summary>The flags that a resumed run must share with the earlier one, by their values rather than their spelling.</summary>
    private Dictionary<string, string> Settings(ParseResult parsed, Observable column)
    {
        IEnumerable<(string Flag, string? Value)> values =
        [
            (observable.Name, TracksFormat.ColumnName(column)),
            (tiles.Name, (parsed.GetValue(tiles) ?? TileScheme.Default).ToString()),
            .. new[] { region, regions, love, restore }.Select(flag => (flag.Name, parsed.GetValue(flag))),
            .. new[] { sigmaObs, reject }.Select(flag => (flag.Name, parsed.GetValue(flag)?.ToString("G12", CultureInfo.InvariantCulture))),
            .. new[] { margin, sigmaPrior, sigmaProcess }.Select(flag =>
                (flag.Name, parsed.GetValue(flag) is { } metres ? FormattableString.Invariant($"{metres:G12}m") : null)),
            .. new[] { uncorrelated, filterOnly, robust, detrend, uncompressed }.Select(flag =>
                (flag.Name, parsed.GetValue(flag) ? "" : null)),
        ];
        return values.Where(setting => setting.Value is not null).ToDictionary(setting => setting.Flag, setting => setting.Value!);
    }
}
