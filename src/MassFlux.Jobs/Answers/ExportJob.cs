using MassFlux.Analysis;
using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Reports.Maps;
using MassFlux.Surface.Geometry;

namespace MassFlux.Jobs;

/// <summary>The map that <see cref="ExportJob"/> has written.</summary>
/// <param name="Title">What it shows.</param>
/// <param name="Dates">When, in words.</param>
/// <param name="Unit">That of its values.</param>
/// <param name="GridStep">Degrees.</param>
/// <param name="Bounds">West, east, south and north, as a box is written.</param>
/// <param name="Stores">What has been subtracted.</param>
public sealed record ExportResult(
    string Title, string Dates, string Unit, double GridStep, string Bounds, IReadOnlyList<SubtractedStore> Stores)
    : JobResult;

/// <summary>One map as GeoTIFF, NetCDF or CSV.</summary>
/// <param name="Maps">A result, or another centre's grids.</param>
/// <param name="Output">The file to write. Its extension sets the format.</param>
public sealed record ExportJob(MapInput Maps, string Output) : Job<ExportResult>
{
    /// <summary>Which map.</summary>
    public MapOptions Show { get; init; } = new();

    /// <summary>Degrees. By default the step that the maps were written with.</summary>
    public double? GridStep { get; init; }

    /// <summary>Whether a file's extension is that of a format of maps.</summary>
    public static bool Writes(string path) => SingleMap.Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    private protected override ExportResult Execute(JobRun run)
    {
        Ranges.RequireGridStep(GridStep);
        if (!Writes(Output))
        {
            throw new BadInputException(Output, "a map cannot be written in this format", $"End {Setting.Output} in .tif, .nc or .csv");
        }

        OutputFile.CheckWritable(Output, [.. Maps.Paths, .. Show.Files]);
        var total = Maps.Read(run, withSigmas: Show.Query.IsOfSigmas);
        var remainder = Show.Subtract?.Read(run);
        var (maps, query) = Show.OneMap(total, remainder, run);
        var area = Show.Area(maps, run) ?? Footprint.OfZones(total.Tiling.Map, _ => true);
        var cells = new CellMeans(maps.Tiling, area, GridStep ?? total.Processing.GridStep ?? 1);
        query.Warn(maps, area, run.Warn);
        var field = Field.Of(query.Of(maps, cells.Of), maps.Processing.IsRemainder);

        var quantity = Quantity.Of(query.Quantity);
        new SingleMap(NameOf(quantity), $"{field.Title}, {field.Dates}", quantity.Unit, cells.Grid, cells.Masked(field.Values))
            .Write(Output, run.Command);
        return new(field.Title, field.Dates, quantity.Unit, cells.Grid.Step, cells.Grid.Bounds, SubtractedStore.Of(remainder));
    }

    /// <summary>Values and sigmas have the names that they have in a result, or in a series.</summary>
    private string NameOf(Quantity quantity) => quantity.Kind switch
    {
        MapQuantity.Value => Output.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) ? "lwe" : "lwe_thickness",
        MapQuantity.Drought => "drought_index",
        _ => quantity.Key.Replace('-', '_'),
    };
}
