using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Formats.Normals;
using MassFlux.Formats.Results;
using MassFlux.Reduction;
using MassFlux.Surface;

namespace MassFlux.Cli.Commands;

internal sealed class MasconsCommand : Subcommand
{
    private const int UsualDegree = 60;

    /// <summary>What the summary has beside the entries that every result shows.</summary>
    private static readonly string[] Headlines =
    [
        "constraints", "damping", "damping_source", "length_km", "time_days", "forward_model",
        "ocean_damping", "ocean_time_days", "ocean_iterations", "ocean_residual", "noise_variance_factor", "matrices_on_disk",
    ];

    private readonly Argument<string[]> inputs;
    private readonly Option<string> output, degree1, c20, gia, regions, love;
    private readonly Option<(Epoch? Period, string? File)> baseline;
    private readonly Option<Epoch?> baselineDate;
    private readonly Option<TileScheme?> tiles;
    private readonly Option<int?> maxDegree;
    private readonly Option<double?> grid;
    private readonly MasconFlags method = new();
    private readonly ObservationFlags observations = new(usualUnitWeight: "1");

    public MasconsCommand(Terminal terminal)
        : base(terminal, "mascons", "Global maps of water from Level-2 gravity fields, normal equations or tracks.",
            "mascons csr-rl06/ --degree1 TN-13.txt --c20 TN-14.txt --gia ICE-6G_D.txt -o grace.nc")
    {
        inputs = Declare(
            SharedFlags.Inputs("INPUT", "GSM, ICGEM, SINEX, GROOPS or track files, folders or patterns; plain, gzipped or zipped"));
        output = Declare(SharedFlags.Output("The result, as NetCDF"));
        degree1 = Declare(Flags.File("--degree1", "Technical Note 13, for the geocentre"));
        c20 = Declare(Flags.File("--c20", "Technical Note 14 or 11, for C20 and C30"));
        gia = Declare(Flags.File("--gia", "Yearly rates of glacial isostatic adjustment, as Stokes coefficients"));
        baseline = Declare(
            SharedFlags.Baseline("The period whose mean is removed, or a static field [default: 2004/2009 if covered, else all]"));
        baselineDate = Declare(Flags.Date("--baseline-date", "When the static field holds [default: its own date, else 2008-01-01]"));
        tiles = Declare(SharedFlags.Tiles());
        maxDegree = Declare(SharedFlags.MaxDegree($"Where the fields are cut [default: {UsualDegree}]"));
        regions = Declare(SharedFlags.Regions());
        love = Declare(SharedFlags.Love());
        grid = Declare(SharedFlags.GridStep());
        DeclareAll(method.All.Concat(observations.All));
        method.AddRules(this);
    }

    protected override bool SharesWork => true;

    protected override JsonNode Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(output);
        var files = observations.Open(parsed, inputs);
        bool areFields = !NormalFiles.AreAmong(files) && FormatDetection.Detect(files[0]) != FileFormat.Tracks;
        if (areFields && Ranks.Rank > 0)
        {
            // Fields come with no matrices to share.
            return new JsonObject();
        }

        var modelFiles = method.ModelFiles(parsed);
        var zero = parsed.GetValue(baseline);
        if (Ranks.Rank == 0)
        {
            string?[] others =
            [
                .. new[] { degree1, c20, gia, love }.Select(parsed.GetValue), zero.File, Read(parsed, regions, OutlineFiles.FileOf),
            ];
            OutputFile.CheckWritable(path, [.. files.Concat(modelFiles).Select(file => file.Path), .. others]);
        }

        if (zero.File is null && parsed.GetValue(baselineDate) is not null)
        {
            Terminal.Warn("--baseline-date has no effect without a static field as --baseline.");
        }

        using var model = modelFiles.Count > 0 && Ranks.Rank == 0 ? new WaterGrids(modelFiles, method.Variables(parsed)) : null;
        using var scratch = new ScratchFile(method.ScratchFolder(parsed) ?? Path.GetDirectoryName(Path.GetFullPath(path))!);
        var mascons = new Mascons
        {
            Tiles = parsed.GetValue(tiles) ?? TileScheme.Default,
            MaxDegree = parsed.GetValue(maxDegree),
            OwnRegions = Read(parsed, regions, file => OutlineFiles.ReadBasins(file)) ?? [],
            Love = Read(parsed, love, GravityFiles.ReadLoveNumbers) ?? LoveNumbers.HanWahr,
            Corrections = new(
                Read(parsed, degree1, GravityFiles.ReadTechnicalNote),
                Read(parsed, c20, GravityFiles.ReadTechnicalNote),
                Read(parsed, gia, GravityFiles.ReadGiaRates)),
            Baseline = SharedFlags.ToBaseline(zero, parsed.GetValue(baselineDate)?.Start),
            Constraints = method.Constraints(parsed),
            ForwardModel = model is null ? null : AsForwardModel(model.Maps),
            IsHybrid = method.IsHybrid(parsed),
            Stopping = method.Stopping(parsed),
            Storage = new(method.MemoryBytes(parsed), scratch),
        };
        if ((areFields ? FromFields(parsed, files, mascons) : FromNormals(parsed, files, mascons)) is not { } series)
        {
            return new JsonObject();
        }

        series.Provenance.Set("history", CommandLine(parsed));
        Terminal.Warn(series.Provenance);
        ResultFiles.Write(series, path, parsed.GetValue(grid) ?? mascons.Tiles.NaturalGridStep);
        return Descriptions.Of(series.Provenance, Descriptions.Of(series, new() { ["output"] = path }), Headlines);
    }

    private static ForwardModel AsForwardModel(WaterMaps maps)
    {
        var water = new GriddedWater(maps, keepMean: false);
        return new(maps.Source, Epoch.Covering(maps.Epochs), water.Tiling, water.Heights);
    }

    private MassSeries FromFields(ParseResult parsed, List<InputFile> files, Mascons mascons)
    {
        var fields = GravityFiles.ReadFields(files);
        return observations.All.FirstOrDefault(parsed.Has) is { } given
            ? throw new BadInputException(
                null, $"{given.Name} is for tracks or normal equations, and the inputs are fields", "Leave it out")
            : mascons.Estimate(fields, Terminal);
    }

    /// <summary>Null on all ranks but the first.</summary>
    private MassSeries? FromNormals(ParseResult parsed, List<InputFile> files, Mascons mascons)
    {
        var record = new Provenance();
        record.Set("inputs", string.Join('\n', parsed.GetRequiredValue(inputs)));
        using var tracks = new TemporaryStore();
        var evidence =
            observations.ReadEvidence(parsed, files, mascons.MaxDegree ?? UsualDegree, mascons.Love, mascons.Baseline, tracks, record);
        if (evidence.Harmonics.MaxDegree < mascons.MaxDegree)
        {
            throw new BadInputException(
                null,
                $"The normal equations end at degree {evidence.Harmonics.MaxDegree}, short of {mascons.MaxDegree}", "Lower --max-degree");
        }

        return mascons.Estimate(evidence, Ranks, record, Terminal);
    }
}
