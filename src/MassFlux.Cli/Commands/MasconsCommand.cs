using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Observations;
using MassFlux.Simulation;
using MassFlux.Surface;

namespace MassFlux.Cli.Commands;

internal sealed class MasconsCommand : Subcommand
{
    private readonly string commandLine;
    private readonly Argument<string[]> inputs;
    private readonly Option<string> output, degree1, c20, gia, regions, love;
    private readonly Option<(Epoch? Period, string? File)> baseline;
    private readonly Option<DateTime?> baselineDate;
    private readonly Option<TileScheme?> tiles;
    private readonly Option<int?> maxDegree;
    private readonly Option<double?> grid;
    private readonly MasconFlags method;

    public MasconsCommand(Terminal terminal, IEnumerable<string> arguments)
        : base(terminal, "mascons", "Global maps of water from Level-2 gravity fields.",
            "mascons csr-rl06/ --degree1 TN-13.txt --c20 TN-14.txt --gia ICE-6G_D.txt -o grace.nc")
    {
        commandLine = Quote(arguments);
        inputs = Declare(new Argument<string[]>("INPUT")
        {
            Description = "GSM or ICGEM files, folders or patterns; plain, gzipped or zipped",
            Arity = ArgumentArity.OneOrMore,
        });
        output = Declare(Flags.Output("The result, as NetCDF"));
        degree1 = Declare(Flags.File("--degree1", "Technical Note 13, for the geocentre"));
        c20 = Declare(Flags.File("--c20", "Technical Note 14 or 11, for C20 and C30"));
        gia = Declare(Flags.File("--gia", "Yearly rates of glacial isostatic adjustment, as Stokes coefficients"));
        baseline = Declare(Flags.Parsed<(Epoch?, string?)>(
            "--baseline",
            "FROM/TO|FILE",
            "The period whose mean is removed, or a static field [default: 2004/2009 if covered, else all]",
            text => !File.Exists(text) && Dates.ParsePeriod(text) is { } period ? (period, null) : (null, text)));
        baselineDate = Declare(Flags.Parsed<DateTime?>(
            "--baseline-date",
            "DATE",
            "When the static field holds [default: its own date, else 2008-01-01]",
            text => Dates.Parse(text).Start));
        tiles = Declare(Flags.Tiles());
        maxDegree = Declare(Flags.MaxDegree("Where the fields are cut"));
        regions = Declare(Flags.Regions());
        love = Declare(Flags.Love());
        grid = Declare(Flags.GridStep());
        method = new();
        method.All.ForEach(flag => Options.Insert(Options.Count - 1, flag));
        Validators.Add(method.Check);
    }

    protected override JsonNode Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(output);
        var files = InputPaths.Expand(parsed.GetRequiredValue(inputs));
        var (period, staticField) = parsed.GetValue(baseline);
        if (staticField is null && parsed.GetValue(baselineDate) is not null)
        {
            Terminal.Warn("--baseline-date has no effect without a static field as --baseline.");
        }

        var modelFiles = method.ModelFiles(parsed);
        using var model = modelFiles.Count > 0 && Ranks.Rank == 0 ? new WaterGrids(modelFiles, method.Variables(parsed)) : null;
        using var scratch = new ScratchFile(method.ScratchFolder(parsed) ?? Path.GetDirectoryName(Path.GetFullPath(path))!);
        var mascons = new Mascons
        {
            Constraints = method.Constraints(parsed),
            ForwardModel = model is null ? null : AsForwardModel(model.Maps),
            IsHybrid = method.IsHybrid(parsed),
            Stopping = method.Stopping(parsed),
            Storage = new(method.MemoryBytes(parsed), scratch),
            Tiles = parsed.GetValue(tiles) ?? TileScheme.Default,
            MaxDegree = parsed.GetValue(maxDegree),
            OwnRegions = Read(parsed, regions, file => OutlineFiles.ReadBasins(file)) ?? [],
            Love = Read(parsed, love, GravityFiles.ReadLoveNumbers) ?? LoveNumbers.HanWahr,
            Corrections = new(
                Read(parsed, degree1, GravityFiles.ReadTechnicalNote),
                Read(parsed, c20, GravityFiles.ReadTechnicalNote),
                Read(parsed, gia, GravityFiles.ReadGiaRates)),
            Baseline = period is { } span ? Baseline.MeanOver(span)
                : staticField is not null ? Baseline.Of(GravityFiles.ReadField(staticField), parsed.GetValue(baselineDate))
                : Baseline.Default,
        };
        var others = new[] { degree1, c20, gia, regions, love }.Select(parsed.GetValue).Append(staticField).OfType<string>();
        OutputFile.CheckWritable(path, files.Concat(modelFiles).Select(file => file.Path).Concat(others));

        var series = mascons.Estimate(GravityFiles.ReadFields(files), Terminal);
        series.Provenance.Set("history", commandLine);
        series.Provenance.Warnings.ToList().ForEach(Terminal.Warn);
        ResultFiles.Write(series, path, parsed.GetValue(grid) ?? mascons.Tiles.NaturalGridStep);
        return Descriptions.Of(series, new() { ["output"] = path });
    }

    private static ForwardModel AsForwardModel(WaterMaps maps)
    {
        var water = new GriddedWater(maps, keepMean: false);
        return new(maps.Source, Epoch.Covering(maps.Epochs), water.Tiling, water.Heights);
    }
}
