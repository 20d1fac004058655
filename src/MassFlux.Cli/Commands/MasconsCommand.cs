using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Results;
using MassFlux.Observations;
using MassFlux.Surface;

namespace MassFlux.Cli.Commands;

internal sealed class MasconsCommand : EstimatorCommand
{
    /// <summary>What the summary has beside the entries that every result shows.</summary>
    private static readonly string[] Headlines =
    [
        "constraints", "damping", "damping_source", "length_km", "time_days",
        "ocean_damping", "ocean_time_days", "ocean_iterations", "ocean_residual", "noise_variance_factor", "matrices_on_disk",
        "earthquakes_removed", "prior_skipped",
    ];

    private readonly Option<TileScheme?> tiles = SharedFlags.Tiles();
    private readonly Option<string> regions = SharedFlags.Regions();
    private readonly Option<string> love = SharedFlags.Love();
    private readonly MasconFlags method = new();

    public MasconsCommand(Terminal terminal)
        : base(
            terminal,
            "mascons",
            "Global maps of water from Level-2 gravity fields, normal equations or tracks.",
            "mascons grace -o grace.nc",
            usualDegree: $"{ObservationSeries.UsualDegree}",
            usualUnitWeight: "1")
    {
        DeclareRemoveAndRestore();
        DeclareAll([tiles, regions, love, GridStep, .. method.All, .. Observations.All]);
        method.AddRules(this, Reduction.ForwardModel);
    }

    protected override bool SharesWork => true;

    protected override JsonNode Run(ParseResult parsed)
    {
        var inputs = OpenInputs(parsed, [parsed.GetValue(love), parsed.Read(regions, OutlineFiles.FileOf)]);
        var files = inputs.Observations;
        var settings = Observations.Read(parsed, files);
        if (Ranks.Rank > 0 && ObservationFiles.KindOf(files) == ObservationKind.Fields)
        {
            // Fields come with no matrices to share.
            return new JsonObject();
        }

        string outputFolder = Path.GetDirectoryName(Path.GetFullPath(parsed.GetRequiredValue(Output)))!;
        using var scratch = new ScratchFile(method.ScratchFolder(parsed) ?? outputFolder);
        using var model = Ranks.Rank == 0 ? Reduction.OpenModel(parsed) : null;
        var mascons = new Mascons
        {
            Reducer = Reduction.Read(parsed, inputs, model, Terminal.Warn),
            Tiles = parsed.GetValue(tiles) ?? TileScheme.Default,
            OwnRegions = parsed.Read(regions, file => OutlineFiles.ReadBasins(file)) ?? [],
            Love = parsed.Read(love, GravityFiles.ReadLoveNumbers) ?? LoveNumbers.HanWahr,
            Constraints = method.Constraints(parsed),
            Earthquakes = method.Earthquakes(parsed),
            IsHybrid = method.IsHybrid(parsed),
            Stopping = method.Stopping(parsed),
            Storage = new(method.MemoryBytes(parsed), scratch),
        };

        using var tracks = ObservationFiles.KindOf(files) == ObservationKind.Tracks ? new TemporaryStore() : null;
        var observations = ObservationFiles.Read(files, settings, tracks ?? (IRunStore)new MemoryRunStore());
        return mascons.Estimate(observations, Ranks, new Progress(Terminal).Part(SolvingFrom, WritingFrom)) is { } series
            ? Descriptions.Of(series.Provenance, Finish(parsed, series, mascons.Tiles), Headlines)
            : new JsonObject();
    }
}
